#include "matrix/recast.h"

#include "base/threads.h"
#include "matrix/bits/bit_rows.h"

struct recasting {
    const struct matrix *from, *to; // they may share their entries
    atomic_uint faults;             // a bit for each
};

static ALWAYS_INLINE double real_image(struct ring from, struct ring to, union entry entry,
                                       unsigned *faults) {
    if (!is_real(from))
        return to.kind == RING_SINGLE ? (float)entry.integer : (double)entry.integer;
    const double real = to.kind == RING_SINGLE ? (float)entry.real : entry.real;
    *faults |= (unsigned)(isinf(real) && !isinf(entry.real)) << ENTRY_BEYOND_SINGLES;
    *faults |= (unsigned)(is_tropical(to) && isnan(real)) << ENTRY_UNORDERED;
    return real;
}

static ALWAYS_INLINE union entry image_of(struct ring from, struct ring to, union entry entry,
                                          unsigned *faults) {
    if (to.kind == RING_BOOLEAN)
        return (union entry){!entry_is_zero(from, entry)};
    if (is_tropical(from) && entry_is_zero(from, entry))
        return ring_zero(to);
    if (is_real(to))
        return (union entry){.real = real_image(from, to, entry, faults)};
    if (is_real(from)) {
        if (!(fabs(entry.real) <= 0x1p53 && entry.real == (double)(int64_t)entry.real)) {
            *faults |= 1U << ENTRY_NOT_WHOLE;
            return entry;
        }
        entry.integer = (int64_t)entry.real;
    }
    if (to.kind == RING_MODULAR)
        return (union entry){residue_of(entry.integer, to.modulus)};
    *faults |= (unsigned)(is_tropical(to) && entry.integer == NO_WALK) << ENTRY_IS_NO_WALK;
    return entry;
}

// Returns the faults.
static ALWAYS_INLINE unsigned recast_row(const struct recasting *job, struct ring from,
                                         struct ring to, size_t row) {
    unsigned faults = 0;
    if (job->from->entries != job->to->entries) {
        const void *entries = matrix_row(job->from, row);
        void *images = matrix_row(job->to, row);
        for (size_t column = 0, end = job->to->columns; column < end; column++)
            entry_store(to, images, column,
                        image_of(from, to, entry_load(from, entries, column), &faults));
        return faults;
    }
    // How the entries are stored, which for sparse singles is as doubles.
    const struct ring storage = job->to->layout == LAYOUT_DENSE ? to : (struct ring){0};
    const struct entry_cursor span = row_cursor(job->from, row);
    union entry *entries = job->to->entries;
    for (size_t index = span.next; index < span.end; index++) {
        const union entry entry = entry_load(storage, entries, index);
        const union entry image = image_of(from, to, entry, &faults);
        if (image.word != entry.word) // a write to a mapped file would copy its page
            entry_store(storage, entries, index, image);
    }
    return faults;
}

static void recast_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct recasting *job = context;
    const struct ring from = job->from->ring, to = job->to->ring;
    const struct ring integers = {RING_INTEGER, SUM_PLUS, 0};
    unsigned faults = 0;
    for (size_t row = begin; row < end; row++) {
        if (job->to->layout == LAYOUT_BITS)
            pack_bits(to, matrix_row(job->from, row), job->to->columns, matrix_words(job->to, row));
        else if (from.kind == RING_INTEGER && to.kind == RING_MODULAR) // has a loop of its own
            faults |=
                recast_row(job, integers, (struct ring){RING_MODULAR, SUM_PLUS, to.modulus}, row);
        else
            faults |= recast_row(job, from, to, row);
    }
    atomic_fetch_or(&job->faults, faults);
}

static enum entry_fault recast_all(const struct matrix *from, const struct matrix *to) {
    struct recasting job = {from, to, 1U << ENTRY_SOUND};
    parallel_ranges(from->rows, matrix_grain(from), recast_rows, &job);
    return (enum entry_fault)(bit_length(atomic_load(&job.faults)) - 1);
}

enum status matrix_enter_ring(struct matrix *matrix, struct ring ring, enum entry_fault *fault) {
    *fault = ENTRY_SOUND;
    if (matrix->ring.kind == ring.kind && !is_tropical(ring))
        return STATUS_OK;
    struct matrix image = *matrix;
    image.ring = ring;
    const size_t rows = matrix->rows, columns = matrix->columns;
    if (matrix->layout == LAYOUT_DENSE && !is_real(matrix->ring) && enters_as_bits(ring, columns))
        TRY(matrix_allocate(&image, LAYOUT_BITS, ring, rows, columns));
    else if (matrix->layout == LAYOUT_DENSE && entry_bytes(matrix->ring) != entry_bytes(ring))
        TRY(matrix_allocate_unset(&image, ring, rows, columns));
    *fault = recast_all(matrix, &image);
    if (image.entries != matrix->entries)
        matrix_free(matrix);
    *matrix = image;
    return STATUS_OK;
}

enum status matrix_recast(const struct matrix *from, struct ring ring, struct matrix *to) {
    TRY(matrix_allocate_unset(to, ring, from->rows, from->columns));
    recast_all(from, to);
    return STATUS_OK;
}

bool has_wide_integer(const struct matrix *matrix) {
    for (size_t row = 0; matrix->ring.kind == RING_INTEGER && row < matrix->rows; row++)
        for (struct entry_cursor at = row_cursor(matrix, row); cursor_next(&at);)
            if ((uint64_t)at.value.integer + (1ULL << 53) > 1ULL << 54 &&
                (int128)(double)at.value.integer != at.value.integer)
                return true;
    return false;
}
