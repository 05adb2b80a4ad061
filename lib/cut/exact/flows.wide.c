// The deterministic method: n - 1 flows, each from one more vertex to all those before it, as in
// Hao and Orlin (1994). A minimum cut that has the first vertex behind it is found at the first
// source on its other side. A directed graph is run twice, the second time with its arcs reversed.
// Each flow stops at the lightest cut so far; growing_sink.c tells what they cost.
#include "cut/exact/flows.h"

#include "base/union_find.h"
#include "cut/exact/gather.h"
#include "cut/exact/reverse_arcs.h"
#include "cut/min_cut.h"
#include "graph/capacity.h"

#include <string.h>

enum {
    FLOWS_PER_REPORT = 1 << 10
};

struct flow_run {
    struct growing_sink sink;
    vertex_t *order; // in which the vertices were absorbed
    // The lightest cut leaves lighter_side, or if that is empty enters the first `prefix` vertices.
    vertex_t *lighter_side;
    vertex_t lighter_count, prefix;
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
    if (sink_gather(sink, source, sink->demand))
        return;
    sink_set_demand(sink, sink->vertices[source].deficit);
    run->lighter_count = sink->reached_count;
    memcpy(run->lighter_side, sink->reached, sink->reached_count * sizeof *sink->reached);
}

static void complement_side(struct reduction *reduction) {
    for (vertex_t v = 0; v < reduction->input_count; v++)
        reduction->side[v] = !reduction->side[v];
}

static void offer_lightest(struct reduction *reduction, const struct flow_run *run) {
    if (run->lighter_count > 0) {
        reduction_offer(reduction, run->sink.demand, run->lighter_side, run->lighter_count);
    } else if (run->prefix > 0) {
        reduction_offer(reduction, run->sink.demand, run->order, run->prefix);
        complement_side(reduction);
    }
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
            monitor_progress(monitor, "flow %u of %u", sink->absorbed,
                             sink->graph.vertex_count - 1);
        const vertex_t source = sink_next_source(sink);
        send_flow(run, source);
        absorb(run, source);
    }
    return true;
}

// The side that it offers is the one that the cut's arcs leave.
static enum status run_flows(struct reduction *reduction, const uint32_t *reverse, uint64_t budget,
                             const struct monitor *monitor, struct flow_tally *tally,
                             bool *finished) {
    struct flow_run run = {0};
    enum status status = sink_open(&run.sink, &reduction->graph, reverse);
    struct pool *pool = &run.sink.pool;
    run.order = pool_array(pool, reduction->graph.vertex_count, sizeof *run.order);
    run.lighter_side = pool_array(pool, reduction->graph.vertex_count, sizeof *run.lighter_side);
    if (pool->failed)
        status = STATUS_NO_MEMORY;
    if (status == STATUS_OK) {
        *finished = grow(&run, reduction->bound, budget, monitor);
        offer_lightest(reduction, &run);
        for (vertex_t i = 1; !*finished && i < run.sink.absorbed; i++)
            sets_join(reduction->sets, run.order[0], run.order[i]);
        tally->flows += run.sink.absorbed - 1;
        tally->arcs_searched += run.sink.arcs_searched;
    }
    pool_release(pool);
    return status;
}

enum status reduce_by_flows(struct reduction *reduction, uint64_t budget,
                            const struct monitor *monitor, struct flow_tally *tally,
                            bool *finished) {
    uint32_t *reverse = pair_reverse_arcs(&reduction->graph);
    if (!reverse)
        return STATUS_NO_MEMORY;
    const enum status status = run_flows(reduction, reverse, budget, monitor, tally, finished);
    if (status == STATUS_OK && !*finished)
        take_back_flow(&reduction->graph, reverse);
    memory_free(reverse);
    return status;
}

// Without this start, the bound could fall in n small steps.
static void offer_least_out_degree(struct reduction *reduction) {
    vertex_t lightest = 0;
    capacity_t least = CAPACITY_MAX;
    for (vertex_t v = 0; v < reduction->graph.vertex_count; v++) {
        const capacity_t degree = adjacency_degree(&reduction->graph, v);
        if (degree < least) {
            least = degree;
            lightest = v;
        }
    }
    reduction_offer(reduction, least, &lightest, 1);
}

static enum status cut_one_way(struct reduction *reduction, const struct network *network,
                               bool reversed, const struct monitor *monitor,
                               struct flow_tally *tally) {
    adjacency_free(&reduction->graph);
    TRY(adjacency_build(network, &reduction->graph));
    uint32_t *reverse = pair_reverse_arcs(&reduction->graph);
    if (!reverse)
        return STATUS_NO_MEMORY;
    if (network->directed)
        direct_capacities(&reduction->graph, reverse, network, reversed);
    const capacity_t before = reduction->bound;
    offer_least_out_degree(reduction);
    bool finished;
    const enum status status = run_flows(reduction, reverse, UINT64_MAX, monitor, tally, &finished);
    if (reversed && reduction->bound < before)
        complement_side(reduction);
    memory_free(reverse);
    return status;
}

enum status WIDTH_NAME(cut_by_flows)(const struct network *network,
                                     const struct cut_options *options, struct cut *cut) {
    struct reduction reduction;
    struct flow_tally tally = {0};
    enum status status = reduction_open(&reduction, network->vertex_count, cut->side);
    if (status == STATUS_OK)
        status = cut_one_way(&reduction, network, false, options->monitor, &tally);
    if (status == STATUS_OK && network->directed && reduction.bound > 0)
        status = cut_one_way(&reduction, network, true, options->monitor, &tally);
    cut->value = reduction.bound;
    reduction_close(&reduction);
    monitor_count(options->monitor, "flows", tally.flows);
    monitor_count(options->monitor, "arcs_searched", tally.arcs_searched);
    return status;
}
