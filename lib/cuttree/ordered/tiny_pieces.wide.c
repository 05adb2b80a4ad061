// Gusfield's method (see gusfield.c), with a table of all cuts in place of flows. A set of vertices
// is a bit mask. Links follow the cuts from parent to parent, but never take a turn.
#include "cuttree/ordered/tiny_pieces.h"

#include "cuttree/rooted_tree.h"
#include "graph/capacity.h"

static void tabulate_cuts(const struct piece *piece, capacity_t *cuts) {
    capacity_t between[TINY_VERTICES][TINY_VERTICES] = {{0}}, degrees[TINY_VERTICES] = {0};
    for (size_t i = 0; i < piece->edge_count; i++) {
        const struct capacity_edge edge = piece->edges[i];
        between[MAX(edge.from, edge.to)][MIN(edge.from, edge.to)] += edge.capacity;
        degrees[edge.from] += edge.capacity;
        degrees[edge.to] += edge.capacity;
    }
    cuts[0] = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        // First what v adds to the border of each set of earlier vertices, and then that border.
        capacity_t *with_v = cuts + (1U << v);
        with_v[0] = degrees[v];
        for (vertex_t u = 0; u < v; u++)
            for (unsigned set = 0; set < 1U << u; set++)
                with_v[set | 1U << u] = with_v[set] - 2 * between[v][u];
        for (unsigned set = 0; set < 1U << v; set++)
            with_v[set] += cuts[set];
    }
}

static void cut_from_parent(struct rooted_tree *tree, const capacity_t *cuts, vertex_t vertex_count,
                            vertex_t vertex) {
    const unsigned own = 1U << vertex;
    const unsigned others = (1U << vertex_count) - 1 - own - (1U << tree->parents[vertex]);
    unsigned best = own;
    for (unsigned set = others; set != 0; set = (set - 1) & others)
        best = cuts[set | own] < cuts[best] ? set | own : best;
    vertex_t members[TINY_VERTICES] = {vertex}, count = 1;
    for (unsigned rest = best - own; rest != 0; rest &= rest - 1)
        members[count++] = (vertex_t)__builtin_ctz(rest);
    rooted_tree_cut(tree, (struct vertex_set){members, count}, cuts[best]);
}

static void solve(const struct piece *piece, vertex_t root, struct cut_tree *result) {
    capacity_t cuts[1 << TINY_VERTICES], weights[TINY_VERTICES];
    vertex_t parents[TINY_VERTICES];
    struct rooted_tree tree = rooted_star(parents, weights, piece->vertex_count, root);
    tabulate_cuts(piece, cuts);
    const label_t *labels = piece->labels;
    for (vertex_t v = root + 1; v < piece->vertex_count; v++)
        if (!is_link(labels[v]))
            cut_from_parent(&tree, cuts, piece->vertex_count, v);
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

vertex_t finish_tiny_piece(struct piece *piece, struct cut_tree *tree) {
    const vertex_t edge_count = piece->terminal_count - 1;
    vertex_t root = 0;
    while (is_link(piece->labels[root]))
        root++;
    if (edge_count > 0)
        solve(piece, root, tree);
    else
        piece_close_links(piece, tree, piece->labels[root]);
    pieces_free(piece);
    return edge_count;
}
