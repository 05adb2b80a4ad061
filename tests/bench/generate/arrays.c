// Matrices, as SIZE x SIZE .npy files, and rows of coordinates.
#include "families.h"

// Reals between -1 and 1 where MAX_WEIGHT is 0, else integers up to it. A PARAMETER of 32 asks for
// single precision.
static void matrix(long n, long bits) {
    const int bytes = bits == 32 ? 4 : 8;
    char header[119];
    snprintf(header, sizeof header,
             "{'descr': '<%c%d', 'fortran_order': False, 'shape': (%ld, %ld), }",
             max_weight ? 'i' : 'f', bytes, n, n);
    fwrite("\x93NUMPY\1\0\x76\0", 1, 10, stdout);
    printf("%-117s\n", header);
    for (long i = 0; i < n * n; i++) {
        const double real = 2 * uniform() - 1;
        const float single = (float)real;
        const int64_t integer = below(max_weight + 1);
        const void *entry = bytes == 4 ? (const void *)&single : (const void *)&real;
        fwrite(max_weight ? (const void *)&integer : entry, bytes, 1, stdout);
    }
}

static void uniform_points(long count, long dimensions) {
    for (long i = 1; i <= count * dimensions; i++)
        printf("%.6f%c", 1000 * uniform(), i % dimensions ? ' ' : '\n');
}

// Fifty Gaussian clusters, the widest fifty times as wide as the narrowest.
static void blobs(long count, long dimensions) {
    enum {
        BLOBS = 50
    };
    long *centres = numbers(BLOBS * dimensions);
    for (long i = 0; i < BLOBS * dimensions; i++)
        centres[i] = below(1000);
    for (long i = 0; i < count; i++)
        for (long blob = below(BLOBS), axis = 0; axis < dimensions; axis++) {
            const double radius = sqrt(-2 * log(1 - uniform()));
            const double offset = radius * cos(2 * M_PI * uniform()) * (double)(1 + blob);
            printf("%.6f%c", (double)centres[blob * dimensions + axis] + offset,
                   axis + 1 < dimensions ? ' ' : '\n');
        }
    free(centres);
}

const struct family array_families[] = {
    {"matrix", matrix}, {"points", uniform_points}, {"blobs", blobs}, {0}};
