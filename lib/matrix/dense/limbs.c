#include "matrix/dense/limbs.h"

#include <math.h>

enum {
    MAX_LIMBS = 5,
    EXACT_BITS = 53,
    MAX_LIMB_BITS = 50, // what the kernels can convert
    // Packing and writing back cost a pass as much as this much more depth would.
    PASS_OVERHEAD = 48,
};

static struct limb_split split_into(unsigned count, uint64_t largest) {
    const unsigned signed_bits = MIN(bit_length(largest) + 1, (unsigned)WORD_BITS);
    return (struct limb_split){count, (unsigned)divide_up(signed_bits, count)};
}

static uint64_t largest_limb(struct limb_split split, uint64_t largest) {
    return split.count == 1 ? MAX(largest, 1) : (uint64_t)1 << (split.bits - 1);
}

static bool weight_vanishes(struct ring ring, unsigned shift) {
    return ring.kind == RING_INTEGER && shift >= WORD_BITS;
}

static unsigned count_passes(struct ring ring, const struct limb_plan *plan) {
    unsigned passes = 0;
    for (unsigned i = 0; i < plan->left.count; i++)
        for (unsigned j = 0; j < plan->right.count; j++)
            passes += !weight_vanishes(ring, i * plan->left.bits + j * plan->right.bits);
    return passes;
}

// How many products of such limbs may be summed. Near 2^63 a remainder has no room for the error
// of the kernels' quotient, which a bit less in the sums halves.
static uint64_t exact_depth(struct ring ring, uint64_t left, uint64_t right) {
    if (MAX(left, right) >> MAX_LIMB_BITS)
        return 0;
    const bool huge_modulus = ring.kind == RING_MODULAR && ring.modulus > (uint64_t)1 << 62;
    return ((uint64_t)1 << (EXACT_BITS - huge_modulus)) / left / right;
}

struct limb_plan plan_limbs(struct ring ring, uint64_t left, uint64_t right, size_t max_depth) {
    if (is_real(ring))
        return (struct limb_plan){{1, WORD_BITS}, {1, WORD_BITS}, max_depth, 1};
    struct limb_plan best = {.cost = INFINITY};
    for (unsigned left_count = 1; left_count <= MAX_LIMBS; left_count++) {
        for (unsigned right_count = 1; right_count <= MAX_LIMBS; right_count++) {
            struct limb_plan plan = {.left = split_into(left_count, left),
                                     .right = split_into(right_count, right)};
            const uint64_t exact =
                exact_depth(ring, largest_limb(plan.left, left), largest_limb(plan.right, right));
            plan.depth = MIN(exact, max_depth);
            if (plan.depth == 0)
                continue;
            plan.cost = count_passes(ring, &plan) * (1 + PASS_OVERHEAD / (double)plan.depth);
            if (plan.cost < best.cost)
                best = plan;
        }
    }
    return best;
}

struct limb limb_of(struct limb_split split, unsigned index) {
    struct limb limb = {.mask = UINT64_MAX, .shift = index * split.bits};
    const uint64_t half = (uint64_t)1 << (split.bits - 1);
    // Lower limbs that came out negative have borrowed from this one.
    for (unsigned lower = 0; lower < index; lower++)
        limb.bias += half << (lower * split.bits);
    if (index + 1 < split.count) {
        limb.half = half;
        limb.mask = 2 * half - 1;
    }
    return limb;
}

bool weigh_limbs(struct ring ring, unsigned shift, struct limb_weight *weight) {
    *weight = (struct limb_weight){.shift = shift};
    if (ring.kind != RING_MODULAR)
        return !weight_vanishes(ring, shift);
    const uint64_t modulus = ring.modulus, power = (uint64_t)(((uint128)1 << shift) % modulus);
    weight->factor = (int64_t)(power > modulus / 2 ? power - modulus : power);
    weight->is_small = modulus >> MAX_LIMB_BITS == 0 &&
                       ((uint128)MIN(power, modulus - power) * modulus) >> EXACT_BITS == 0;
    const int128 scaled_ratio = weight->factor * ((int128)1 << WORD_BITS) / modulus;
    weight->ratio = ldexp((double)scaled_ratio, -WORD_BITS);
    weight->inverse = 1 / (double)modulus;
    weight->odd_part = (double)(modulus % 2);
    weight->even_part = (double)modulus - weight->odd_part;
    return true;
}
