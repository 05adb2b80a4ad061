// Usage: m4ri mod-2 A B
#include "input.h"

#include <m4ri/m4ri.h>

static mzd_t *pack(const long *entries, long n) {
    mzd_t *matrix = mzd_init((rci_t)n, (rci_t)n);
    for (long row = 0; row < n; row++) {
        for (long first = 0; first < n; first += m4ri_radix) {
            word bits = 0;
            for (long bit = 0; bit < MIN(m4ri_radix, n - first); bit++)
                bits |= (word)(entries[row * n + first + bit] & 1) << bit;
            mzd_row(matrix, (rci_t)row)[first / m4ri_radix] = bits;
        }
    }
    return matrix;
}

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    long n;
    const long *a = read_matrix(argv[2], &n), *b = read_matrix(argv[3], &n);
    mzd_t *product = mzd_mul(NULL, pack(a, n), pack(b, n), 0);
    long *c = new_matrix(n);
    for (long row = 0; row < n; row++) {
        const word *words = mzd_row(product, (rci_t)row);
        for (long column = 0; column < n; column++)
            c[row * n + column] = (long)(words[column / m4ri_radix] >> column % m4ri_radix & 1);
    }
    write_matrix(a, c, n);
    return 0;
}
