#include "matrix/bits/bit_rows.h"

#include <string.h>

// Times a word whose bytes are 0 or 1, this gathers them in its highest byte.
static const uint64_t byte_gatherer = 0x0102040810204080U, lowest_bits = 0x0101010101010101U;

static uint64_t bits_of_bytes(struct ring ring, const char bytes[WORD_BITS]) {
    uint64_t word = 0;
    for (size_t first = 0; first < WORD_BITS; first += sizeof word) {
        uint64_t eight;
        memcpy(&eight, bytes + first, sizeof eight);
        if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
            eight = __builtin_bswap64(eight);
        if (ring.kind ==
            RING_BOOLEAN) // a byte's seven low bits carry into its eighth, if any is set
            eight = (((eight & 0x7f * lowest_bits) + 0x7f * lowest_bits) | eight) >> 7;
        word |= (eight & lowest_bits) * byte_gatherer >> 56 << first;
    }
    return word;
}

void pack_bits_of_bytes(struct ring ring, const char *bytes, size_t count, uint64_t *words) {
    for (; count >= WORD_BITS; count -= WORD_BITS, bytes += WORD_BITS)
        *words++ = bits_of_bytes(ring, bytes);
    if (count > 0) {
        char rest[WORD_BITS] = {0};
        memcpy(rest, bytes, count);
        *words = bits_of_bytes(ring, rest);
    }
}

void pack_bits(struct ring ring, const union entry *entries, size_t count, uint64_t *words) {
    for (size_t start = 0; start < count; start += WORD_BITS) {
        char bytes[WORD_BITS] = {0};
        for (size_t at = 0; at < MIN((size_t)WORD_BITS, count - start); at++) {
            const uint64_t word = entries[start + at].word;
            bytes[at] = (char)(ring.kind == RING_BOOLEAN ? word != 0 : word & 1);
        }
        *words++ = bits_of_bytes(ring, bytes);
    }
}
