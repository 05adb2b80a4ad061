// Takes matrices from one ring to another.
#ifndef EDGEKIT_MATRIX_RECAST_H
#define EDGEKIT_MATRIX_RECAST_H

#include "matrix/matrix.h"

// Why an entry has no image in a ring. Of several faults, the last in this list is told.
enum entry_fault {
    ENTRY_SOUND,
    ENTRY_NOT_WHOLE,      // for a residue: a fraction, or a real beyond 2^53
    ENTRY_BEYOND_SINGLES, // finite, but above every single
    ENTRY_UNORDERED,      // NaN, in a tropical ring
    ENTRY_IS_NO_WALK,     // the integer that tropical rings keep for their zero
};

// A matrix stays in its layout, except that wide dense integers become bits where the ring allows.
// It must have the ring's sum already if it is sparse. A fault leaves its entries spoilt.
enum status matrix_enter_ring(struct matrix *matrix, struct ring ring, enum entry_fault *fault);

// A copy of a dense matrix, all of whose entries must have images.
enum status matrix_recast(const struct matrix *from, struct ring ring, struct matrix *to);

// Whether it holds an integer that a double would round.
bool has_wide_integer(const struct matrix *matrix);

// Whether dense integers with rows of this length enter the ring as bits.
static inline bool enters_as_bits(struct ring ring, size_t columns) {
    return is_binary(ring) && columns >= WORD_BITS;
}

#endif
