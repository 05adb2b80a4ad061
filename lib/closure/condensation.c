// Most graphs that people bring are acyclic, so a topological sort (Kahn, 1962) is tried first: it
// works a level at a time, and so can wait for many cache misses at once, which a depth-first
// search cannot. Only if it stops at a cycle are the strong components searched for and contracted,
// and then it is run again. A giant component is contracted before either.
#include "closure/condensation.h"

#include "base/memory.h"
#include "base/threads.h"
#include "closure/giant_component.h"
#include "graph/strong_components.h"

#include <string.h>

enum {
    PREFETCH_DISTANCE = 16,
    RENAMING_GRAIN = 1 << 16,
    // The sort takes at most this many vertices at once, so that what it has prefetched for their
    // arcs is still in the cache when it follows them.
    SORTED_AT_ONCE = 256,
    // Degrees beyond 2^10 count no more, so that one vertex with arcs to all decides little.
    MOST_HUB_BITS = 10,
};

// The graph as far as it is contracted. Its vertices are called labels.
struct contracted_digraph {
    vertex_t label_count;
    const struct vertex_pair *arcs;
    size_t arc_count;
    struct vertex_pair *own_arcs; // NULL while `arcs` are the job's
    struct digraph graph;
    enum status status;     // of building `graph`
    uint32_t *arcs_waiting; // for each label, the arcs to it that the sort has not yet followed
};

struct renaming {
    vertex_t *items;
    const vertex_t *names;
};

static void rename_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct renaming renaming = *(const struct renaming *)context;
    for (size_t index = begin; index < end; index++)
        renaming.items[index] = renaming.names[renaming.items[index]];
}

static void rename_all(vertex_t *items, size_t count, const vertex_t *names) {
    parallel_ranges(count, RENAMING_GRAIN, rename_range, &(struct renaming){items, names});
}

static enum status take_own_arcs(struct contracted_digraph *draft) {
    if (!draft->own_arcs)
        draft->own_arcs = memory_array(draft->arc_count, sizeof *draft->own_arcs);
    return draft->own_arcs ? STATUS_OK : STATUS_NO_MEMORY;
}

// Renames the ends of the arcs, and drops the loops that this makes.
static enum status contract(struct contracted_digraph *draft, const vertex_t *names,
                            vertex_t name_count) {
    TRY(take_own_arcs(draft));
    const struct vertex_pair *arcs = draft->arcs;
    size_t kept = 0;
    for (size_t arc = 0; arc < draft->arc_count; arc++) {
        if (arc + PREFETCH_DISTANCE < draft->arc_count) {
            __builtin_prefetch(&names[arcs[arc + PREFETCH_DISTANCE].from]);
            __builtin_prefetch(&names[arcs[arc + PREFETCH_DISTANCE].to]);
        }
        const struct vertex_pair ends = {names[arcs[arc].from], names[arcs[arc].to]};
        draft->own_arcs[kept] = ends;
        kept += ends.from != ends.to;
    }
    draft->arcs = draft->own_arcs;
    draft->arc_count = kept;
    draft->label_count = name_count;
    return STATUS_OK;
}

static void build_or_count(void *context, size_t task, unsigned worker) {
    (void)worker;
    struct contracted_digraph *draft = context;
    const struct vertex_pair *arcs = draft->arcs;
    if (task == 0) {
        draft->status = digraph_build(draft->label_count, arcs, draft->arc_count, &draft->graph);
        return;
    }
    memset(draft->arcs_waiting, 0, draft->label_count * sizeof *draft->arcs_waiting);
    for (size_t arc = 0; arc < draft->arc_count; arc++)
        draft->arcs_waiting[arcs[arc].to] += arcs[arc].from != arcs[arc].to;
}

static enum status build_graph(struct contracted_digraph *draft) {
    digraph_free(&draft->graph);
    parallel_for(2, build_or_count, draft);
    return draft->status;
}

static uint64_t hub_bits(uint32_t degree) {
    return (uint64_t)degree * MIN(bit_length(degree), (unsigned)MOST_HUB_BITS);
}

// Whether the mean arc's tail has clearly more arcs out than its head has in, by their logarithms.
static bool spreads_out(const struct contracted_digraph *draft) {
    uint64_t out = 0, in = 0;
    for (vertex_t label = 0; label < draft->label_count; label++) {
        out += hub_bits(digraph_degree(&draft->graph, label));
        in += hub_bits(draft->arcs_waiting[label]);
    }
    return out > in + draft->arc_count / 2;
}

static enum status turn_round(struct contracted_digraph *draft) {
    TRY(take_own_arcs(draft));
    for (size_t arc = 0; arc < draft->arc_count; arc++)
        draft->own_arcs[arc] = (struct vertex_pair){draft->arcs[arc].to, draft->arcs[arc].from};
    draft->arcs = draft->own_arcs;
    return build_graph(draft);
}

// Lists the labels in `order`, and their arcs but the loops in `sorted`, with heads that are still
// labels. Returns whether it got through them all. `order` needs one spare place.
static bool sort_by_depth(const struct contracted_digraph *draft, vertex_t *order,
                          struct digraph *sorted) {
    const struct digraph graph = draft->graph;
    uint32_t *waiting = draft->arcs_waiting;
    size_t count = 0;
    for (vertex_t label = 0; label < graph.vertex_count; label++) {
        order[count] = label;
        count += waiting[label] == 0;
    }
    uint32_t listed = 0, followed = 0;
    for (size_t next = 0; next < count;) {
        const size_t end = MIN(count, next + SORTED_AT_ONCE);
        for (size_t at = next; at < end; at++)
            __builtin_prefetch(&graph.heads[graph.first[order[at]]]);
        for (; next < end; next++) {
            const vertex_t tail = order[next];
            for (uint32_t arc = graph.first[tail], last = graph.first[tail + 1]; arc < last;
                 arc++) {
                const vertex_t head = sorted->heads[listed] = graph.heads[arc];
                __builtin_prefetch(&waiting[head]);
                listed += head != tail;
            }
            sorted->first[next + 1] = listed;
        }
        for (; followed < listed; followed++) {
            const vertex_t head = order[count] = sorted->heads[followed];
            __builtin_prefetch(&graph.first[head]);
            count += --waiting[head] == 0;
        }
    }
    return count == graph.vertex_count;
}

static enum status try_sorting(struct contracted_digraph *draft, vertex_t *order,
                               struct digraph *sorted, bool *is_acyclic) {
    TRY(digraph_allocate(draft->label_count, draft->arc_count, sorted));
    *is_acyclic = sort_by_depth(draft, order, sorted);
    if (!*is_acyclic)
        digraph_free(sorted);
    return STATUS_OK;
}

static enum status contract_cycles(struct contracted_digraph *draft, struct condensation *graph) {
    vertex_t *component_of_label = draft->arcs_waiting, count;
    TRY(strong_components(&draft->graph, component_of_label, &count));
    rename_all(graph->component, graph->vertex_count, component_of_label);
    TRY(contract(draft, component_of_label, count));
    return build_graph(draft);
}

static enum status mark_cyclic(const struct closure_job *job, struct condensation *graph,
                               uint32_t *sizes) {
    const vertex_t count = graph->dag.vertex_count;
    graph->cyclic = memory_zeroed(count, sizeof *graph->cyclic);
    if (!graph->cyclic)
        return STATUS_NO_MEMORY;
    graph->has_cycles = digraph_arc_count(&graph->dag) < job->arc_count;
    if (!graph->has_cycles)
        return STATUS_OK;
    count_members(graph, NULL, sizes);
    for (vertex_t component = 0; component < count; component++)
        graph->cyclic[component] = sizes[component] > 1;
    for (size_t arc = 0; arc < job->arc_count; arc++)
        if (job->arcs[arc].from == job->arcs[arc].to)
            graph->cyclic[graph->component[job->arcs[arc].from]] = true;
    return STATUS_OK;
}

static enum status condense_draft(const struct closure_job *job, enum arc_direction direction,
                                  struct contracted_digraph *draft, struct pool *pool,
                                  struct condensation *graph) {
    vertex_t label_count;
    TRY(label_giant_component(job->vertex_count, job->arcs, job->arc_count, graph->component,
                              &label_count));
    if (label_count < job->vertex_count)
        TRY(contract(draft, graph->component, label_count));
    vertex_t *order = pool_array(pool, (size_t)label_count + 1, sizeof *order);
    draft->arcs_waiting = pool_array(pool, label_count, sizeof *draft->arcs_waiting);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(build_graph(draft));
    graph->is_reversed = direction == ARCS_EITHER_WAY && spreads_out(draft);
    if (graph->is_reversed)
        TRY(turn_round(draft));
    bool is_acyclic;
    TRY(try_sorting(draft, order, &graph->dag, &is_acyclic));
    if (!is_acyclic) {
        TRY(contract_cycles(draft, graph));
        TRY(try_sorting(draft, order, &graph->dag, &is_acyclic));
    }
    vertex_t *numbers = draft->arcs_waiting;
    for (vertex_t number = 0; number < draft->label_count; number++)
        numbers[order[number]] = number;
    rename_all(graph->dag.heads, digraph_arc_count(&graph->dag), numbers);
    rename_all(graph->component, graph->vertex_count, numbers);
    return mark_cyclic(job, graph, order);
}

enum status condense(const struct closure_job *job, enum arc_direction direction,
                     struct condensation *graph) {
    monitor_progress(job->monitor, "finding the strong components");
    *graph = (struct condensation){.vertex_count = job->vertex_count};
    graph->component = memory_array(job->vertex_count, sizeof *graph->component);
    if (!graph->component)
        return STATUS_NO_MEMORY;
    struct pool pool = {0};
    struct contracted_digraph draft = {job->vertex_count, job->arcs, .arc_count = job->arc_count};
    const enum status status = condense_draft(job, direction, &draft, &pool, graph);
    digraph_free(&draft.graph);
    memory_free(draft.own_arcs);
    pool_release(&pool);
    monitor_count(job->monitor, "components", graph->dag.vertex_count);
    return status;
}

void condensation_free(struct condensation *graph) {
    digraph_free(&graph->dag);
    memory_free(graph->component);
    memory_free(graph->cyclic);
    *graph = (struct condensation){0};
}

void count_members(const struct condensation *graph, const bool *marks, uint32_t *counts) {
    const bool all_are_single = !marks && graph->dag.vertex_count == graph->vertex_count;
    for (vertex_t component = 0; component < graph->dag.vertex_count; component++)
        counts[component] = all_are_single;
    for (vertex_t vertex = 0; !all_are_single && vertex < graph->vertex_count; vertex++)
        if (!marks || marks[vertex])
            counts[graph->component[vertex]]++;
}
