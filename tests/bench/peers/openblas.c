// Usage: openblas dgemm A B, or openblas sgemm A B for arrays of singles
#include "input.h"

#include <cblas.h>

static void multiply_doubles(const char *left, const char *right) {
    long size;
    const double *a = read_matrix(left, &size), *b = read_matrix(right, &size);
    double *c = new_matrix(size);
    const int n = (int)size;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, b, n, 0, c, n);
    write_matrix(a, c, n);
}

static void multiply_singles(const char *left, const char *right) {
    size_t length;
    const char *header = map_file(left, &length);
    const float *a = (const float *)(header + NPY_HEADER_BYTES);
    const float *b = (const float *)(map_file(right, &length) + NPY_HEADER_BYTES);
    const int n = (int)lround(sqrt((double)(length - NPY_HEADER_BYTES) / sizeof *a));
    float *c = new_matrix(n);
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, b, n, 0, c, n);
    fwrite(header, 1, NPY_HEADER_BYTES, stdout);
    fwrite(c, 1, length - NPY_HEADER_BYTES, stdout);
    free(c);
}

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    (strcmp(argv[1], "sgemm") == 0 ? multiply_singles : multiply_doubles)(argv[2], argv[3]);
    return 0;
}
