// How products are to be made, what making them took, and the product of each layout.
#ifndef EDGEKIT_MATRIX_MULTIPLIER_H
#define EDGEKIT_MATRIX_MULTIPLIER_H

#include "base/monitor.h"
#include "matrix/kernel.h"
#include "matrix/matrix.h"

enum product_method {
    PRODUCT_AUTO,
    PRODUCT_STRASSEN,
    PRODUCT_WINOGRAD,
    PRODUCT_CLASSICAL,
};

struct multiplier {
    struct ring ring;           // of all the matrices
    enum product_method method; // a tropical ring is always multiplied classically
    size_t cutoff; // a product with a smaller dimension is classical; 0 leaves it to the kernel
    const struct kernel *kernel;
    const struct monitor *monitor;

    uint64_t operations; // of the dense products
    unsigned levels;     // of the deepest recursion
    uint64_t dense_products, bit_products, sparse_products;
    bool declined_recursion; // a named method gave way to the classical one, for infinities or NaN
    // After STATUS_NO_MEMORY: what a product in this layout needed at least, or 0 if unknown.
    double needed_bytes;
    enum layout needed_layout;
};

// c = a b, for factors in the layout that each is named for. STATUS_OVERFLOW if an integer leaves
// 64 bits. The sparse product skips zeros, so it is for factors that they absorb.
enum status dense_multiply(struct multiplier *multiplier, const struct matrix *a,
                           const struct matrix *b, struct matrix *c);
enum status tropical_integers_multiply(struct multiplier *multiplier, const struct matrix *a,
                                       const struct matrix *b, struct matrix *c); // dense
enum status bits_multiply(struct multiplier *multiplier, const struct matrix *a,
                          const struct matrix *b, struct matrix *c);
enum status sparse_multiply(struct multiplier *multiplier, const struct matrix *a,
                            const struct matrix *b, struct matrix *c);

#endif
