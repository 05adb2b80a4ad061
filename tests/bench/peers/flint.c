// Usage: flint int A B, or flint mod A B MODULUS
#include "input.h"

#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>
#include <unistd.h>

static void multiply_integers(const long *a, const long *b, long *c, long n) {
    fmpz_mat_t matrices[3];
    for (int i = 0; i < 3; i++)
        fmpz_mat_init(matrices[i], n, n);
    for (long i = 0; i < n * n; i++) {
        fmpz_set_si(matrices[0]->entries + i, a[i]);
        fmpz_set_si(matrices[1]->entries + i, b[i]);
    }
    fmpz_mat_mul(matrices[2], matrices[0], matrices[1]);
    for (long i = 0; i < n * n; i++)
        c[i] = fmpz_get_si(matrices[2]->entries + i);
}

static void multiply_residues(const long *a, const long *b, long *c, long n, long modulus) {
    nmod_mat_t matrices[3];
    for (int i = 0; i < 3; i++)
        nmod_mat_init(matrices[i], n, n, modulus);
    memcpy(matrices[0]->entries, a, n * n * sizeof *a);
    memcpy(matrices[1]->entries, b, n * n * sizeof *b);
    nmod_mat_mul(matrices[2], matrices[0], matrices[1]);
    memcpy(c, matrices[2]->entries, n * n * sizeof *c);
}

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    long n;
    const long *a = read_matrix(argv[2], &n), *b = read_matrix(argv[3], &n);
    long *c = new_matrix(n);
    flint_set_num_threads((int)sysconf(_SC_NPROCESSORS_ONLN));
    if (strcmp(argv[1], "mod") == 0 && argc > 4)
        multiply_residues(a, b, c, n, strtol(argv[4], NULL, 10));
    else
        multiply_integers(a, b, c, n);
    write_matrix(a, c, n);
    return 0;
}
