// How to cut integers so that doubles multiply them exactly: into signed digits so short that a
// whole pass sums their products without leaving 53 bits.
#ifndef EDGEKIT_MATRIX_DENSE_LIMBS_H
#define EDGEKIT_MATRIX_DENSE_LIMBS_H

#include "matrix/kernel.h"

struct limb_split {
    unsigned count, bits;
};

struct limb_plan {
    struct limb_split left, right;
    size_t depth; // of a pass, at most
    double cost;  // in products of doubles
};

// The cheapest plan for factors whose entries are at most `left` and `right` in absolute value.
struct limb_plan plan_limbs(struct ring ring, uint64_t left, uint64_t right, size_t max_depth);

struct limb limb_of(struct limb_split split, unsigned index);

// False if the weight 2^shift is zero in the integers, which are taken modulo 2^64.
bool weigh_limbs(struct ring ring, unsigned shift, struct limb_weight *weight);

#endif
