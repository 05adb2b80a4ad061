// Turns decimal weights into 64-bit keys in exactly their order, and back.
#ifndef EDGEKIT_FOREST_WEIGHT_KEYS_H
#define EDGEKIT_FOREST_WEIGHT_KEYS_H

#include "forest/keyed_edges.h"

// Where all weights are integers, these are the keys.
static inline uint64_t key_of_digits(int64_t digits) {
    return (uint64_t)digits + INT64_MAX;
}

static inline int64_t digits_of_key(uint64_t key) {
    return (int64_t)(key - INT64_MAX);
}

// Edge i weighs digits_of_key(edges[i].key) x 10^exponents[i].
struct decimal_edges {
    struct keyed *edges;
    int16_t *exponents;
    size_t count;
};

struct weight_code;

// Rewrites the keys so that by key and position the edges stand in the order of weight and
// position. Free the result even if this fails.
enum status encode_weights(struct decimal_edges weighted, struct weight_code **result);

// Gives any of the encoded edges, in any order, their digits and exponents back.
void decode_weights(const struct weight_code *code, struct decimal_edges weighted);

void weight_code_free(struct weight_code *code);

#endif
