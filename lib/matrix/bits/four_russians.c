// The Boolean product on packed bits, after Arlazarov, Dinic, Kronrod and Faradzev (1970). A row of
// the product is the union of the rows of B that a row of A picks. The unions of every eight rows
// are tabulated, so that a byte of A costs one look-up: mkn / 4096 look-ups of 512 bits in all.
//
// A task is a band of rows within one strip of columns, which stays in the cache with its tables.
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/multiplier.h"

#include <string.h>

enum {
    BAND_ROWS = 2048,
    BYTE_BITS = 8,
    STRIP_BYTES = STRIP_WORDS * sizeof(uint64_t),
};

struct workspace {
    struct union_tables tables;
    uint64_t strip[BAND_ROWS * STRIP_WORDS];
};

struct bit_product {
    const struct kernel *kernel;
    const struct matrix *a, *b;
    struct matrix *c;
    uint64_t *choices; // the words of A, column by column
    struct workspace *workspaces;
};

static void gather_choices(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct bit_product *job = context;
    const struct matrix *a = job->a;
    for (size_t word = 0; word < word_count_for(a->columns); word++)
        for (size_t row = begin; row < end; row++)
            job->choices[word * a->rows + row] = a->entries[row * a->stride + word].word;
}

// Only the rows in `wanted` are ever chosen, so the unions of higher ones are left out.
static void tabulate(struct union_tables *tables, const union entry *rows, size_t stride,
                     uint64_t wanted) {
    for (size_t byte = 0; byte < sizeof wanted; byte++) {
        uint64_t(*unions)[STRIP_WORDS] = tables->unions[byte];
        memset(unions[0], 0, sizeof unions[0]);
        for (size_t bit = 0; bit < bit_length((uint8_t)(wanted >> byte * BYTE_BITS)); bit++) {
            uint64_t row[STRIP_WORDS];
            memcpy(row, rows + (byte * BYTE_BITS + bit) * stride, sizeof row);
            const size_t known = (size_t)1 << bit;
            for (size_t choice = 0; choice < known; choice++)
                for (size_t word = 0; word < STRIP_WORDS; word++)
                    unions[known + choice][word] = unions[choice][word] | row[word];
        }
    }
}

static void multiply_band(void *context, size_t index, unsigned worker) {
    const struct bit_product *job = context;
    const struct matrix *a = job->a, *b = job->b, *c = job->c;
    struct workspace *workspace = &job->workspaces[worker];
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
                 b->stride, wanted);
        job->kernel->unite_rows(&workspace->tables, choices, rows, workspace->strip);
    }
    for (size_t row = 0; row < rows; row++)
        memcpy(c->entries + (first_row + row) * c->stride + first_word,
               workspace->strip + row * STRIP_WORDS, STRIP_BYTES);
}

enum status bits_multiply(struct multiplier *multiplier, const struct matrix *a,
                          const struct matrix *b, struct matrix *c) {
    multiplier->bit_products++;
    TRY(matrix_allocate(c, LAYOUT_BITS, RING_BOOLEAN, a->rows, b->columns));
    struct pool pool = {0};
    struct bit_product job = {.kernel = multiplier->kernel, .a = a, .b = b, .c = c};
    job.choices = pool_array(&pool, a->rows * word_count_for(a->columns), sizeof(uint64_t));
    job.workspaces = pool_array(&pool, threads_count(), sizeof(struct workspace));
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        parallel_ranges(a->rows, WORD_BITS, gather_choices, &job);
        parallel_for(divide_up(c->rows, BAND_ROWS) * (c->stride / STRIP_WORDS), multiply_band,
                     &job);
    }
    pool_release(&pool);
    return status;
}
