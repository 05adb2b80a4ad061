// Strassen's formulas without temporaries, after Huang, Smith, Henry and van de Geijn, "Strassen's
// algorithm reloaded" (2016). Each of the 7^levels products takes its factors as signed sums of
// blocks, which are formed while packing, and is written back to every block that needs it.
// A level saves an eighth of the multiplications and reads 12/7 as many blocks for each product,
// which is why there are two at most. An odd dimension is rounded up: its later quadrants stop
// short, and the kernels take what they lack for zeros.
#include "matrix/dense/recursion.h"

#include <stdlib.h>

enum {
    PRODUCTS = 7,
};

// Quadrants count from 1 in reading order, negative for one that is subtracted; 0 is none.
struct formula {
    int left[2], right[2], targets[2];
};

static const struct formula formulas[PRODUCTS] = {
    {{1, 4}, {1, 4}, {1, 4}},   // (a11 + a22) (b11 + b22)
    {{3, 4}, {1, 0}, {3, -4}},  // (a21 + a22) b11
    {{4, 0}, {3, -1}, {1, 3}},  // a22 (b21 - b11)
    {{2, -4}, {3, 4}, {1, 0}},  // (a12 - a22) (b21 + b22)
    {{1, 2}, {4, 0}, {2, -1}},  // (a11 + a12) b22
    {{1, 0}, {2, -4}, {2, 4}},  // a11 (b12 - b22)
    {{1, -3}, {1, 2}, {-4, 0}}, // (a11 - a21) (b11 + b12)
};

// The chosen quadrants of every term. Those in `written`, a set of bits, are no longer fresh.
static struct block_sum choose_quadrants(const struct block_sum *sum, const int chosen[2],
                                         unsigned written) {
    const size_t rows = divide_up(sum->rows, 2), columns = divide_up(sum->columns, 2);
    struct block_sum half = sum_part(sum, 0, 0, rows, columns);
    half.count = 0;
    for (size_t term = 0; term < sum->count; term++) {
        for (size_t pick = 0; pick < 2 && chosen[pick] != 0; pick++) {
            const size_t quadrant = (size_t)abs(chosen[pick]) - 1;
            struct term part =
                sum_part(sum, quadrant / 2 * rows, quadrant % 2 * columns, rows, columns)
                    .terms[term];
            part.negated ^= chosen[pick] < 0;
            part.fresh &= !(written >> (quadrant + 1) & 1);
            half.terms[half.count++] = part;
        }
    }
    return half;
}

static void multiply_sums(struct dense_engine *engine, const struct block_sum *targets,
                          const struct block_sum *a, const struct block_sum *b, unsigned levels) {
    if (levels == 0) {
        classical_multiply(engine, targets, a, b);
        return;
    }
    unsigned written = 0;
    for (const struct formula *formula = formulas; formula < formulas + PRODUCTS; formula++) {
        const struct block_sum left = choose_quadrants(a, formula->left, 0);
        const struct block_sum right = choose_quadrants(b, formula->right, 0);
        const struct block_sum parts = choose_quadrants(targets, formula->targets, written);
        multiply_sums(engine, &parts, &left, &right, levels - 1);
        written |= 1U << abs(formula->targets[0]) | 1U << abs(formula->targets[1]);
    }
}

void fused_multiply(struct dense_engine *engine, struct matrix_block c, struct matrix_block a,
                    struct matrix_block b) {
    const struct block_sum targets = sum_of_block(c, true);
    const struct block_sum left = sum_of_block(a, false), right = sum_of_block(b, false);
    multiply_sums(engine, &targets, &left, &right, engine->fused_levels);
}
