// The product of bit matrices modulo 2, for processors with cpu_has_gfni.
#ifndef EDGEKIT_MATRIX_BITS_GFNI_H
#define EDGEKIT_MATRIX_BITS_GFNI_H

#include "matrix/matrix.h"

// c += a b.
enum status gfni_multiply(const struct matrix *a, const struct matrix *b, struct matrix *c);

#endif
