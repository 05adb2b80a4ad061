// The items of a regular file may be mapped, and those of a pipe are read. Where they are already
// rows of 64-bit entries they stay where they are, and otherwise they are converted on all threads.
#include "io/matrices/npy.h"

#include "base/memory.h"
#include "base/threads.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LEAST_MAPPED_BYTES = 1 << 20,
    FIRST_READ_BYTES = 1 << 16,
    BAND = 32, // rows and columns converted together, so that a transposition stays in the cache
};

// Points `raw->entries` at the items in the file, if that can be done.
static bool map_items(struct source *source, size_t bytes, struct matrix *raw) {
    struct stat file;
    if (bytes < LEAST_MAPPED_BYTES || bytes <= source->length || source->descriptor < 0 ||
        fstat(source->descriptor, &file) != 0 || !S_ISREG(file.st_mode))
        return false;
    const off_t start = lseek(source->descriptor, 0, SEEK_CUR) - (off_t)source->length;
    if (start < 0 || start % (off_t)sizeof(union entry) != 0 || file.st_size - start < (off_t)bytes)
        return false;
    const size_t lead = (size_t)(start % sysconf(_SC_PAGESIZE));
    char *mapping = mmap(NULL, lead + bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE,
                         source->descriptor, start - (off_t)lead);
    if (mapping == MAP_FAILED)
        return false;
    if (lseek(source->descriptor, start + (off_t)bytes, SEEK_SET) < 0) {
        munmap(mapping, lead + bytes);
        return false;
    }
    source_skip(source, source->length);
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

enum status read_npy(struct source *source, struct npy_options options, struct matrix *matrix) {
    *matrix = (struct matrix){0};
    struct npy_header header;
    TRY(read_npy_header(source, &header));
    matrix->kind = header.type == 'f' ? RING_REAL : RING_INTEGER;
    matrix->rows = header.shape[0];
    matrix->columns = header.shape[1];
    if (header.dimensions == 1) {
        matrix->rows = options.vector_is_row ? 1 : header.shape[0];
        matrix->columns = options.vector_is_row ? header.shape[0] : 1;
    }
    matrix->stride = matrix->columns;
    const size_t bytes = matrix->rows * matrix->columns * header.item_bytes;
    if (!options.may_map || !map_items(source, bytes, matrix))
        TRY(read_items(source, bytes, matrix));
    if (holds_entries(&header))
        return STATUS_OK;
    struct matrix raw = *matrix;
    const enum status status = convert(&header, &raw, matrix, &source->problem);
    matrix_free(&raw);
    return status;
}
