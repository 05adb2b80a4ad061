// The inner loops, one set for each instruction set. Dense products are made in doubles or singles,
// the kernel's scalars: integers are cut into limbs while they are packed, and put together again
// as the products are written back.
//
// Both factors are packed into panels, with the ring's zero past their edges and the depth rounded
// up to whole steps. A left panel holds `tile_rows` rows, a vector of each in turn, so that packing
// transposes nothing. A right panel holds `tile_columns` columns, row after row. The product of one
// of each is a tile, which is summed in registers.
#ifndef EDGEKIT_MATRIX_KERNEL_H
#define EDGEKIT_MATRIX_KERNEL_H

#include "matrix/block.h"

enum {
    PANEL_SLACK = 1 << 14, // scalars after the last panel, for prefetches to point at
    STRIP_WORDS = 8,       // the width in which bit matrices are multiplied
    BYTE_VALUES = 256,
};

enum factor {
    LEFT_FACTOR,
    RIGHT_FACTOR,
    FACTORS,
};

// One signed digit of x: ((((x + bias) >> shift) + half) & mask) - half.
struct limb {
    uint64_t bias, half, mask;
    unsigned shift;
};

// What a product of two limbs is worth: 2^shift, which modulo m is `factor`.
struct limb_weight {
    unsigned shift;
    int64_t factor;
    bool is_small;              // doubles hold a residue times the factor exactly
    double ratio, inverse;      // factor / m, and 1 / m
    double even_part, odd_part; // of m, the second being 0 or 1
};

struct panel_packing {
    struct ring ring;
    struct block_sum source;
    struct limb limb;
    size_t depth; // rounded up
    void *panels;
};

// Packs the source's rows from `begin` to `end`, which may lie past its edge.
typedef void pack_function(const struct panel_packing *packing, size_t begin, size_t end);

// A pass is the product of two packed factors, on its way to the targets.
struct panel_pass {
    struct ring ring;
    struct block_sum targets;
    struct limb_weight weight;
    size_t depth; // rounded up
    const void *left, *right;
};

struct dense_kernel {
    size_t scalar_bytes, tile_rows, tile_columns, step_depth;
    size_t cutoff; // the least dimension at which a fused level of Strassen's recursion pays

    pack_function *pack[FACTORS];
    // The left panel that starts at `row`, times the right panels of columns `begin` to `end`.
    void (*multiply_panels)(const struct panel_pass *pass, size_t row, size_t begin, size_t end);
    // out = a + b or a - b; `out` may be either of them.
    void (*combine)(struct ring ring, void *out, const void *a, const void *b, size_t count,
                    bool subtract);
    // Returns the greatest absolute value, or a NaN if there is one. Counts the entries that are
    // at most `small`, in `*in_row` and each in its `in_column`.
    double (*survey_reals)(const void *row, size_t count, double small, uint32_t *in_row,
                           uint32_t *in_column);
};

// For each byte of a word, the sums of the eight rows of bits that it can choose.
struct sum_tables {
    _Alignas(LINE_BYTES) uint64_t sums[sizeof(uint64_t)][BYTE_VALUES][STRIP_WORDS];
};

struct kernel {
    const char *name;
    const struct dense_kernel *doubles, *singles;
    // The greatest absolute value among the entries other than `ignored`.
    uint64_t (*largest_integer)(const union entry *row, size_t count, int64_t ignored);
    // For each row, adds the sums that its word of `choices` picks to its STRIP_WORDS of `strip`,
    // by or, or else by exclusive or.
    void (*add_chosen_rows)(const struct sum_tables *tables, const uint64_t *choices, size_t rows,
                            uint64_t *strip, bool exclusive);

    // Of the processor, filled in by kernel_for_cpu.
    size_t cache_bytes; // of the second level
    bool has_gfni;
};

extern const struct kernel portable_kernel;
extern const struct dense_kernel portable_singles;
#ifdef __x86_64__
extern const struct kernel avx2_kernel, avx512_kernel;
extern const struct dense_kernel avx2_singles, avx512_singles;
#endif

// The best that base/cpu.h allows.
struct kernel kernel_for_cpu(void);

static inline const struct dense_kernel *dense_kernel_for(const struct kernel *kernel,
                                                          struct ring ring) {
    return ring.kind == RING_SINGLE ? kernel->singles : kernel->doubles;
}

#endif
