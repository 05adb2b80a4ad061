// A four-way max-heap of vertices whose keys only rise, for maximum-adjacency orders. Which of
// several equal keys comes first depends only on the calls made.
#ifndef EDGEKIT_GRAPH_CAPACITIES_VERTEX_HEAP_H
#define EDGEKIT_GRAPH_CAPACITIES_VERTEX_HEAP_H

#include "base/memory.h"
#include "graph/capacities/capacity.h"

enum {
    HEAP_ARITY = 4
};

struct heap_entry {
    capacity_t key;
    vertex_t vertex;
};

struct vertex_heap {
    struct heap_entry *entries;
    uint32_t *place; // by vertex: one more than its index in `entries`, or 0 where it is absent
    uint32_t count;
};

// An empty heap for the vertices below `vertex_count`. The caller tests pool->failed.
static inline struct vertex_heap heap_new(struct pool *pool, vertex_t vertex_count) {
    struct vertex_heap heap = {0};
    heap.entries = pool_array(pool, vertex_count, sizeof *heap.entries);
    heap.place = pool_zeroed(pool, vertex_count, sizeof *heap.place);
    return heap;
}

static inline bool heap_holds(const struct vertex_heap *heap, vertex_t vertex) {
    return heap->place[vertex] != 0;
}

static inline void heap_store(struct vertex_heap *heap, size_t at, struct heap_entry entry) {
    heap->entries[at] = entry;
    heap->place[entry.vertex] = (uint32_t)at + 1;
}

// Inserts the vertex, or gives it a key that is no lower than its present one.
static inline void heap_raise(struct vertex_heap *heap, vertex_t vertex, capacity_t key) {
    size_t at = heap_holds(heap, vertex) ? heap->place[vertex] - 1 : heap->count++;
    while (at > 0 && heap->entries[(at - 1) / HEAP_ARITY].key < key) {
        heap_store(heap, at, heap->entries[(at - 1) / HEAP_ARITY]);
        at = (at - 1) / HEAP_ARITY;
    }
    heap_store(heap, at, (struct heap_entry){key, vertex});
}

// Adds to the vertex's key, which is 0 while it is absent.
static inline void heap_add(struct vertex_heap *heap, vertex_t vertex, capacity_t amount) {
    const uint32_t place = heap->place[vertex];
    heap_raise(heap, vertex, place ? heap->entries[place - 1].key + amount : amount);
}

// Removes an entry with the greatest key. The heap must not be empty.
static inline struct heap_entry heap_pop(struct vertex_heap *heap) {
    const struct heap_entry top = heap->entries[0], last = heap->entries[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = at * HEAP_ARITY + 1) {
        const size_t end = MIN(child + HEAP_ARITY, (size_t)heap->count);
        size_t greatest = child;
        capacity_t key = heap->entries[child].key;
        while (++child < end) {
            greatest = heap->entries[child].key > key ? child : greatest;
            key = MAX(key, heap->entries[child].key);
        }
        if (key <= last.key)
            break;
        heap_store(heap, at, heap->entries[greatest]);
        at = greatest;
    }
    heap_store(heap, at, last);
    heap->place[top.vertex] = 0;
    return top;
}

static inline void heap_clear(struct vertex_heap *heap) {
    while (heap->count > 0)
        heap->place[heap->entries[--heap->count].vertex] = 0;
}

#endif
