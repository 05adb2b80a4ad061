// What the entries of a matrix are, and exact sums of their products. "Ring" is used loosely here:
// the Boolean and tropical ones are semirings, which cannot subtract.
#ifndef EDGEKIT_MATRIX_RING_H
#define EDGEKIT_MATRIX_RING_H

#include "base/bit_array.h"

#include <math.h>

enum ring_kind {
    RING_INTEGER,
    RING_REAL,
    RING_SINGLE,  // reals in single precision
    RING_MODULAR, // entries from 0 to modulus - 1
    RING_BOOLEAN, // entries 0 and 1, under or and and
};

// In a tropical ring the sum of two entries is the better of them, and their product is the usual
// sum. So its one is 0, and its zero is the worst value: an infinity that stands for no walk.
enum ring_sum {
    SUM_PLUS,
    SUM_MIN, // tropical, like the next; for the first three kinds
    SUM_MAX,
};

// The zero of the tropical integers, under either sum.
#define NO_WALK INT64_MIN

struct ring {
    enum ring_kind kind;
    enum ring_sum sum;
    uint64_t modulus; // below 2^63
};

union entry {
    uint64_t word;
    int64_t integer;
    double real; // also of RING_SINGLE, wherever an entry stands outside a dense matrix
};

static inline bool is_real(struct ring ring) {
    return ring.kind == RING_REAL || ring.kind == RING_SINGLE;
}

static inline bool is_tropical(struct ring ring) {
    return ring.sum != SUM_PLUS;
}

// Whether every entry is 0 or 1.
static inline bool is_binary(struct ring ring) {
    return ring.kind == RING_BOOLEAN || (ring.kind == RING_MODULAR && ring.modulus == 2);
}

static inline double worst_real(enum ring_sum sum) {
    return sum == SUM_MIN ? INFINITY : -INFINITY;
}

static inline union entry ring_zero(struct ring ring) {
    if (!is_tropical(ring))
        return (union entry){0};
    return is_real(ring) ? (union entry){.real = worst_real(ring.sum)}
                         : (union entry){.integer = NO_WALK};
}

static inline union entry ring_one(struct ring ring) {
    if (is_tropical(ring))
        return (union entry){0};
    return is_real(ring) ? (union entry){.real = 1} : (union entry){.word = 1};
}

static inline bool entry_is_zero(struct ring ring, union entry entry) {
    const union entry zero = ring_zero(ring);
    return is_real(ring) ? entry.real == zero.real : entry.word == zero.word;
}

// The size of an entry in a dense matrix, and access to an array of such entries.
static inline size_t entry_bytes(struct ring ring) {
    return ring.kind == RING_SINGLE ? sizeof(float) : sizeof(union entry);
}

static inline union entry entry_load(struct ring ring, const void *array, size_t index) {
    if (ring.kind == RING_SINGLE)
        return (union entry){.real = ((const float *)array)[index]};
    return ((const union entry *)array)[index];
}

static inline void entry_store(struct ring ring, void *array, size_t index, union entry entry) {
    if (ring.kind == RING_SINGLE)
        ((float *)array)[index] = (float)entry.real;
    else
        ((union entry *)array)[index] = entry;
}

static inline uint64_t residue_of(int64_t value, uint64_t modulus) {
    if ((uint64_t)value < modulus)
        return (uint64_t)value;
    const int64_t rest = value % (int64_t)modulus;
    return (uint64_t)rest + (rest < 0 ? modulus : 0);
}

// A sum of products that loses nothing of an integer. Start from {0}.
struct total {
    int128 whole;
    double real;
    int32_t wraps; // the integer is whole + wraps x 2^128
    bool has_walk; // in a tropical ring: some term was not its zero
};

static ALWAYS_INLINE void total_keep_best(struct ring ring, struct total *total, union entry a,
                                          union entry b) {
    if (entry_is_zero(ring, a) || entry_is_zero(ring, b))
        return;
    if (is_real(ring)) {
        const double sum = a.real + b.real, best = total->has_walk ? total->real : sum;
        total->real = ring.sum == SUM_MIN ? MIN(sum, best) : MAX(sum, best);
    } else {
        const int128 sum = (int128)a.integer + b.integer;
        const int128 best = total->has_walk ? total->whole : sum;
        total->whole = ring.sum == SUM_MIN ? MIN(sum, best) : MAX(sum, best);
    }
    total->has_walk = true;
}

static ALWAYS_INLINE void total_add(struct ring ring, struct total *total, union entry a,
                                    union entry b) {
    if (is_tropical(ring)) {
        total_keep_best(ring, total, a, b);
        return;
    }
    if (is_real(ring)) {
        total->real += a.real * b.real;
        return;
    }
    const int128 product = (int128)a.integer * b.integer;
    if (LIKELY(!__builtin_add_overflow(total->whole, product, &total->whole)))
        return;
    if (ring.kind == RING_MODULAR)
        total->whole = (int128)((uint128)total->whole % ring.modulus);
    else
        total->wraps += product < 0 ? -1 : 1;
}

// False for an integer that an entry cannot hold; `value` then has its low bits.
static inline bool total_value(struct ring ring, const struct total *total, union entry *value) {
    if (is_tropical(ring) && !total->has_walk) {
        *value = ring_zero(ring);
        return true;
    }
    if (is_real(ring))
        value->real = ring.kind == RING_SINGLE ? (float)total->real : total->real;
    else if (ring.kind == RING_MODULAR)
        value->word = (uint64_t)((uint128)total->whole % ring.modulus);
    else if (ring.kind == RING_BOOLEAN)
        value->word = total->whole != 0;
    else
        value->word = (uint64_t)total->whole;
    return ring.kind != RING_INTEGER || (total->wraps == 0 && total->whole == value->integer &&
                                         !(is_tropical(ring) && value->integer == NO_WALK));
}

#endif
