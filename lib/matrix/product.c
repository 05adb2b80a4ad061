// Chooses between the dense, bit and sparse products, and raises to powers by squaring.
#include "matrix/product.h"

#include "base/memory.h"
#include "matrix/convert.h"

// How many terms the other products make in the time of one sparse term, as measured on random
// graphs. They decide at what density a graph is multiplied as a full matrix.
enum {
    DENSE_TERMS_PER_SPARSE = 100,
    BIT_TERMS_PER_SPARSE = 4000,
};

// For the result, and for the copies of factors that are in another layout.
static double bytes_needed(enum layout layout, const struct matrix *a, const struct matrix *b) {
    double bytes = matrix_bytes(layout, a->ring, a->rows, b->columns);
    if (a->layout != layout)
        bytes += matrix_bytes(layout, a->ring, a->rows, a->columns);
    if (b->layout != layout && b != a)
        bytes += matrix_bytes(layout, a->ring, b->rows, b->columns);
    return bytes;
}

static enum status count_sparse_terms(const struct matrix *a, const struct matrix *b,
                                      double *terms) {
    uint32_t *lengths = memory_array(b->rows, sizeof *lengths);
    if (!lengths)
        return STATUS_NO_MEMORY;
    for (size_t row = 0; row < b->rows; row++)
        lengths[row] = (uint32_t)matrix_row_nonzeros(b, row);
    *terms = 0;
    for (size_t row = 0; row < a->rows; row++) {
        uint64_t in_row = 0;
        for (struct entry_cursor at = row_cursor(a, row); cursor_next(&at);)
            in_row += lengths[at.column];
        *terms += (double)in_row;
    }
    memory_free(lengths);
    return STATUS_OK;
}

static double bytes_of_all(enum layout layout, const struct matrix *a, const struct matrix *b) {
    return matrix_bytes(layout, a->ring, a->rows, a->columns) +
           matrix_bytes(layout, a->ring, a->rows + b->rows, b->columns);
}

// The recursions subtract, so they count the terms of a Boolean product as integers. Rows of bits
// have a least length, which makes them a loss for a column of residues.
static bool is_made_on_bits(const struct multiplier *multiplier, const struct matrix *a,
                            const struct matrix *b) {
    const enum product_method method = multiplier->method;
    if (multiplier->ring.kind == RING_BOOLEAN)
        return method == PRODUCT_AUTO || method == PRODUCT_CLASSICAL;
    return is_binary(multiplier->ring) && method == PRODUCT_AUTO &&
           bytes_of_all(LAYOUT_BITS, a, b) <= bytes_of_all(LAYOUT_DENSE, a, b);
}

enum status choose_layout(const struct multiplier *multiplier, const struct matrix *a,
                          const struct matrix *b, enum layout *layout) {
    const enum product_method method = multiplier->method;
    const bool on_bits = is_made_on_bits(multiplier, a, b);
    *layout = on_bits ? LAYOUT_BITS : LAYOUT_DENSE;
    if (method != PRODUCT_AUTO || (a->layout != LAYOUT_SPARSE && b->layout != LAYOUT_SPARSE) ||
        !zero_absorbs(a) || !zero_absorbs(b))
        return STATUS_OK;
    const double bytes = bytes_needed(*layout, a, b);
    double sparse_cost = 0;
    if (bytes <= (double)memory_limit())
        TRY(count_sparse_terms(a, b, &sparse_cost));
    const double terms = (double)a->rows * (double)a->columns * (double)b->columns;
    const double cost = terms / (on_bits ? BIT_TERMS_PER_SPARSE : DENSE_TERMS_PER_SPARSE) +
                        bytes / sizeof(union entry);
    if (sparse_cost <= cost)
        *layout = LAYOUT_SPARSE;
    return STATUS_OK;
}

// `copies` has room for the two factors in the other layout.
static enum status multiply_as(struct multiplier *multiplier, enum layout layout,
                               const struct matrix *a, const struct matrix *b,
                               struct matrix copies[2], struct matrix *c) {
    multiplier->needed_layout = layout;
    multiplier->needed_bytes = layout == LAYOUT_SPARSE ? 0 : bytes_needed(layout, a, b);
    if (multiplier->needed_bytes > (double)memory_limit())
        return STATUS_NO_MEMORY;
    const bool squaring = a == b;
    if (a->layout != layout) {
        TRY(matrix_copy(a, layout, &copies[0]));
        a = &copies[0];
    }
    if (squaring) {
        b = a;
    } else if (b->layout != layout) {
        TRY(matrix_copy(b, layout, &copies[1]));
        b = &copies[1];
    }
    if (layout == LAYOUT_SPARSE)
        return sparse_multiply(multiplier, a, b, c);
    if (layout == LAYOUT_BITS)
        return bits_multiply(multiplier, a, b, c);
    if (is_tropical(multiplier->ring) && multiplier->ring.kind == RING_INTEGER)
        return tropical_integers_multiply(multiplier, a, b, c);
    return dense_multiply(multiplier, a, b, c);
}

enum status matrix_multiply(struct multiplier *multiplier, const struct matrix *a,
                            const struct matrix *b, struct matrix *c) {
    *c = (struct matrix){0};
    enum layout layout;
    TRY(choose_layout(multiplier, a, b, &layout));
    struct matrix copies[2] = {{0}};
    const enum status status = multiply_as(multiplier, layout, a, b, copies, c);
    matrix_free(&copies[0]);
    matrix_free(&copies[1]);
    if (status == STATUS_OK)
        multiplier->needed_bytes = 0;
    return status;
}

enum status matrix_multiply_by(struct multiplier *multiplier, struct matrix *a,
                               const struct matrix *b) {
    struct matrix product;
    const enum status status = matrix_multiply(multiplier, a, b, &product);
    matrix_free(a);
    *a = product;
    return status;
}

// From the highest bit down, so that every product on the way is a lower power.
enum status matrix_power(struct multiplier *multiplier, const struct matrix *a, uint64_t power,
                         struct matrix *result) {
    TRY(matrix_multiply(multiplier, a, a, result));
    for (unsigned bit = bit_length(power) - 1; bit-- > 0;) {
        if (power >> bit & 1)
            TRY(matrix_multiply_by(multiplier, result, a));
        if (bit > 0)
            TRY(matrix_multiply_by(multiplier, result, result));
    }
    return STATUS_OK;
}

enum status matrix_raise(struct multiplier *multiplier, struct matrix *a, uint64_t power) {
    if (power == 1)
        return STATUS_OK;
    struct matrix result;
    const enum status status = power == 0 ? matrix_identity(&result, a->ring, a->rows)
                                          : matrix_power(multiplier, a, power, &result);
    matrix_free(a);
    *a = result;
    return status;
}

void multiplier_report(const struct multiplier *multiplier) {
    const struct monitor *monitor = multiplier->monitor;
    if (multiplier->declined_recursion)
        monitor_warn(monitor, "multiplied classically, since the recursion would spread infinities "
                              "or NaN to other entries; -a classical chooses that outright");
    monitor_record(monitor, "kernel", "%s", multiplier->kernel->name);
    monitor_count(monitor, "dense_products", multiplier->dense_products);
    monitor_count(monitor, "bit_products", multiplier->bit_products);
    monitor_count(monitor, "sparse_products", multiplier->sparse_products);
    monitor_count(monitor, "levels", multiplier->levels);
    monitor_count(monitor, "operations", multiplier->operations);
}
