// Integers into rows of bits, without a branch for each, which random bits would defeat.
#ifndef EDGEKIT_MATRIX_BITS_BIT_ROWS_H
#define EDGEKIT_MATRIX_BITS_BIT_ROWS_H

#include "matrix/ring.h"

// These fill whole words with the images of `count` integers in a ring that is_binary.
void pack_bits(struct ring ring, const union entry *entries, size_t count, uint64_t *words);
void pack_bits_of_bytes(struct ring ring, const char *bytes, size_t count, uint64_t *words);

#endif
