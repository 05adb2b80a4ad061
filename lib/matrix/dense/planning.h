// Chooses, from the processor and the factors, how a dense product is blocked and how deep it
// recurses.
#ifndef EDGEKIT_MATRIX_DENSE_PLANNING_H
#define EDGEKIT_MATRIX_DENSE_PLANNING_H

#include "matrix/dense/recursion.h"
#include "matrix/multiplier.h"

// Leaves the engine ready for engine_allocate. `largest` bounds the integers in a and in b.
enum status plan_engine(struct multiplier *multiplier, const struct matrix *a,
                        const struct matrix *b, const uint64_t largest[2],
                        struct dense_engine *engine);

#endif
