// Remembers the numbers of a few short names, since every edge spells the same attributes again
// and the table of names would take several times as long.
#ifndef EDGEKIT_IO_COLUMNS_RECENT_NAMES_H
#define EDGEKIT_IO_COLUMNS_RECENT_NAMES_H

#include "io/text/text.h"

enum {
    RECENT_NAME_BITS = 5
};

// Its first and last few bytes, which are all of a name of up to 16. A length of 0 matches nothing.
struct short_name {
    uint64_t head, tail;
    size_t length;
};

// Start from {0}.
struct recent_names {
    struct short_name names[1 << RECENT_NAME_BITS];
    size_t numbers[1 << RECENT_NAME_BITS];
};

static ALWAYS_INLINE struct short_name short_name_of(struct text name) {
    const char *bytes = name.bytes;
    const size_t length = name.length;
    if (length == 0 || length > 2 * sizeof(uint64_t))
        return (struct short_name){0};
    if (length >= sizeof(uint64_t))
        return (struct short_name){load_word(bytes), load_word(bytes + length - 8), length};
    if (length < sizeof(uint32_t))
        return (struct short_name){(uint64_t)(uint8_t)bytes[0] << 8 | (uint8_t)bytes[length / 2],
                                   (uint8_t)bytes[length - 1], length};
    uint32_t head, tail;
    memcpy(&head, bytes, sizeof head);
    memcpy(&tail, bytes + length - sizeof tail, sizeof tail);
    return (struct short_name){head, tail, length};
}

static ALWAYS_INLINE size_t recent_name_slot(struct short_name name) {
    return (name.head + 3 * name.tail) * 0x9e3779b97f4a7c15U >> (64 - RECENT_NAME_BITS);
}

static ALWAYS_INLINE bool recent_names_find(const struct recent_names *recent, struct text text,
                                            size_t *number) {
    const struct short_name name = short_name_of(text);
    const size_t slot = recent_name_slot(name);
    const struct short_name *held = &recent->names[slot];
    *number = recent->numbers[slot];
    return held->head == name.head && held->tail == name.tail && held->length == name.length &&
           name.length > 0;
}

static inline void recent_names_put(struct recent_names *recent, struct text text, size_t number) {
    const struct short_name name = short_name_of(text);
    recent->names[recent_name_slot(name)] = name;
    recent->numbers[recent_name_slot(name)] = number;
}

#endif
