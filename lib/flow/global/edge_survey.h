// One pass over a network's edges, on all threads, for what decides how its flow is found.
#ifndef EDGEKIT_FLOW_GLOBAL_EDGE_SURVEY_H
#define EDGEKIT_FLOW_GLOBAL_EDGE_SURVEY_H

#include "base/memory.h"
#include "flow/terminal_roles.h"

enum {
    CAPACITY_LENGTHS = 128
};

// An inner edge is one that touches no terminal.
struct edge_survey {
    const struct network *network;
    const struct terminals *terminals;
    uint8_t *roles;                   // for each vertex
    size_t lengths[CAPACITY_LENGTHS]; // how many inner edges have a capacity of so many bits
    unsigned longest;                 // the most bits of any
};

// The roles come from `pool`.
enum status survey_edges(const struct network *network, const struct terminals *terminals,
                         struct pool *pool, struct edge_survey *survey);

static inline bool is_inner_edge(const uint8_t *roles, struct vertex_pair ends) {
    return (roles[ends.from] | roles[ends.to]) == ROLE_INNER;
}

#endif
