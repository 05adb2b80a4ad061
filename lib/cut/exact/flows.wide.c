// The deterministic method: n - 1 flows, each from one more vertex to all those before it, as in
// Hao and Orlin (1994). A minimum cut that has the first vertex behind it is found at the first
// source on its other side. A directed graph is run twice, the second time with its arcs reversed.
// Each flow stops at the lightest cut so far; sink/growing_sink.wide.c tells what they cost.
//
// The default method has already tried each vertex alone, and so skips many flows. A vertex with
// half its degree or more attached to the sink needs none: a lighter cut that has it on the far
// side gets no heavier without it. This is Padberg and Rinaldi's second test, with the sink as one
// vertex.
#include "cut/exact/flows.h"

#include "base/union_find.h"
#include "cut/min_cut.h"
#include "cut/sink/gather.h"
#include "cut/sink/reverse_arcs.h"
#include "graph/capacities/capacity.h"

#include <string.h>

#define NO_BUDGET UINT64_MAX

enum {
    FLOWS_PER_REPORT = 1 << 10
};

struct flow_run {
    struct growing_sink sink;
    vertex_t *order; // in which the vertices were absorbed
    // The lightest cut leaves lighter_side, or if that is empty enters the first `prefix` vertices.
    vertex_t *lighter_side;
    vertex_t lighter_count, prefix;
    vertex_t flows;
};

// A hub gives many vertices deficit at once.
static vertex_t busiest_vertex(const struct adjacency *graph) {
    vertex_t busiest = 0;
    for (vertex_t v = 1; v < graph->vertex_count; v++)
        if (graph->first[v + 1] - graph->first[v] >
            graph->first[busiest + 1] - graph->first[busiest])
            busiest = v;
    return busiest;
}

static void absorb(struct flow_run *run, vertex_t vertex) {
    struct growing_sink *sink = &run->sink;
    run->order[sink->absorbed] = vertex;
    sink_absorb(sink, vertex);
    if (sink->total_deficit < sink->demand && sink->absorbed < sink->graph.vertex_count) {
        sink_set_demand(sink, sink->total_deficit);
        run->lighter_count = 0;
        run->prefix = sink->absorbed;
    }
}

static void send_flow(struct flow_run *run, vertex_t source) {
    struct growing_sink *sink = &run->sink;
    if (sink->slack && sink->slack[source] <= 0)
        return;
    run->flows++;
    if (sink->slack ? sink_gather_with_followers(sink, source, sink->demand, false)
                    : sink_gather(sink, source, sink->demand))
        return;
    sink_set_demand(sink, sink->search.gathered);
    run->lighter_count = sink->search.reached_count;
    memcpy(run->lighter_side, sink->search.reached,
           sink->search.reached_count * sizeof *sink->search.reached);
}

static void complement_side(struct shrinking_graph *shrinking) {
    for (vertex_t v = 0; v < shrinking->input_count; v++)
        shrinking->side[v] = !shrinking->side[v];
}

static void offer_lightest(struct shrinking_graph *shrinking, const struct flow_run *run) {
    if (run->lighter_count > 0) {
        shrinking_offer(shrinking, run->sink.demand, run->lighter_side, run->lighter_count);
    } else if (run->prefix > 0) {
        shrinking_offer(shrinking, run->sink.demand, run->order, run->prefix);
        complement_side(shrinking);
    }
}

// Earlier joins are dropped. They and these each keep some lightest cut, but perhaps not the same.
static void join_absorbed(struct shrinking_graph *shrinking, const struct flow_run *run) {
    sets_reset(shrinking->sets, shrinking->graph.vertex_count);
    for (vertex_t i = 1; i < run->sink.absorbed; i++)
        sets_join(shrinking->sets, run->order[0], run->order[i]);
}

// Returns whether it got to the end. While the demand is positive, so is the cut around the sink,
// and there is a next source.
static bool grow(struct flow_run *run, capacity_t bound, uint64_t budget,
                 const struct monitor *monitor) {
    struct growing_sink *sink = &run->sink;
    sink_set_demand(sink, bound);
    absorb(run, busiest_vertex(&sink->graph));
    while (sink->demand > 0 && sink->absorbed < sink->graph.vertex_count) {
        if (sink->arcs_searched > budget && sink->demand < bound)
            return false;
        if (sink->absorbed % FLOWS_PER_REPORT == 0)
            monitor_progress(monitor, "vertex %u of %u", sink->absorbed, sink->graph.vertex_count);
        const vertex_t source = sink_next_source(sink);
        send_flow(run, source);
        absorb(run, source);
    }
    return true;
}

// The side that it offers is the one that the cut's arcs leave. With NO_BUDGET it sends every flow.
static enum status run_flows(struct shrinking_graph *shrinking, const uint32_t *reverse,
                             uint64_t budget, const struct monitor *monitor,
                             struct flow_tally *tally, bool *finished) {
    struct flow_run run = {0};
    enum status status = sink_open(&run.sink, &shrinking->graph, reverse);
    struct pool *pool = &run.sink.pool;
    run.order = pool_array(pool, shrinking->graph.vertex_count, sizeof *run.order);
    run.lighter_side = pool_array(pool, shrinking->graph.vertex_count, sizeof *run.lighter_side);
    if (pool->failed)
        status = STATUS_NO_MEMORY;
    else if (budget != NO_BUDGET)
        status = sink_track_slack(&run.sink);
    if (status == STATUS_OK) {
        *finished = grow(&run, shrinking->bound, budget, monitor);
        offer_lightest(shrinking, &run);
        if (!*finished)
            join_absorbed(shrinking, &run);
        tally->flows += run.flows;
        tally->arcs_searched += run.sink.arcs_searched;
    }
    pool_release(pool);
    return status;
}

enum status reduce_by_flows(struct shrinking_graph *shrinking, uint64_t budget,
                            const struct monitor *monitor, struct flow_tally *tally,
                            bool *finished) {
    uint32_t *reverse = pair_reverse_arcs(&shrinking->graph);
    if (!reverse)
        return STATUS_NO_MEMORY;
    const enum status status = run_flows(shrinking, reverse, budget, monitor, tally, finished);
    if (status == STATUS_OK && !*finished)
        take_back_flow(&shrinking->graph, reverse);
    memory_free(reverse);
    return status;
}

// Without this start, the bound could fall in n small steps.
static void offer_least_out_degree(struct shrinking_graph *shrinking) {
    vertex_t lightest = 0;
    capacity_t least = CAPACITY_MAX;
    for (vertex_t v = 0; v < shrinking->graph.vertex_count; v++) {
        const capacity_t degree = adjacency_degree(&shrinking->graph, v);
        if (degree < least) {
            least = degree;
            lightest = v;
        }
    }
    shrinking_offer(shrinking, least, &lightest, 1);
}

static enum status cut_one_way(struct shrinking_graph *shrinking, const struct network *network,
                               bool reversed, const struct monitor *monitor,
                               struct flow_tally *tally) {
    adjacency_free(&shrinking->graph);
    TRY(adjacency_build(network, &shrinking->graph));
    uint32_t *reverse = pair_reverse_arcs(&shrinking->graph);
    if (!reverse)
        return STATUS_NO_MEMORY;
    if (network->directed)
        direct_capacities(&shrinking->graph, reverse, network, reversed);
    const capacity_t before = shrinking->bound;
    offer_least_out_degree(shrinking);
    bool finished;
    const enum status status = run_flows(shrinking, reverse, NO_BUDGET, monitor, tally, &finished);
    if (reversed && shrinking->bound < before)
        complement_side(shrinking);
    memory_free(reverse);
    return status;
}

enum status WIDTH_NAME(cut_by_flows)(const struct network *network,
                                     const struct cut_options *options, struct cut *cut) {
    struct shrinking_graph shrinking;
    struct flow_tally tally = {0};
    enum status status = shrinking_open(&shrinking, network->vertex_count, cut->side);
    if (status == STATUS_OK)
        status = cut_one_way(&shrinking, network, false, options->monitor, &tally);
    if (status == STATUS_OK && network->directed && shrinking.bound > 0)
        status = cut_one_way(&shrinking, network, true, options->monitor, &tally);
    cut->value = shrinking.bound;
    shrinking_close(&shrinking);
    monitor_count(options->monitor, "flows", tally.flows);
    monitor_count(options->monitor, "arcs_searched", tally.arcs_searched);
    return status;
}
