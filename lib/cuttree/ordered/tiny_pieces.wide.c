// Gusfield's method (classic/gusfield.wide.c), with shortest augmenting paths. A set of vertices is
// a bit mask. Links follow the cuts from parent to parent, but never take a turn.
#include "cuttree/ordered/tiny_pieces.h"

#include "cuttree/rooted_tree.h"

#include <string.h>

struct tiny_graph {
    vertex_t count;
    uint64_t heads[TINY_VERTICES];                        // of the arcs with a capacity above 0
    capacity_t capacities[TINY_VERTICES * TINY_VERTICES]; // in rows of `count`
};

static uint64_t bit(vertex_t vertex) {
    return (uint64_t)1 << vertex;
}

static vertex_t first_of(uint64_t set) {
    return (vertex_t)__builtin_ctzll(set);
}

static void add_arc(struct tiny_graph *graph, vertex_t from, vertex_t to, capacity_t amount) {
    const bool is_open = (graph->capacities[from * graph->count + to] += amount) > 0;
    graph->heads[from] = (graph->heads[from] & ~bit(to)) | (uint64_t)is_open << to;
}

static void fill_matrix(const struct piece *piece, struct tiny_graph *graph, capacity_t *degrees) {
    const vertex_t count = graph->count = piece->vertex_count;
    memset(graph->heads, 0, count * sizeof *graph->heads);
    memset(graph->capacities, 0, (size_t)count * count * sizeof *graph->capacities);
    memset(degrees, 0, count * sizeof *degrees);
    for (size_t i = 0; i < piece->edge_count; i++) {
        const struct capacity_edge edge = piece->edges[i];
        add_arc(graph, edge.from, edge.to, edge.capacity);
        add_arc(graph, edge.to, edge.from, edge.capacity);
        degrees[edge.from] += edge.capacity;
        degrees[edge.to] += edge.capacity;
    }
}

static capacity_t augment(struct tiny_graph *residual, const uint8_t *before, vertex_t source,
                          vertex_t sink) {
    capacity_t amount = CAPACITY_MAX;
    for (vertex_t v = sink; v != source; v = before[v])
        amount = MIN(amount, residual->capacities[before[v] * residual->count + v]);
    for (vertex_t v = sink; amount > 0 && v != source; v = before[v]) {
        add_arc(residual, before[v], v, -amount);
        add_arc(residual, v, before[v], amount);
    }
    return amount;
}

// A breadth-first search, which augments along every shortest path in its tree. Returns their flow,
// and if that is 0, the source's side.
static capacity_t search(struct tiny_graph *residual, vertex_t source, vertex_t sink,
                         uint64_t *side) {
    uint8_t before[TINY_VERTICES];
    uint64_t seen = bit(source) | bit(sink);
    capacity_t sent = 0;
    for (uint64_t layer = bit(source); layer != 0 && sent == 0;) {
        const uint64_t old = seen;
        for (; layer != 0; layer &= layer - 1) {
            const vertex_t tail = first_of(layer);
            if (residual->heads[tail] & bit(sink)) {
                before[sink] = (uint8_t)tail;
                sent += augment(residual, before, source, sink);
            }
            for (uint64_t fresh = sent ? 0 : residual->heads[tail] & ~seen; fresh != 0;
                 fresh &= fresh - 1)
                before[first_of(fresh)] = (uint8_t)tail;
            seen |= residual->heads[tail];
        }
        layer = seen & ~old;
    }
    *side = seen & ~bit(sink);
    return sent;
}

static void cut_from_parent(struct rooted_tree *tree, const struct tiny_graph *graph,
                            vertex_t vertex) {
    struct tiny_graph residual;
    const size_t count = residual.count = graph->count;
    memcpy(residual.heads, graph->heads, count * sizeof *graph->heads);
    memcpy(residual.capacities, graph->capacities, count * count * sizeof *graph->capacities);
    capacity_t value = 0;
    uint64_t side;
    for (capacity_t sent; (sent = search(&residual, vertex, tree->parents[vertex], &side)) > 0;)
        value += sent;
    vertex_t members[TINY_VERTICES], size = 1;
    members[0] = vertex;
    for (side &= ~bit(vertex); side != 0; side &= side - 1)
        members[size++] = first_of(side);
    rooted_tree_cut(tree, (struct vertex_set){members, size}, value);
}

// The first is the root. The others go by falling degree, so that a source is mostly the lighter
// end, and its side small. Returns how many there are.
static vertex_t rank_by_degree(const struct piece *piece, const capacity_t *degrees,
                               vertex_t *order) {
    vertex_t count = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        if (is_link(piece->labels[v]))
            continue;
        vertex_t at = count++;
        for (; at > 1 && degrees[order[at - 1]] < degrees[v]; at--)
            order[at] = order[at - 1];
        order[at] = v;
    }
    return count;
}

void solve_tiny_piece(const struct piece *piece, struct cut_tree *result) {
    struct tiny_graph graph;
    capacity_t degrees[TINY_VERTICES], weights[TINY_VERTICES];
    vertex_t order[TINY_VERTICES] = {0}, parents[TINY_VERTICES];
    fill_matrix(piece, &graph, degrees);
    const vertex_t count = rank_by_degree(piece, degrees, order);
    const vertex_t root = order[0];
    struct rooted_tree tree = rooted_star(parents, weights, piece->vertex_count, root);
    for (vertex_t rank = 1; rank < count; rank++)
        cut_from_parent(&tree, &graph, order[rank]);
    const label_t *labels = piece->labels;
    size_t edge = piece->first_tree_edge;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        if (is_link(labels[v])) {
            close_link(result, labels[v], labels[parents[v]]);
        } else if (v != root) {
            result->ends[edge] = (struct vertex_pair){labels[v], labels[parents[v]]};
            result->weights[edge++] = weights[v];
        }
    }
}
