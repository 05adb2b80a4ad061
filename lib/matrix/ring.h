// What the entries of a matrix are, and exact sums of their products.
#ifndef EDGEKIT_MATRIX_RING_H
#define EDGEKIT_MATRIX_RING_H

#include "base/bit_array.h"

enum ring_kind {
    RING_INTEGER,
    RING_REAL,
    RING_MODULAR, // entries from 0 to modulus - 1
    RING_BOOLEAN, // entries 0 and 1, under or and and
};

struct ring {
    enum ring_kind kind;
    uint64_t modulus; // below 2^63
};

// All bits clear is zero in every ring.
union entry {
    uint64_t word;
    int64_t integer;
    double real;
};

static inline union entry ring_one(enum ring_kind kind) {
    return kind == RING_REAL ? (union entry){.real = 1} : (union entry){.word = 1};
}

static inline bool entry_is_zero(enum ring_kind kind, union entry entry) {
    return kind == RING_REAL ? entry.real == 0 : entry.word == 0;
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
    int64_t wraps; // the integer is whole + wraps x 2^128
    double real;
};

static ALWAYS_INLINE void total_add(struct ring ring, struct total *total, union entry a,
                                    union entry b) {
    if (ring.kind == RING_REAL) {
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

// False for an integer that 64 bits cannot hold; `value` then has its low bits.
static inline bool total_value(struct ring ring, const struct total *total, union entry *value) {
    if (ring.kind == RING_REAL)
        value->real = total->real;
    else if (ring.kind == RING_MODULAR)
        value->word = (uint64_t)((uint128)total->whole % ring.modulus);
    else if (ring.kind == RING_BOOLEAN)
        value->word = total->whole != 0;
    else
        value->word = (uint64_t)total->whole;
    return ring.kind != RING_INTEGER || (total->wraps == 0 && total->whole == value->integer);
}

#endif
