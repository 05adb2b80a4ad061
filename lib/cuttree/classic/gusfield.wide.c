// Gusfield, "Very simple methods for all pairs network flow analysis" (1990), in the form that
// gives a cut tree, not only its values: n - 1 maximum flows in the network itself. The tree starts
// as a star. Each vertex in turn is cut from its parent (rooted_tree.h).
//
// Vertices go by falling degree, so that the source is mostly the lighter end and its side small.
#include "cuttree/piece.h"
#include "cuttree/ranking.h"
#include "cuttree/rooted_tree.h"
#include "flow/local/local_flow.h"
#include "graph/capacities/capacity.h"

static enum status build(const struct piece *whole, struct pool *pool, struct tree_job *job) {
    const vertex_t vertex_count = whole->vertex_count;
    vertex_t *parents = pool_array(pool, vertex_count, sizeof *parents);
    capacity_t *weights = pool_array(pool, vertex_count, sizeof *weights);
    vertex_t *order = pool_array(pool, vertex_count, sizeof *order);
    struct local_graph graph;
    struct local_flow flow;
    TRY(local_graph_build(&graph, pool, vertex_count, whole->edges, whole->edge_count));
    TRY(local_flow_start(&flow, pool, &graph));
    for (vertex_t v = 0; v < vertex_count; v++)
        order[v] = v;
    TRY(rank_descending(graph.degrees, CAPACITY_WIDTH, vertex_count, order));
    struct rooted_tree tree = rooted_star(parents, weights, vertex_count, order[0]);
    for (vertex_t i = 1; i < vertex_count; i++) {
        const capacity_t value = local_flow_between(&flow, order[i], parents[order[i]]);
        rooted_tree_cut(&tree, local_flow_side(&flow), value);
        local_flow_undo(&flow);
        job_count_flows(job, 1, vertex_count);
        job_count_cuts(job, 1);
    }
    for (vertex_t i = 1; i < vertex_count; i++) {
        job->tree->ends[i - 1] = (struct vertex_pair){order[i], parents[order[i]]};
        job->tree->weights[i - 1] = weights[order[i]];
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
