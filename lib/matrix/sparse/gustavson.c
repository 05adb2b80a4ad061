// The sparse product, after Gustavson, "Two fast algorithms for sparse matrices" (1978): a row of
// the result is the sum of the rows of B that the row of A picks. A first sweep counts each row's
// entries, so that the second can write them in place. Time follows the number of non-zero terms;
// memory is the result's 12 bytes an entry, and for each thread 4 bytes a column and one row.
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/multiplier.h"

enum {
    TASKS = 2048,     // enough to even out rows of very different cost
    FETCH_LEAD = 4,   // entries of A between the stages of fetch_ahead
    FETCHED_TAGS = 8, // of a row of B; a longer row keeps the memory busy by itself
    ENTRY_BYTES = sizeof(union entry) + sizeof(uint32_t),
    MOST_INSERTED = 24, // longer rows are sorted by marking their columns
};

struct sparse_product {
    const struct multiplier *multiplier;
    const struct matrix *a, *b;
    struct matrix *c;
    size_t most_entries; // that memory can hold
    atomic_size_t entries;
    atomic_bool overflowed;

    // Each worker has its share of these.
    uint32_t *tags;       // by column: first the last row to use it, plus 1, then its total's index
    struct total *totals; // of the row under way, in order of arrival
    uint64_t *marks;      // a bit for each column, and then a bit for each word of those
    size_t longest_row, column_words, mark_words;
};

// No row is shorter than any row of B that it takes in. The sum is made only if it could exceed
// `enough`, and is otherwise 0.
static size_t least_entries(const struct matrix *a, const struct matrix *b, size_t enough) {
    size_t longest_of_all = 0, entries = 0;
    for (size_t row = 0; row < b->rows; row++)
        longest_of_all = MAX(longest_of_all, sparse_row_length(b, row));
    for (size_t row = 0; longest_of_all * a->rows > enough && row < a->rows; row++) {
        size_t longest = 0;
        for (struct entry_cursor at = row_cursor(a, row); cursor_next(&at);)
            longest = MAX(longest, sparse_row_length(b, at.column));
        entries += longest;
    }
    return entries;
}

// The rows of B lie all over memory, and each takes three dependent misses to use: its start, its
// entries, and their tags. Each is begun some entries of A after the one before it.
static ALWAYS_INLINE void fetch_ahead(const struct entry_cursor *at, const struct matrix *b,
                                      const uint32_t *tags, bool with_values) {
    const struct matrix *a = at->matrix;
    if (at->next + 3 * FETCH_LEAD >= a->row_starts[a->rows])
        return;
    const uint32_t *picked = a->entry_columns + at->next;
    __builtin_prefetch(b->row_starts + picked[3 * FETCH_LEAD]);
    const size_t later = b->row_starts[picked[2 * FETCH_LEAD]];
    __builtin_prefetch(b->entry_columns + later);
    if (with_values)
        __builtin_prefetch(b->entries + later);
    const size_t soon = b->row_starts[picked[FETCH_LEAD]];
    const size_t count = MIN(sparse_row_length(b, picked[FETCH_LEAD]), (size_t)FETCHED_TAGS);
    for (size_t index = soon; index < soon + count; index++)
        __builtin_prefetch(tags + b->entry_columns[index]);
}

static void count_rows(void *context, size_t begin, size_t end, unsigned worker) {
    struct sparse_product *job = context;
    const struct matrix *b = job->b;
    uint32_t *tags = job->tags + worker * b->columns;
    if (atomic_load(&job->entries) > job->most_entries)
        return;
    size_t entries = 0;
    for (size_t row = begin; row < end; row++) {
        const uint32_t tag = (uint32_t)row + 1;
        size_t length = 0;
        for (struct entry_cursor at = row_cursor(job->a, row); cursor_next(&at);) {
            fetch_ahead(&at, b, tags, false);
            const size_t stop = b->row_starts[at.column + 1];
            for (size_t index = b->row_starts[at.column]; index < stop; index++) {
                length += tags[b->entry_columns[index]] != tag;
                tags[b->entry_columns[index]] = tag;
            }
        }
        job->c->row_starts[row] = length;
        entries += length;
    }
    atomic_fetch_add(&job->entries, entries);
}

static void sort_by_insertion(uint32_t *columns, size_t count) {
    for (size_t sorted = 1; sorted < count; sorted++) {
        const uint32_t column = columns[sorted];
        size_t place = sorted;
        for (; place > 0 && columns[place - 1] > column; place--)
            columns[place] = columns[place - 1];
        columns[place] = column;
    }
}

// The marks are all clear before and after.
static void sort_by_marking(uint32_t *columns, size_t count, uint64_t *marks, uint64_t *summary) {
    for (size_t index = 0; index < count; index++) {
        bit_set(marks, columns[index]);
        bit_set(summary, columns[index] / WORD_BITS);
    }
    for (size_t group = 0, place = 0; place < count; group++) {
        for (; summary[group]; summary[group] &= summary[group] - 1) {
            const size_t word = group * WORD_BITS + (size_t)__builtin_ctzll(summary[group]);
            for (uint64_t bits = marks[word]; bits; bits &= bits - 1)
                columns[place++] = (uint32_t)(word * WORD_BITS + (size_t)__builtin_ctzll(bits));
            marks[word] = 0;
        }
    }
}

// Returns the row's length. A tag counts only if the column at that index agrees with it.
static ALWAYS_INLINE uint32_t sum_row(const struct sparse_product *job, struct ring ring,
                                      size_t row, uint32_t *tags, struct total *totals) {
    const struct matrix b = *job->b;
    uint32_t *columns = job->c->entry_columns + job->c->row_starts[row];
    uint32_t length = 0;
    for (struct entry_cursor at = row_cursor(job->a, row); cursor_next(&at);) {
        fetch_ahead(&at, &b, tags, true);
        const size_t stop = b.row_starts[at.column + 1];
        for (size_t index = b.row_starts[at.column]; index < stop; index++) {
            const uint32_t column = b.entry_columns[index];
            if (tags[column] >= length || columns[tags[column]] != column) {
                columns[length] = column;
                totals[length] = (struct total){0};
                tags[column] = length++;
            }
            total_add(ring, &totals[tags[column]], at.value, b.entries[index]);
        }
    }
    return length;
}

static void fill_rows(void *context, size_t begin, size_t end, unsigned worker) {
    struct sparse_product *job = context;
    const struct ring ring = job->multiplier->ring;
    uint32_t *tags = job->tags + worker * job->b->columns;
    struct total *totals = job->totals + worker * job->longest_row;
    uint64_t *marks = job->marks + worker * job->mark_words;
    for (size_t row = begin; row < end; row++) {
        // Each call is compiled for its own kind of sum.
        const uint32_t length =
            is_tropical(ring)
                ? sum_row(job, ring, row, tags, totals)
                : sum_row(job, (struct ring){ring.kind, SUM_PLUS, ring.modulus}, row, tags, totals);
        uint32_t *columns = job->c->entry_columns + job->c->row_starts[row];
        union entry *entries = job->c->entries + job->c->row_starts[row];
        if (length <= MOST_INSERTED)
            sort_by_insertion(columns, length);
        else
            sort_by_marking(columns, length, marks, marks + job->column_words);
        for (size_t index = 0; index < length; index++)
            if (!total_value(ring, &totals[tags[columns[index]]], &entries[index]))
                atomic_store(&job->overflowed, true);
    }
}

static size_t grain_for(const struct matrix *c) {
    return divide_up(c->rows, TASKS);
}

static enum status count_entries(struct sparse_product *job, struct pool *pool) {
    const size_t least = least_entries(job->a, job->b, job->most_entries);
    if (least > job->most_entries) {
        atomic_store(&job->entries, least);
        return STATUS_NO_MEMORY;
    }
    job->tags = pool_zeroed(pool, threads_count() * job->c->columns, sizeof(uint32_t));
    if (pool->failed)
        return STATUS_NO_MEMORY;
    parallel_ranges(job->c->rows, grain_for(job->c), count_rows, job);
    return atomic_load(&job->entries) > job->most_entries ? STATUS_NO_MEMORY : STATUS_OK;
}

static enum status fill_entries(struct sparse_product *job, struct pool *pool) {
    struct matrix *c = job->c;
    for (size_t row = 0; row < c->rows; row++)
        job->longest_row = MAX(job->longest_row, c->row_starts[row]);
    TRY(sparse_allocate_entries(c));
    job->column_words = word_count_for(c->columns);
    job->mark_words = job->column_words + word_count_for(job->column_words);
    job->totals = pool_array(pool, threads_count() * job->longest_row, sizeof(struct total));
    job->marks = pool_zeroed(pool, threads_count() * job->mark_words, sizeof(uint64_t));
    if (pool->failed)
        return STATUS_NO_MEMORY;
    parallel_ranges(c->rows, grain_for(c), fill_rows, job);
    return atomic_load(&job->overflowed) ? STATUS_OVERFLOW : STATUS_OK;
}

enum status sparse_multiply(struct multiplier *multiplier, const struct matrix *a,
                            const struct matrix *b, struct matrix *c) {
    multiplier->sparse_products++;
    TRY(sparse_begin(c, multiplier->ring, a->rows, b->columns));
    struct sparse_product job = {.multiplier = multiplier, .a = a, .b = b, .c = c};
    job.most_entries = memory_limit() / ENTRY_BYTES;
    struct pool pool = {0};
    enum status status = count_entries(&job, &pool);
    multiplier->needed_bytes = (double)atomic_load(&job.entries) * ENTRY_BYTES;
    if (status == STATUS_OK)
        status = fill_entries(&job, &pool);
    pool_release(&pool);
    return status;
}
