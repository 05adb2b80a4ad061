// Gusfield, "Very simple methods for all pairs network flow analysis" (1990), in the form that
// gives a cut tree, not only its values: n - 1 maximum flows in the network itself. The tree starts
// as a star. Each vertex in turn is cut from its parent, and takes over all of the parent's
// neighbours that lie on its side, those above as well as those below.
//
// Vertices go by falling degree, so that the source is mostly the lighter end and its side small.
#include "cuttree/piece.h"
#include "cuttree/ranking.h"
#include "flow/local_flow.h"
#include "graph/capacity.h"

struct rooted_tree {
    vertex_t *parents; // NO_VERTEX for the root
    capacity_t *weights;
};

static void cut_from_parent(struct rooted_tree *tree, struct local_flow *flow, vertex_t vertex) {
    const vertex_t parent = tree->parents[vertex], above = tree->parents[parent];
    const capacity_t value = local_flow_between(flow, vertex, parent);
    const struct vertex_set side = local_flow_side(flow);
    local_flow_undo(flow);
    tree->weights[vertex] = value;
    for (vertex_t i = 1; i < side.count; i++) {
        const vertex_t member = side.members[i];
        if (tree->parents[member] == parent) {
            tree->parents[member] = vertex;
        } else if (member == above) {
            tree->parents[vertex] = above;
            tree->weights[vertex] = tree->weights[parent];
            tree->parents[parent] = vertex;
            tree->weights[parent] = value;
        }
    }
}

static enum status build(const struct piece *whole, struct pool *pool, struct tree_job *job) {
    const vertex_t vertex_count = whole->vertex_count;
    struct rooted_tree tree = {pool_array(pool, vertex_count, sizeof *tree.parents),
                               pool_array(pool, vertex_count, sizeof *tree.weights)};
    vertex_t *order = pool_array(pool, vertex_count, sizeof *order);
    struct local_graph graph;
    struct local_flow flow;
    TRY(local_graph_build(&graph, pool, vertex_count, whole->edges, whole->edge_count, 1));
    TRY(local_flow_start(&flow, pool, &graph, 0));
    for (vertex_t v = 0; v < vertex_count; v++)
        order[v] = v;
    TRY(rank_descending(graph.degrees, CAPACITY_WIDTH, vertex_count, order));
    for (vertex_t v = 0; v < vertex_count; v++)
        tree.parents[v] = v == order[0] ? NO_VERTEX : order[0];
    for (vertex_t i = 1; i < vertex_count; i++) {
        cut_from_parent(&tree, &flow, order[i]);
        job_count_flows(job, 1, vertex_count);
        job_count_cuts(job, 1);
    }
    for (vertex_t i = 1; i < vertex_count; i++) {
        job->tree->ends[i - 1] = (struct vertex_pair){order[i], tree.parents[order[i]]};
        job->tree->weights[i - 1] = tree.weights[order[i]];
    }
    return STATUS_OK;
}

enum status WIDTH_NAME(tree_by_gusfield)(const struct network *network, struct tree_job *job) {
    struct piece *whole;
    TRY(piece_of_network(network, &whole));
    struct pool pool = {0};
    const enum status status = build(whole, &pool, job);
    pool_release(&pool);
    pieces_free(whole);
    return status;
}
