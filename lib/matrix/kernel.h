// The inner loops, one set for each instruction set. All multiply in doubles: integers are cut
// into limbs while they are packed, and put together again as the products are written back.
//
// Both factors are packed into panels, with zeros past their edges and the depth rounded up to
// whole steps. A left panel holds `tile_rows` rows, a vector of each in turn, so that packing
// transposes nothing. A right panel holds `tile_columns` columns, row after row.
#ifndef EDGEKIT_MATRIX_KERNEL_H
#define EDGEKIT_MATRIX_KERNEL_H

#include "matrix/block.h"

enum {
    PANEL_SLACK = 1 << 13, // doubles after the last panel, for prefetches to point at
    STRIP_WORDS = 8,       // the width in which bit matrices are multiplied
    BYTE_VALUES = 256,
    MAX_SPANS = 32,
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

struct packing {
    struct ring ring;
    struct block_sum source;
    struct limb limb;
    size_t depth; // rounded up
    double *panels;
};

// Packs the source's rows from `begin` to `end`, which may lie past its edge.
typedef void pack_function(const struct packing *packing, size_t begin, size_t end);

// Entries to bring into the cache, as far as there is time while a kernel multiplies.
struct fetch_queue {
    size_t count;
    struct span {
        const union entry *start;
        size_t length;
    } spans[MAX_SPANS];
};

// The product of two packed factors, on its way to the targets.
struct pass {
    struct ring ring;
    struct block_sum targets;
    struct limb_weight weight;
    size_t depth; // rounded up
    const double *left, *right;
};

// For each byte of a word, the unions of the eight rows that its bits can choose.
struct union_tables {
    _Alignas(64) uint64_t unions[sizeof(uint64_t)][BYTE_VALUES][STRIP_WORDS];
};

struct kernel {
    const char *name;
    size_t tile_rows, tile_columns, step_depth;
    size_t max_depth; // of a pass
    size_t cutoff;    // the least dimension at which a fused level of Strassen's recursion pays

    pack_function *pack[FACTORS];
    // The left panel that starts at `row`, times the right panels of columns `begin` to `end`.
    void (*multiply_panels)(const struct pass *pass, size_t row, size_t begin, size_t end,
                            const struct fetch_queue *queue);

    // out = a + b or a - b; `out` may be either of them.
    void (*combine)(struct ring ring, union entry *out, const union entry *a, const union entry *b,
                    size_t count, bool subtract);
    // The greatest absolute value.
    uint64_t (*largest_integer)(const union entry *row, size_t count);
    // Returns the entry of greatest absolute value without its sign, or a NaN if there is one.
    // Counts the entries that are at most `small`, in `*in_row` and each in its `in_column`.
    union entry (*survey_reals)(const union entry *row, size_t count, double small,
                                uint64_t *in_row, uint64_t *in_column);
    // For each row, ors the unions that its word of `choices` picks into its STRIP_WORDS of
    // `strip`.
    void (*unite_rows)(const struct union_tables *tables, const uint64_t *choices, size_t rows,
                       uint64_t *strip);
};

extern const struct kernel portable_kernel;
#ifdef __x86_64__
extern const struct kernel avx2_kernel, avx512_kernel;
#endif

// The best that base/cpu.h allows.
const struct kernel *kernel_for_cpu(void);

#endif
