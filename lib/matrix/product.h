// Products, powers and traces of matrices in any layout, all in the multiplier's ring.
// STATUS_OVERFLOW means that an integer left 64 bits, in the result or in a product on the way.
#ifndef EDGEKIT_MATRIX_PRODUCT_H
#define EDGEKIT_MATRIX_PRODUCT_H

#include "matrix/multiplier.h"

// The layout in which matrix_multiply would make a b.
enum status choose_layout(const struct multiplier *multiplier, const struct matrix *a,
                          const struct matrix *b, enum layout *layout);

enum status matrix_multiply(struct multiplier *multiplier, const struct matrix *a,
                            const struct matrix *b, struct matrix *c);

// These replace their first matrix by the result.
enum status matrix_multiply_by(struct multiplier *multiplier, struct matrix *a,
                               const struct matrix *b);
enum status matrix_raise(struct multiplier *multiplier, struct matrix *a, uint64_t power);

// The power, for one of at least 2, leaving `a` alone.
enum status matrix_power(struct multiplier *multiplier, const struct matrix *a, uint64_t power,
                         struct matrix *result);

// Under PRODUCT_AUTO only the diagonal of the last product is made.
enum status trace_of_product(struct multiplier *multiplier, const struct matrix *a,
                             const struct matrix *b, union entry *trace);
enum status trace_of_power(struct multiplier *multiplier, const struct matrix *a, uint64_t power,
                           union entry *trace);

// Hands the multiplier's counts to its monitor.
void multiplier_report(const struct multiplier *multiplier);

#endif
