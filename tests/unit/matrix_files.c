// Dense text and .npy arrays read back as they were written, and spoilt ones are refused or read.
#include "support/check.h"

#include "io/matrices/dense.h"
#include "io/matrices/npy.h"
#include "io/number/number.h"
#include "io/number/real.h"
#include "io/writers/matrix_writer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Integers come first, so that reals show only after rows have been stored as integers.
static struct matrix random_matrix(struct random *random, size_t rows, size_t columns) {
    struct matrix matrix;
    const enum ring_kind kind = between(random, 0, 1) ? RING_REAL : RING_INTEGER;
    CHECK_OK(matrix_allocate(&matrix, LAYOUT_DENSE, (struct ring){.kind = kind}, rows, columns));
    const size_t first_real = random_below(random, rows * columns);
    for (size_t index = 0; index < rows * columns; index++) {
        union entry *entry = &matrix.entries[index / columns * matrix.stride + index % columns];
        entry->integer = (int64_t)random_next(random) >> between(random, 0, 63);
        if (kind == RING_REAL && index <= first_real)
            entry->real = (double)(entry->integer >> 20) + (index == first_real ? 0.5 : 0);
        else if (kind == RING_REAL)
            entry->real = ldexp((double)entry->integer, (int)between(random, -1100, 1000));
    }
    return matrix;
}

static void check_same(const struct matrix *got, const struct matrix *want) {
    CHECK(got->rows == want->rows && got->columns == want->columns &&
          got->ring.kind == want->ring.kind);
    for (size_t row = 0; row < want->rows; row++)
        CHECK(memcmp(got->entries + row * got->stride, want->entries + row * want->stride,
                     want->columns * sizeof(union entry)) == 0);
}

// A source over a file that holds the matrices one after another.
static void write_and_open(const struct matrix *matrices, size_t count, bool as_npy,
                           struct source *source) {
    FILE *file = tmpfile();
    CHECK(file);
    struct output output;
    CHECK_OK(output_open(&output, dup(fileno(file))));
    for (size_t index = 0; index < count; index++) {
        if (as_npy) {
            write_npy(&output, &matrices[index]);
        } else {
            write_dense(&output, &matrices[index]);
            buffer_put_string(&output.pending, index + 1 < count ? "\n" : "");
        }
    }
    CHECK(output_close(&output) == 0);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    rewind(file);
    CHECK_OK(source_open(source, path));
    fclose(file);
}

static void check_round_trip(struct random *random, size_t rows, size_t columns) {
    struct matrix matrices[] = {random_matrix(random, rows, columns), random_matrix(random, 2, 3)};
    for (int as_npy = 0; as_npy < 2; as_npy++) {
        struct source source;
        write_and_open(matrices, COUNT_OF(matrices), as_npy, &source);
        for (size_t index = 0; index < COUNT_OF(matrices); index++) {
            struct matrix got;
            CHECK_OK(as_npy ? read_npy(&source, (struct npy_options){.vector_is_row = true}, &got)
                            : read_dense(&source, (struct dense_options){.advice = ""}, &got));
            check_same(&got, &matrices[index]);
            matrix_free(&got);
        }
        CHECK_OK(source_peek(&source, 1));
        CHECK(source.length == 0);
        source_close(&source);
    }
    matrix_free(&matrices[0]);
    matrix_free(&matrices[1]);
}

static void small_files_read_back(struct random *random) {
    const size_t rows = between(random, 1, 12);
    check_round_trip(random, rows, between(random, 1, 12));
}

// More than a batch of text and enough to be mapped: tall, square, or one line of megabytes.
static void large_files_read_back(struct random *random) {
    const size_t heights[] = {1, 500, 50000};
    const size_t rows = heights[between(random, 0, 2)];
    check_round_trip(random, rows, between(random, 200000, 250000) / rows);
}

static void spoilt_files_end_cleanly(struct random *random) {
    struct matrix matrix = random_matrix(random, between(random, 1, 4), 3);
    const bool as_npy = between(random, 0, 1);
    struct source file, source;
    write_and_open(&matrix, 1, as_npy, &file);
    matrix_free(&matrix);
    CHECK_OK(source_peek(&file, SIZE_MAX));
    static const char replacements[] = "\n\t ,;.\"'#e-09(){}<>fiub";
    for (int64_t left = between(random, 1, 3); left > 0; left--)
        file.buffer[random_below(random, MIN(file.length, 80))] =
            replacements[random_below(random, sizeof replacements)];
    const size_t length = between(random, 0, 3) ? file.length : random_below(random, file.length);
    CHECK_OK(source_open_bytes(&source, "spoilt", file.buffer, length));
    enum dense_verdict verdict;
    enum status status = as_npy ? read_npy(&source, (struct npy_options){0}, &matrix)
                                : judge_dense(&source, true, &verdict);
    if (!as_npy && status == STATUS_OK)
        status = read_dense(&source, (struct dense_options){.advice = ""}, &matrix);
    CHECK(status == STATUS_OK || (status == STATUS_FAILED && source.problem.text[0]));
    CHECK(status != STATUS_OK || matrix.rows * matrix.columns <= length);
    matrix_free(&matrix);
    source_close(&source);
    source_close(&file);
}

// Large enough to be read in chunks, and as one row too long for a chunk.
static void arrays_come_in_their_ring(struct random *random) {
    const struct ring rings[] = {
        {RING_SINGLE, SUM_PLUS, 0}, {RING_BOOLEAN, SUM_PLUS, 0}, {RING_MODULAR, SUM_PLUS, 2}};
    const struct ring ring = rings[between(random, 0, 2)];
    const size_t rows = between(random, 0, 1) ? 1 : between(random, 2, 3000);
    const size_t columns = (ring.kind == RING_BOOLEAN ? 1100000 : 300000) / rows;
    const enum layout layout = is_binary(ring) ? LAYOUT_BITS : LAYOUT_DENSE;
    struct matrix want, got;
    CHECK_OK(matrix_allocate(&want, layout, ring, rows, columns));
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++)
            if (layout == LAYOUT_DENSE)
                ((float *)matrix_row(&want, row))[column] = (float)random_unit(random);
            else if (random_next(random) % 2)
                bit_set(matrix_words(&want, row), column);
    struct source source;
    write_and_open(&want, 1, true, &source);
    CHECK_OK(read_npy(&source, (struct npy_options){.ring = ring}, &got));
    CHECK(got.layout == layout && got.ring.kind == ring.kind && got.stride == want.stride);
    CHECK(memcmp(got.entries, want.entries, (size_t)matrix_bytes(layout, ring, rows, columns)) ==
          0);
    source_close(&source);
    matrix_free(&want);
    matrix_free(&got);
}

static void singles_print_briefly(struct random *random) {
    const float value = ldexpf((float)between(random, 1, 1 << between(random, 0, 24)),
                               (int)between(random, -149, 103));
    char text[NUMBER_ROOM], shorter[NUMBER_ROOM];
    *format_single(text, value) = 0;
    CHECK(strtof(text, NULL) == value);
    int digits = 0;
    for (const char *first = text + strspn(text, "0."), *at = first; *at && *at != 'e'; at++)
        if (*at != '0' && *at != '.')
            digits = (int)(at - first) + !memchr(first, '.', (size_t)(at - first));
    snprintf(shorter, sizeof shorter, "%.*e", digits - 2, value);
    CHECK(digits == 1 || strtof(shorter, NULL) != value);
}

int main(void) {
    RUN(small_files_read_back, 200);
    RUN(large_files_read_back, 9);
    RUN(arrays_come_in_their_ring, 12);
    RUN(singles_print_briefly, 20000);
    RUN(spoilt_files_end_cleanly, 1500);
    return 0;
}
