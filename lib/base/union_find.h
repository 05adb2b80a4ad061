// Disjoint sets over 0..count-1 in one array, in which a root is its own parent. Path halving and
// linking by number cost O(log n) a step, amortised, and make each root its set's least member.
#ifndef EDGEKIT_BASE_UNION_FIND_H
#define EDGEKIT_BASE_UNION_FIND_H

#include "base/basics.h"

static inline void sets_reset(uint32_t *parent, size_t count) {
    for (size_t item = 0; item < count; item++)
        parent[item] = (uint32_t)item;
}

static inline uint32_t sets_find(uint32_t *parent, uint32_t item) {
    while (parent[item] != item)
        item = parent[item] = parent[parent[item]];
    return item;
}

// False if the two were in one set already.
static inline bool sets_join(uint32_t *parent, uint32_t a, uint32_t b) {
    a = sets_find(parent, a);
    b = sets_find(parent, b);
    if (a == b)
        return false;
    parent[MAX(a, b)] = MIN(a, b);
    return true;
}

// Overwrites each entry with its set's number, counted from 0 in order of least members, and
// returns how many sets there are.
static inline uint32_t sets_number(uint32_t *parent, size_t count) {
    uint32_t sets = 0;
    for (size_t item = 0; item < count; item++)
        parent[item] = parent[item] == item ? sets++ : parent[parent[item]];
    return sets;
}

#endif
