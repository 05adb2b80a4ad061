// Usage: openblas dgemm A B
#include "input.h"

#include <cblas.h>

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    long size;
    const double *a = read_matrix(argv[2], &size), *b = read_matrix(argv[3], &size);
    double *c = new_matrix(size);
    const int n = (int)size;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, b, n, 0, c, n);
    write_matrix(a, c, n);
    return 0;
}
