// Seeded random numbers (SplitMix64), the same on every machine.
#ifndef EDGEKIT_BASE_RANDOM_H
#define EDGEKIT_BASE_RANDOM_H

#include "base/basics.h"

struct random {
    uint64_t state;
};

// A bijection that lets every bit of `value` reach every bit of the result.
static inline uint64_t mix_bits(uint64_t value) {
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9U;
    value = (value ^ value >> 27) * 0x94d049bb133111ebU;
    return value ^ value >> 31;
}

// Streams of one seed are independent: give each task its own.
static inline struct random random_stream(uint64_t seed, uint64_t stream) {
    return (struct random){mix_bits(mix_bits(seed + 0x9e3779b97f4a7c15U) + stream)};
}

static inline uint64_t random_next(struct random *random) {
    return mix_bits(random->state += 0x9e3779b97f4a7c15U);
}

// Uniform in [0, bound), up to a bias of bound / 2^64.
static inline uint64_t random_below(struct random *random, uint64_t bound) {
    return (uint64_t)((uint128)random_next(random) * bound >> 64);
}

// Uniform in [0, 1).
static inline double random_unit(struct random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

#endif
