// Vertices, and edges with the weights that the input gave them.
#ifndef EDGEKIT_GRAPH_EDGES_H
#define EDGEKIT_GRAPH_EDGES_H

#include "base/decimal.h"
#include "base/status.h"

typedef uint32_t vertex_t;

#define NO_VERTEX UINT32_MAX
#define MAX_VERTICES 1000000000U

// The most edges held at once, so that both arcs of each have 32-bit numbers.
#define MAX_EDGES 2000000000U

// For passes over a list on all threads.
enum {
    EDGES_PER_RANGE = 1 << 17
};

struct vertex_pair {
    vertex_t from, to;
};

// Edges in input order. Start from {0}.
struct edge_list {
    size_t count, room;
    struct vertex_pair *ends;
    int64_t *digits;    // NULL where every edge weighs 1
    int16_t *exponents; // NULL where every exponent is 0
};

static inline struct decimal edge_weight(const struct edge_list *edges, size_t index) {
    struct decimal weight = {edges->digits ? edges->digits[index] : 1, 0};
    if (edges->exponents)
        weight.exponent = edges->exponents[index];
    return weight;
}

enum status edge_list_append(struct edge_list *edges, const struct edge_list *more);
enum status edge_list_push(struct edge_list *edges, struct vertex_pair ends, struct decimal weight);
enum status edge_list_set_weight(struct edge_list *edges, size_t index, struct decimal weight);

bool edge_list_has(const struct edge_list *edges, struct vertex_pair ends);
bool edge_list_has_loops(const struct edge_list *edges);

// Removes the edges that were struck out by setting their `from` to NO_VERTEX, and loops if asked.
void edge_list_sweep(struct edge_list *edges, bool drops_loops);

// A view of some of the edges; it owns nothing.
struct edge_list edge_list_slice(const struct edge_list *edges, size_t begin, size_t count);

// Adds the reverse of every edge but the loops, making arcs of an undirected graph.
enum status edge_list_add_reverses(struct edge_list *edges);

void edge_list_free(struct edge_list *edges);

#endif
