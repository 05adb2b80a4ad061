// Vertices in 64 ranks: the highest rank comes out first, and within it the newest entry. A vertex
// is promoted by entering it again, so the user must recognise entries that have gone stale.
#ifndef EDGEKIT_CUT_BUCKET_QUEUE_H
#define EDGEKIT_CUT_BUCKET_QUEUE_H

#include "base/memory.h"
#include "graph/edges.h"

enum {
    BUCKET_RANKS = 64
};

struct bucket_entry {
    vertex_t vertex;
    uint32_t next; // entries are numbered from 1, and 0 ends a list
};

struct bucket_queue {
    struct bucket_entry *entries;
    uint64_t occupied; // a bit for each rank
    uint32_t newest[BUCKET_RANKS];
    uint32_t used, spare; // `spare` lists the entries that were given back
};

// For up to `capacity` entries at a time. The caller tests pool->failed.
static inline struct bucket_queue buckets_new(struct pool *pool, size_t capacity) {
    return (struct bucket_queue){.entries =
                                     pool_array(pool, capacity + 1, sizeof(struct bucket_entry))};
}

static inline void buckets_push(struct bucket_queue *queue, vertex_t vertex, unsigned rank) {
    uint32_t entry = queue->spare;
    if (entry)
        queue->spare = queue->entries[entry].next;
    else
        entry = ++queue->used;
    queue->entries[entry] = (struct bucket_entry){vertex, queue->newest[rank]};
    queue->newest[rank] = entry;
    queue->occupied |= (uint64_t)1 << rank;
}

// These two need a queue that is not empty.
static inline unsigned buckets_top_rank(const struct bucket_queue *queue) {
    return BUCKET_RANKS - 1 - (unsigned)__builtin_clzll(queue->occupied);
}

static inline vertex_t buckets_pop(struct bucket_queue *queue) {
    const unsigned rank = buckets_top_rank(queue);
    const uint32_t entry = queue->newest[rank];
    queue->newest[rank] = queue->entries[entry].next;
    queue->occupied ^= (uint64_t)(queue->newest[rank] == 0) << rank;
    queue->entries[entry].next = queue->spare;
    queue->spare = entry;
    return queue->entries[entry].vertex;
}

#endif
