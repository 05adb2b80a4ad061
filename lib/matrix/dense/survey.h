// What the entries of two factors allow: one look at each, on all threads.
#ifndef EDGEKIT_MATRIX_DENSE_SURVEY_H
#define EDGEKIT_MATRIX_DENSE_SURVEY_H

#include "matrix/kernel.h"
#include "matrix/matrix.h"

// The greatest absolute value, zeros aside, in a dense matrix.
uint64_t survey_integers(const struct kernel *kernel, const struct matrix *matrix);

struct real_survey {
    // No entry is infinite or NaN, and no sum in the recursion can become so.
    bool stays_finite;
    // Every entry of the product has many terms near the largest of all, so an error that is small
    // beside the norms is small beside that entry's own terms.
    bool evenly_scaled;
};

// `growth_bits` bounds how much the recursion enlarges the entries of either factor.
enum status survey_real_factors(const struct kernel *kernel, const struct matrix *a,
                                const struct matrix *b, unsigned growth_bits,
                                struct real_survey *survey);

#endif
