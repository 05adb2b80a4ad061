// Stable radix sorting of items by a 64-bit key.
#ifndef EDGEKIT_BASE_SORT_H
#define EDGEKIT_BASE_SORT_H

#include "base/basics.h"
#include "base/status.h"

struct keyed {
    uint64_t key;
    uint64_t value;
};

// Ascending by key; equal keys keep their order. Uses all threads, and takes fewer than 2^32 items.
enum status sort_keyed(struct keyed *items, size_t count);

// The same without allocating, given spare room for as many items.
void sort_keyed_using(struct keyed *items, size_t count, struct keyed *spare);

#endif
