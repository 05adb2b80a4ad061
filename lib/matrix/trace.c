// Traces, from the diagonal of the last product alone. That of a b costs a term for each entry of
// a. That of a sparse a h h costs, for each entry (i, j) of a, about the shorter of row j and
// column i of h: it never holds the paths of two arcs, nor pays twice for a hub.
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/convert.h"
#include "matrix/product.h"

enum {
    GRAIN_ROWS = 64,
    SEARCH_COST = 16, // of finding one entry in a row, in steps along it
};

struct diagonal_job {
    struct ring ring;
    const struct matrix *a;
    const struct matrix *b;            // NULL for the diagonal of a itself
    const struct matrix *b_transposed; // if not NULL, the product is a b b
    union entry *spread;               // for each worker, a column of b written out in full
    union entry *entries;
    atomic_bool overflowed;
};

static union entry value_of(struct diagonal_job *job, const struct total *total) {
    union entry value;
    if (!total_value(job->ring, total, &value))
        atomic_store(&job->overflowed, true);
    return value;
}

static union entry entry_of_pair(struct diagonal_job *job, size_t row) {
    struct total total = {0};
    for (struct entry_cursor at = row_cursor(job->a, row); cursor_next(&at);) {
        total_add(job->ring, &total, at.value, matrix_at(job->b, at.column, row));
        if (job->ring.kind == RING_BOOLEAN && total.whole != 0)
            break;
    }
    return value_of(job, &total);
}

// An entry of b b, whose column of b is in `spread`.
static ALWAYS_INLINE union entry entry_of_square(struct diagonal_job *job, struct ring ring,
                                                 size_t row, size_t column,
                                                 const union entry *spread) {
    const struct matrix *b = job->b;
    struct total total = {0};
    if (sparse_row_length(b, row) <= SEARCH_COST * sparse_row_length(job->b_transposed, column)) {
        for (size_t index = b->row_starts[row]; index < b->row_starts[row + 1]; index++)
            total_add(ring, &total, b->entries[index], spread[b->entry_columns[index]]);
    } else {
        for (struct entry_cursor at = row_cursor(job->b_transposed, column); cursor_next(&at);)
            total_add(ring, &total, matrix_at(b, row, at.column), at.value);
    }
    return value_of(job, &total);
}

static ALWAYS_INLINE union entry entry_of_triple(struct diagonal_job *job, struct ring ring,
                                                 size_t row, union entry *spread) {
    for (struct entry_cursor at = row_cursor(job->b_transposed, row); cursor_next(&at);)
        spread[at.column] = at.value;
    struct total total = {0};
    for (struct entry_cursor at = row_cursor(job->a, row); cursor_next(&at);)
        total_add(job->ring, &total, at.value, entry_of_square(job, ring, at.column, row, spread));
    for (struct entry_cursor at = row_cursor(job->b_transposed, row); cursor_next(&at);)
        spread[at.column] = ring_zero(job->ring);
    return value_of(job, &total);
}

static void fill_diagonal(void *context, size_t begin, size_t end, unsigned worker) {
    struct diagonal_job *job = context;
    const struct ring ring = job->ring;
    union entry *spread = job->b_transposed ? job->spread + worker * job->a->rows : NULL;
    for (size_t row = begin; row < end; row++) {
        // Each call of entry_of_triple is compiled for its own kind of sum.
        if (spread && is_tropical(ring))
            job->entries[row] = entry_of_triple(job, ring, row, spread);
        else if (spread)
            job->entries[row] =
                entry_of_triple(job, (struct ring){ring.kind, SUM_PLUS, ring.modulus}, row, spread);
        else
            job->entries[row] = job->b ? entry_of_pair(job, row) : matrix_at(job->a, row, row);
    }
}

static enum status sum_diagonal(struct diagonal_job *job, union entry *trace) {
    const size_t size = job->a->rows;
    struct pool pool = {0};
    job->entries = pool_array(&pool, size, sizeof(union entry));
    if (job->b_transposed)
        job->spread = pool_array(&pool, threads_count() * size, sizeof(union entry));
    enum status status = STATUS_NO_MEMORY;
    if (!pool.failed) {
        for (size_t index = 0; job->spread && index < threads_count() * size; index++)
            job->spread[index] = ring_zero(job->ring);
        parallel_ranges(size, GRAIN_ROWS, fill_diagonal, job);
        struct total total = {0};
        for (size_t row = 0; row < size; row++)
            total_add(job->ring, &total, job->entries[row], ring_one(job->ring));
        *trace = value_of(job, &total);
        status = atomic_load(&job->overflowed) ? STATUS_OVERFLOW : STATUS_OK;
    }
    pool_release(&pool);
    return status;
}

static enum status trace_of_matrix(struct ring ring, const struct matrix *a, union entry *trace) {
    return sum_diagonal(&(struct diagonal_job){.ring = ring, .a = a}, trace);
}

enum status trace_of_product(struct multiplier *multiplier, const struct matrix *a,
                             const struct matrix *b, union entry *trace) {
    // The zeros of a are skipped, and with them the NaN that they make of an infinity in b.
    if (multiplier->method == PRODUCT_AUTO && zero_absorbs(b))
        return sum_diagonal(&(struct diagonal_job){.ring = multiplier->ring, .a = a, .b = b},
                            trace);
    struct matrix product;
    enum status status = matrix_multiply(multiplier, a, b, &product);
    if (status == STATUS_OK)
        status = trace_of_matrix(multiplier->ring, &product, trace);
    matrix_free(&product);
    return status;
}

// The trace of a half half. `scratch` is the caller's to free.
static enum status trace_of_triple(struct multiplier *multiplier, const struct matrix *a,
                                   const struct matrix *half, struct matrix *scratch,
                                   union entry *trace) {
    enum layout layout;
    TRY(choose_layout(multiplier, a, half, &layout));
    if (layout != LAYOUT_SPARSE || half->layout != LAYOUT_SPARSE) {
        TRY(matrix_multiply(multiplier, a, half, scratch));
        return trace_of_product(multiplier, half, scratch, trace);
    }
    TRY(matrix_transpose(half, scratch));
    struct diagonal_job job = {
        .ring = multiplier->ring, .a = a, .b = half, .b_transposed = scratch};
    return sum_diagonal(&job, trace);
}

enum status trace_of_power(struct multiplier *multiplier, const struct matrix *a, uint64_t power,
                           union entry *trace) {
    if (power == 1)
        return trace_of_matrix(multiplier->ring, a, trace);
    struct matrix raised = {0}, scratch = {0};
    const struct matrix *half = power / 2 == 1 ? a : &raised;
    enum status status = STATUS_OK;
    if (half == &raised)
        status = power == 0 ? matrix_identity(&raised, a->ring, a->rows)
                            : matrix_power(multiplier, a, power / 2, &raised);
    if (status == STATUS_OK && power == 0)
        status = trace_of_matrix(multiplier->ring, half, trace);
    else if (status == STATUS_OK)
        status = power % 2 ? trace_of_triple(multiplier, a, half, &scratch, trace)
                           : trace_of_product(multiplier, half, half, trace);
    matrix_free(&raised);
    matrix_free(&scratch);
    return status;
}
