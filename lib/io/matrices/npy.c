// An array in a regular file is read on all threads, a chunk at a time, and each chunk is converted
// while it is in the cache. That fills huge pages and pads the rows, which a product repays: faults
// on a mapping's small pages took a fifth of its time at 3000 rows, in a virtual machine. A file is
// mapped only to be transposed, or to spare memory. Mapped or piped items stay where they are if
// they are entries.
#include "io/matrices/npy.h"

#include "base/memory.h"
#include "base/threads.h"
#include "matrix/bits/bit_rows.h"
#include "matrix/recast.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LEAST_DIRECT_BYTES = 1 << 20, // a smaller array is read as from a pipe
    FIRST_READ_BYTES = 1 << 16,
    CHUNK_ITEMS = 1 << 15,
    MAPPED_SHARE = 8, // an array that would take more than this part of the memory is mapped
    BAND = 32, // rows and columns converted together, so that a transposition stays in the cache
};

// Where the items start, if they all lie in a regular file and are many. Otherwise -1.
static off_t find_items(const struct source *source, size_t bytes) {
    struct stat file;
    if (bytes < LEAST_DIRECT_BYTES || bytes <= source->length || source->descriptor < 0 ||
        fstat(source->descriptor, &file) != 0 || !S_ISREG(file.st_mode))
        return -1;
    const off_t start = lseek(source->descriptor, 0, SEEK_CUR) - (off_t)source->length;
    return start < 0 || file.st_size - start < (off_t)bytes ? -1 : start;
}

static enum status skip_to(struct source *source, off_t end) {
    source_skip(source, source->length);
    if (lseek(source->descriptor, end, SEEK_SET) < 0)
        return problem_set(&source->problem, 0, "%s", strerror(errno));
    return STATUS_OK;
}

// Points `raw->entries` at the items in the file, if that can be done.
static bool map_items(const struct source *source, off_t start, size_t bytes, struct matrix *raw) {
    if (start < 0 || start % (off_t)sizeof(union entry) != 0)
        return false;
    const size_t lead = (size_t)(start % sysconf(_SC_PAGESIZE));
    char *mapping = mmap(NULL, lead + bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE,
                         source->descriptor, start - (off_t)lead);
    if (mapping == MAP_FAILED)
        return false;
    raw->mapping = mapping;
    raw->mapped_bytes = lead + bytes;
    raw->entries = (void *)(mapping + lead);
    return true;
}

// The room grows with what arrives, so a header alone allocates next to nothing.
static enum status read_items(struct source *source, size_t bytes, struct matrix *raw) {
    for (size_t held = 0, got; held < bytes; held += got) {
        const size_t room = MIN(bytes, MAX(4 * held, (size_t)FIRST_READ_BYTES));
        char *items = memory_resize(raw->entries, room, 1);
        if (!items)
            return STATUS_NO_MEMORY;
        raw->entries = (void *)items;
        TRY(source_read(source, items + held, room - held, &got));
        if (held + got < room)
            return problem_set(&source->problem, 0, "the array is cut off after %zu of %zu bytes",
                               held + got, bytes);
    }
    return STATUS_OK;
}

static double half_to_double(uint64_t bits) {
    const int fraction_bits = 10, bias = 15, exponent_of_infinity = 31;
    const int exponent = (int)(bits >> fraction_bits) & exponent_of_infinity;
    const int hidden = 1 << fraction_bits, fraction = (int)bits & (hidden - 1);
    double size =
        ldexp(fraction + (exponent ? hidden : 0), MAX(exponent, 1) - bias - fraction_bits);
    if (exponent == exponent_of_infinity)
        size = fraction ? NAN : INFINITY;
    return bits > INT16_MAX ? -size : size;
}

static ALWAYS_INLINE union entry decode(const struct npy_header *header, const char *item,
                                        size_t item_bytes) {
    const size_t spare_bits = WORD_BITS - 8 * item_bytes;
    uint64_t bits = 0;
    memcpy(&bits, item, item_bytes);
    if (header->big_endian != (NPY_NATIVE_ORDER == '>'))
        bits = __builtin_bswap64(bits);
    if (header->big_endian)
        bits >>= spare_bits;
    if (header->type == 'i')
        return (union entry){.integer = (int64_t)(bits << spare_bits) >> spare_bits};
    if (header->type == 'f' && item_bytes == sizeof(uint16_t))
        return (union entry){.real = half_to_double(bits)};
    if (header->type == 'f' && item_bytes == sizeof(float)) {
        const union {
            uint32_t bits;
            float value;
        } single = {(uint32_t)bits};
        return (union entry){.real = single.value};
    }
    return (union entry){header->type == 'b' ? bits != 0 : bits};
}

struct npy_conversion {
    struct npy_header header;
    const struct matrix *matrix;
    const char *items; // all of them; or NULL, and they are in the file
    int descriptor;
    off_t start;
    char *chunks;          // one for each worker
    atomic_int read_error; // an errno value, or -1 for the end of the file
    atomic_bool too_large;
};

static bool holds_entries(const struct npy_header *header, struct ring ring) {
    return header->item_bytes == entry_bytes(ring) && header->type != 'u' && !header->by_column &&
           header->big_endian == (NPY_NATIVE_ORDER == '>');
}

// Converts `count` items of one row, from the one in `column` on.
static ALWAYS_INLINE void decode_run(struct npy_conversion *job, const char *items, size_t row,
                                     size_t column, size_t count, size_t item_bytes) {
    const struct npy_header header = job->header;
    const struct ring ring = job->matrix->ring;
    const size_t step = item_bytes * (header.by_column ? job->matrix->rows : 1);
    void *entries = matrix_row(job->matrix, row);
    bool negative = false;
    for (size_t index = 0; index < count; index++) {
        const union entry entry = decode(&header, items + index * step, item_bytes);
        entry_store(ring, entries, column + index, entry);
        negative |= entry.integer < 0;
    }
    if (negative && header.type == 'u')
        atomic_store(&job->too_large, true);
}

// Each call of decode_run is compiled for its own size of item.
static void convert_run(struct npy_conversion *job, const char *items, size_t row, size_t column,
                        size_t count) {
    const struct matrix *matrix = job->matrix;
    const size_t item_bytes = job->header.item_bytes;
    if (matrix->layout == LAYOUT_BITS) {
        uint64_t *words = matrix_words(matrix, row) + column / WORD_BITS;
        if (item_bytes == 1) // of a bool, any bit may be the one that is set
            pack_bits_of_bytes(job->header.type == 'b' ? (struct ring){.kind = RING_BOOLEAN}
                                                       : matrix->ring,
                               items, count, words);
        else
            pack_bits(matrix->ring, (const void *)items, count, words);
    } else if (holds_entries(&job->header, matrix->ring)) {
        memcpy((char *)matrix_row(matrix, row) + column * item_bytes, items, count * item_bytes);
    } else if (item_bytes == sizeof(uint8_t)) {
        decode_run(job, items, row, column, count, sizeof(uint8_t));
    } else if (item_bytes == sizeof(uint16_t)) {
        decode_run(job, items, row, column, count, sizeof(uint16_t));
    } else if (item_bytes == sizeof(uint32_t)) {
        decode_run(job, items, row, column, count, sizeof(uint32_t));
    } else {
        decode_run(job, items, row, column, count, sizeof(uint64_t));
    }
}

// The items from the one numbered `first`; NULL if they cannot be read.
static const char *fetch_items(struct npy_conversion *job, size_t first, size_t count,
                               unsigned worker) {
    const size_t item_bytes = job->header.item_bytes, offset = first * item_bytes;
    if (job->items)
        return job->items + offset;
    char *chunk = job->chunks + (size_t)worker * CHUNK_ITEMS * item_bytes;
    for (size_t held = 0; held < count * item_bytes;) {
        const ssize_t got = pread(job->descriptor, chunk + held, count * item_bytes - held,
                                  job->start + (off_t)(offset + held));
        if (got == 0 || (got < 0 && errno != EINTR)) {
            atomic_store(&job->read_error, got == 0 ? -1 : errno);
            return NULL;
        }
        held += (size_t)MAX(got, 0);
    }
    return chunk;
}

// In a file by rows, these are several rows that fit in a chunk, or one that is cut into chunks.
static void convert_rows(void *context, size_t begin, size_t end, unsigned worker) {
    struct npy_conversion *job = context;
    const bool by_column = job->header.by_column;
    const size_t columns = job->matrix->columns, width = by_column ? BAND : CHUNK_ITEMS;
    const size_t down = by_column ? 1 : columns, across = by_column ? job->matrix->rows : 1;
    for (size_t column = 0; column < columns; column += width) {
        const size_t count = MIN(width, columns - column);
        const char *items = fetch_items(job, begin * down + column * across,
                                        (end - begin - 1) * down + count, worker);
        for (size_t row = begin; items && row < end; row++)
            convert_run(job, items + (row - begin) * down * job->header.item_bytes, row, column,
                        count);
    }
}

// `matrix` comes with its layout, ring and shape.
static enum status convert(struct npy_conversion *job, struct matrix *matrix,
                           struct problem *problem) {
    const size_t rows = matrix->rows, columns = matrix->columns;
    TRY(matrix->layout == LAYOUT_BITS
            ? matrix_allocate(matrix, LAYOUT_BITS, matrix->ring, rows, columns)
            : matrix_allocate_unset(matrix, matrix->ring, rows, columns));
    if (!job->items) {
        job->chunks = memory_array(threads_count(), CHUNK_ITEMS * job->header.item_bytes);
        if (!job->chunks)
            return STATUS_NO_MEMORY;
    }
    job->matrix = matrix;
    const size_t grain = MAX(CHUNK_ITEMS / columns, job->header.by_column ? (size_t)BAND : 1);
    parallel_ranges(rows, grain, convert_rows, job);
    memory_free(job->chunks);
    const int error = atomic_load(&job->read_error);
    if (error)
        return problem_set(problem, 0, "%s",
                           error < 0 ? "the file was cut off while it was read" : strerror(error));
    if (atomic_load(&job->too_large))
        return problem_set(problem, 0, "an unsigned entry of 2^63 or more: integers are signed");
    return STATUS_OK;
}

// All but the entries.
static struct matrix plan_matrix(const struct npy_header *header, struct npy_options options) {
    struct matrix matrix = {.rows = header->shape[0], .columns = header->shape[1]};
    if (header->dimensions == 1) {
        matrix.rows = options.vector_is_row ? 1 : header->shape[0];
        matrix.columns = options.vector_is_row ? header->shape[0] : 1;
    }
    matrix.stride = matrix.columns;
    if (header->type == 'f') {
        const bool stays_single =
            options.ring.kind == RING_SINGLE && header->item_bytes <= sizeof(float);
        matrix.ring.kind = stays_single ? RING_SINGLE : RING_REAL;
    } else if (enters_as_bits(options.ring, matrix.columns) && !header->by_column &&
               (header->item_bytes == 1 || holds_entries(header, options.ring))) {
        matrix.layout = LAYOUT_BITS;
        matrix.ring = options.ring;
    }
    return matrix;
}

enum status read_npy(struct source *source, struct npy_options options, struct matrix *matrix) {
    *matrix = (struct matrix){0};
    struct npy_conversion job = {.descriptor = source->descriptor};
    TRY(read_npy_header(source, &job.header));
    struct matrix raw = *matrix = plan_matrix(&job.header, options);
    const size_t bytes = raw.rows * raw.columns * job.header.item_bytes;
    const bool fit_as_they_are = raw.layout == LAYOUT_DENSE && holds_entries(&job.header, raw.ring);
    const bool wants_mapping =
        job.header.by_column || (fit_as_they_are && bytes > memory_limit() / MAPPED_SHARE);
    job.start = find_items(source, bytes);
    const bool mapped =
        options.may_map && wants_mapping && map_items(source, job.start, bytes, &raw);
    const bool stays_in_file = mapped || (job.start >= 0 && !wants_mapping);
    enum status status =
        stays_in_file ? skip_to(source, job.start + (off_t)bytes) : read_items(source, bytes, &raw);
    job.items = (const char *)raw.entries;
    if (fit_as_they_are && job.items) {
        *matrix = raw;
        return status;
    }
    if (status == STATUS_OK)
        status = convert(&job, matrix, &source->problem);
    matrix_free(&raw);
    return status;
}
