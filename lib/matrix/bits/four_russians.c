// The product of packed bits, after Arlazarov, Dinic, Kronrod and Faradzev (1970). A row of the
// product is the sum, by or or by exclusive or, of the rows of B that a row of A picks. The sums of
// every eight rows are tabulated, so that a byte of A costs one look-up: mkn / 4096 look-ups of 512
// bits in all.
//
// A task is a band of rows within one strip of columns, which stays in the cache with its tables.
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/bits/gfni.h"
#include "matrix/multiplier.h"

#include <string.h>

enum {
    BAND_ROWS = 2048, // more would share the tables better, but push them out of the cache
    BYTE_BITS = 8,
    STRIP_BYTES = STRIP_WORDS * sizeof(uint64_t),
};

struct band_workspace {
    struct sum_tables tables;
    uint64_t strip[BAND_ROWS * STRIP_WORDS];
};

struct bit_product {
    const struct kernel *kernel;
    const struct matrix *a, *b;
    struct matrix *c;
    uint64_t *choices; // the words of A, column by column
    struct band_workspace *workspaces;
};

static void gather_choices(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct bit_product *job = context;
    const struct matrix *a = job->a;
    for (size_t word = 0; word < word_count_for(a->columns); word++)
        for (size_t row = begin; row < end; row++)
            job->choices[word * a->rows + row] = a->entries[row * a->stride + word].word;
}

// Only the rows in `wanted` are ever chosen, so the sums of higher ones are left out.
static void tabulate(struct sum_tables *tables, const union entry *rows, size_t stride,
                     uint64_t wanted, bool exclusive) {
    for (size_t byte = 0; byte < sizeof wanted; byte++) {
        uint64_t(*sums)[STRIP_WORDS] = tables->sums[byte];
        memset(sums[0], 0, sizeof sums[0]);
        for (size_t bit = 0; bit < bit_length((uint8_t)(wanted >> byte * BYTE_BITS)); bit++) {
            uint64_t row[STRIP_WORDS];
            memcpy(row, rows + (byte * BYTE_BITS + bit) * stride, sizeof row);
            const size_t known = (size_t)1 << bit;
            for (size_t choice = 0; choice < known; choice++)
                for (size_t word = 0; word < STRIP_WORDS; word++)
                    sums[known + choice][word] =
                        exclusive ? sums[choice][word] ^ row[word] : sums[choice][word] | row[word];
        }
    }
}

static void multiply_band(void *context, size_t index, unsigned worker) {
    const struct bit_product *job = context;
    const struct matrix *a = job->a, *b = job->b, *c = job->c;
    struct band_workspace *workspace = &job->workspaces[worker];
    const bool exclusive = c->ring.kind == RING_MODULAR;
    const size_t strips = c->stride / STRIP_WORDS;
    const size_t first_row = index / strips * BAND_ROWS, first_word = index % strips * STRIP_WORDS;
    const size_t rows = MIN((size_t)BAND_ROWS, c->rows - first_row);
    memset(workspace->strip, 0, rows * STRIP_BYTES);
    for (size_t word = 0; word < word_count_for(a->columns); word++) {
        const uint64_t *choices = job->choices + word * a->rows + first_row;
        uint64_t wanted = 0;
        for (size_t row = 0; row < rows; row++)
            wanted |= choices[row];
        tabulate(&workspace->tables, b->entries + word * WORD_BITS * b->stride + first_word,
                 b->stride, wanted, exclusive);
        job->kernel->add_chosen_rows(&workspace->tables, choices, rows, workspace->strip,
                                     exclusive);
    }
    for (size_t row = 0; row < rows; row++)
        memcpy(c->entries + (first_row + row) * c->stride + first_word,
               workspace->strip + row * STRIP_WORDS, STRIP_BYTES);
}

enum status bits_multiply(struct multiplier *multiplier, const struct matrix *a,
                          const struct matrix *b, struct matrix *c) {
    multiplier->bit_products++;
    TRY(matrix_allocate(c, LAYOUT_BITS, multiplier->ring, a->rows, b->columns));
#ifdef __x86_64__
    if (c->ring.kind == RING_MODULAR && multiplier->kernel->has_gfni)
        return gfni_multiply(a, b, c);
#endif
    struct pool pool = {0};
    struct bit_product job = {.kernel = multiplier->kernel, .a = a, .b = b, .c = c};
    job.choices = pool_array(&pool, a->rows * word_count_for(a->columns), sizeof(uint64_t));
    job.workspaces = pool_array(&pool, threads_count(), sizeof(struct band_workspace));
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        parallel_ranges(a->rows, WORD_BITS, gather_choices, &job);
        parallel_for(divide_up(c->rows, BAND_ROWS) * (c->stride / STRIP_WORDS), multiply_band,
                     &job);
    }
    pool_release(&pool);
    return status;
}
