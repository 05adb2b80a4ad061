// A regular file is read on all threads. It is not mapped, since one that is cut short meanwhile
// would then kill the process. Items that are already rows of 64-bit entries stay as they are, and
// others are converted on all threads.
#include "io/matrices/npy.h"

#include "base/memory.h"
#include "base/threads.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PIECE_BYTES = 1 << 21, // a huge page, which one thread then touches first
    FIRST_READ_BYTES = 1 << 16,
    BAND = 32, // rows and columns converted together, so that a transposition stays in the cache
};

struct file_items {
    int descriptor;
    off_t start;
    char *target;
    atomic_int error;
    atomic_bool is_cut_off;
};

static void read_piece(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct file_items *job = context;
    while (begin < end) {
        const ssize_t got =
            pread(job->descriptor, job->target + begin, end - begin, job->start + (off_t)begin);
        if (got < 0 && errno == EINTR)
            continue;
        if (got <= 0) {
            if (got < 0)
                atomic_store(&job->error, errno);
            atomic_store(&job->is_cut_off, true);
            return;
        }
        begin += (size_t)got;
    }
}

// Where the items start, if they are many and a regular file holds them all; else -1.
static off_t place_in_file(const struct source *source, size_t bytes) {
    struct stat file;
    if (bytes < PIECE_BYTES || bytes <= source->length || source->descriptor < 0 ||
        fstat(source->descriptor, &file) != 0 || !S_ISREG(file.st_mode))
        return -1;
    const off_t start = lseek(source->descriptor, 0, SEEK_CUR) - (off_t)source->length;
    return start < 0 || file.st_size - start < (off_t)bytes ? -1 : start;
}

static enum status read_file_items(struct source *source, off_t start, size_t bytes,
                                   struct matrix *raw) {
    raw->entries = memory_array(bytes, 1);
    if (!raw->entries)
        return STATUS_NO_MEMORY;
    struct file_items job = {source->descriptor, start, (char *)raw->entries, 0, false};
    parallel_ranges(bytes, PIECE_BYTES, read_piece, &job);
    const int error = atomic_load(&job.error);
    if (atomic_load(&job.is_cut_off))
        return problem_set(&source->problem, 0, "%s",
                           error ? strerror(error) : "the file was cut off while it was read");
    source_skip(source, source->length);
    if (lseek(source->descriptor, start + (off_t)bytes, SEEK_SET) < 0)
        return problem_set(&source->problem, 0, "%s", strerror(errno));
    return STATUS_OK;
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

struct conversion {
    const struct npy_header *header;
    const char *items;
    struct block block;
    atomic_bool too_large;
};

static ALWAYS_INLINE void convert_items(struct conversion *job, size_t begin, size_t end,
                                        size_t item_bytes) {
    const struct npy_header header = *job->header;
    const struct block block = job->block;
    const size_t down = header.by_column ? 1 : block.columns;
    const size_t across = header.by_column ? block.rows : 1;
    const size_t width = header.by_column ? BAND : block.columns;
    bool negative = false;
    for (size_t first = 0; first < block.columns; first += width) {
        for (size_t row = begin; row < end; row++) {
            for (size_t column = first; column < MIN(first + width, block.columns); column++) {
                const char *item = job->items + (row * down + column * across) * item_bytes;
                block_row(block, row)[column] = decode(&header, item, item_bytes);
                negative |= block_row(block, row)[column].integer < 0;
            }
        }
    }
    if (negative && header.type == 'u')
        atomic_store(&job->too_large, true);
}

// Each call is compiled for its own size of item.
static void convert_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct conversion *job = context;
    if (job->header->item_bytes == sizeof(uint8_t))
        convert_items(job, begin, end, sizeof(uint8_t));
    else if (job->header->item_bytes == sizeof(uint16_t))
        convert_items(job, begin, end, sizeof(uint16_t));
    else if (job->header->item_bytes == sizeof(uint32_t))
        convert_items(job, begin, end, sizeof(uint32_t));
    else
        convert_items(job, begin, end, sizeof(uint64_t));
}

static enum status convert(const struct npy_header *header, const struct matrix *raw,
                           struct matrix *matrix, struct problem *problem) {
    TRY(matrix_allocate(matrix, LAYOUT_DENSE, raw->kind, raw->rows, raw->columns));
    struct conversion job = {header, (const char *)raw->entries, matrix_block(matrix), false};
    parallel_ranges(matrix->rows, MAX(matrix_grain(matrix), (size_t)BAND), convert_rows, &job);
    if (atomic_load(&job.too_large))
        return problem_set(problem, 0, "an unsigned entry of 2^63 or more: integers are signed");
    return STATUS_OK;
}

static bool holds_entries(const struct npy_header *header) {
    return header->item_bytes == sizeof(union entry) && header->type != 'u' && !header->by_column &&
           header->big_endian == (NPY_NATIVE_ORDER == '>');
}

enum status read_npy(struct source *source, bool vector_is_row, struct matrix *matrix) {
    *matrix = (struct matrix){0};
    struct npy_header header;
    TRY(read_npy_header(source, &header));
    matrix->kind = header.type == 'f' ? RING_REAL : RING_INTEGER;
    matrix->rows = header.shape[0];
    matrix->columns = header.shape[1];
    if (header.dimensions == 1) {
        matrix->rows = vector_is_row ? 1 : header.shape[0];
        matrix->columns = vector_is_row ? header.shape[0] : 1;
    }
    matrix->stride = matrix->columns;
    const size_t bytes = matrix->rows * matrix->columns * header.item_bytes;
    const off_t start = place_in_file(source, bytes);
    TRY(start < 0 ? read_items(source, bytes, matrix)
                  : read_file_items(source, start, bytes, matrix));
    if (holds_entries(&header))
        return STATUS_OK;
    struct matrix raw = *matrix;
    const enum status status = convert(&header, &raw, matrix, &source->problem);
    matrix_free(&raw);
    return status;
}
