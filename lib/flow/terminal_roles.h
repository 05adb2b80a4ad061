// What each vertex is to a flow.
#ifndef EDGEKIT_FLOW_TERMINAL_ROLES_H
#define EDGEKIT_FLOW_TERMINAL_ROLES_H

#include "graph/capacities/network.h"

enum role {
    ROLE_INNER,
    ROLE_SOURCE,
    ROLE_SINK,
};

// `roles` starts as all ROLE_INNER, which is 0.
static inline void mark_roles(const struct terminals *terminals, uint8_t *roles) {
    for (size_t i = 0; i < terminals->source_count; i++)
        roles[terminals->sources[i]] = ROLE_SOURCE;
    for (size_t i = 0; i < terminals->sink_count; i++)
        roles[terminals->sinks[i]] = ROLE_SINK;
}

#endif
