// The keys by which names are hashed. A short name is its own key.
#ifndef EDGEKIT_IO_NAMES_NAME_KEY_H
#define EDGEKIT_IO_NAMES_NAME_KEY_H

#include "base/random.h"
#include "io/text/text.h"

enum {
    LONGEST_SHORT_NAME = 11,
    LENGTH_BITS = 23, // of a place: offset << LENGTH_BITS | length
};

// A key's tail is a short name's last three bytes under its length, or one of these.
#define NUMBER_TAIL 0x7f000000U
#define LONG_TAIL 0x80000000U // plus the hash

struct name_key {
    uint64_t head; // with `tail`, a short name itself; else where a long one lies, and its length
    uint32_t tail;
    uint32_t hash;
};

static inline uint32_t key_hash(uint64_t head, uint32_t tail) {
    if (tail & LONG_TAIL)
        return tail;
    return (uint32_t)mix_bits(head + tail * 0x9e3779b97f4a7c15U);
}

static inline uint64_t first_bytes(const char *bytes, size_t count) {
    const uint64_t word = load_word(bytes);
    return count >= sizeof word ? word : word & (((uint64_t)1 << 8 * count) - 1);
}

// The key of a name that lies in `text`, which must be readable for 16 bytes past the name.
static ALWAYS_INLINE struct name_key name_key_of(const char *text, struct text name) {
    if (name.length <= LONGEST_SHORT_NAME) {
        const uint64_t head = first_bytes(name.bytes, name.length);
        const uint64_t rest = first_bytes(name.bytes + 8, MAX(name.length, 8) - 8);
        const uint32_t tail = (uint32_t)(rest | name.length << 24);
        return (struct name_key){head, tail, key_hash(head, tail)};
    }
    uint64_t hash = name.length;
    for (size_t at = 0; at + 8 < name.length; at += 8)
        hash = mix_bits(hash ^ load_word(name.bytes + at));
    hash = mix_bits(hash ^ load_word(name.bytes + name.length - 8));
    const uint32_t tail = (uint32_t)hash | LONG_TAIL;
    const uint64_t place = (uint64_t)(name.bytes - text) << LENGTH_BITS | name.length;
    return (struct name_key){place, tail, tail};
}

#endif
