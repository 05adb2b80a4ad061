#include "io/formats/dot/dot_pairs.h"

#include "base/memory.h"

enum {
    FIRST_BITS = 10,
    HASH_BITS = 32,
};

// The slots lie nearly in the order of their hashes, so this reads and writes in sequence.
static enum status grow(struct dot_pairs *pairs) {
    const unsigned bits = pairs->slots ? pairs->bits + 1 : FIRST_BITS;
    const size_t mask = ((size_t)1 << bits) - 1;
    struct dot_pair_slot *slots = memory_zeroed(mask + 1, sizeof *slots);
    if (!slots)
        return STATUS_NO_MEMORY;
    for (size_t old = 0; pairs->slots && old <= mask / 2; old++) {
        if (pairs->slots[old].successor == 0)
            continue;
        size_t at = pairs->slots[old].hash >> (HASH_BITS - bits);
        while (slots[at].successor != 0)
            at = (at + 1) & mask;
        slots[at] = pairs->slots[old];
    }
    memory_free(pairs->slots);
    *pairs = (struct dot_pairs){slots, bits};
    return STATUS_OK;
}

enum status dot_pairs_find(struct dot_pairs *pairs, const struct edge_list *edges,
                           struct vertex_pair ends, bool directed, uint32_t *edge) {
    // At most half full, which MAX_EDGES allows with 32 bits.
    if (!pairs->slots || edges->count >> (pairs->bits - 1) > 0)
        TRY(grow(pairs));
    const uint64_t key = dot_pair_key(ends, directed);
    const uint32_t hash = (uint32_t)(mix_bits(key) >> HASH_BITS);
    const size_t mask = ((size_t)1 << pairs->bits) - 1;
    for (size_t at = hash >> (HASH_BITS - pairs->bits);; at = (at + 1) & mask) {
        struct dot_pair_slot *slot = &pairs->slots[at];
        if (slot->successor == 0)
            *slot = (struct dot_pair_slot){hash, (uint32_t)edges->count + 1};
        else if (slot->hash != hash ||
                 dot_pair_key(edges->ends[slot->successor - 1], directed) != key)
            continue;
        *edge = slot->successor - 1;
        return STATUS_OK;
    }
}
