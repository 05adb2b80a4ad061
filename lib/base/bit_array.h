// Arrays of bits in 64-bit words.
#ifndef EDGEKIT_BASE_BIT_ARRAY_H
#define EDGEKIT_BASE_BIT_ARRAY_H

#include "base/basics.h"

enum {
    WORD_BITS = 64
};

static inline size_t word_count_for(size_t bits) {
    return divide_up(bits, WORD_BITS);
}

static inline bool bit_at(const uint64_t *words, size_t index) {
    return words[index / WORD_BITS] >> index % WORD_BITS & 1;
}

// Returns what the bit was.
static inline bool bit_set(uint64_t *words, size_t index) {
    const bool before = bit_at(words, index);
    words[index / WORD_BITS] |= (uint64_t)1 << index % WORD_BITS;
    return before;
}

// Inline even where the instruction set has no such instruction, and the builtin would be a call.
// Compilers turn it into that instruction where they may.
static inline unsigned bit_count(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (unsigned)(word * 0x0101010101010101U >> 56);
}

#endif
