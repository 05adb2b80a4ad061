// The one allocator. Sizes are checked for overflow, blocks are aligned to 64 bytes, and big
// blocks sit on huge pages. Every call returns NULL when memory runs out, and only then.
#ifndef EDGEKIT_BASE_MEMORY_H
#define EDGEKIT_BASE_MEMORY_H

#include "base/basics.h"

void *memory_array(size_t count, size_t size);
void *memory_zeroed(size_t count, size_t size);

// Keeps the contents; `block` may be NULL. On failure the old block stays valid.
void *memory_resize(void *block, size_t count, size_t size);

// Makes the array whose pointer is at `array_address` hold at least `needed` items, growing it
// geometrically. `*room` is its present length. On failure both stay as they were.
bool memory_reserve(void *array_address, size_t *room, size_t needed, size_t size);

void memory_free(void *block);

// The most bytes that the process can hope to hold. Asking for more fails at once, which is
// kinder than being killed when the pages are touched.
size_t memory_limit(void);

// Blocks that are released together: allocate them all, test `failed` once, and release in one
// place. Start from {0}. A pool belongs to one thread, and its blocks are never resized or freed
// alone.
struct pool {
    void *newest;
    bool failed;
};

void *pool_array(struct pool *pool, size_t count, size_t size);
void *pool_zeroed(struct pool *pool, size_t count, size_t size);
void pool_release(struct pool *pool);

#endif
