// Stoer and Wagner (1997). In a maximum-adjacency order, the last vertex alone is a minimum cut
// between it and the one before it; so note that cut, merge the two, and repeat. O(nm log n).
//
// Merged vertices are at first only chained together. The graph is contracted whenever a fixed
// share of its vertices has gone, which keeps the lists short at little cost.
#include "cut/exact/shrinking_graph.h"
#include "cut/min_cut.h"
#include "graph/capacities/capacity.h"
#include "graph/capacities/vertex_heap.h"

enum {
    // That share. Contracting more rarely leaves more arcs inside the chains to be scanned.
    PHASES_PER_CONTRACTION_DIVISOR = 16
};

// shrinking.sets is kept flat: it gives each vertex the head of its chain.
struct stoer_wagner {
    struct shrinking_graph shrinking;
    struct vertex_heap heap;
    vertex_t *next_in_chain;
    vertex_t *members;
    bool *scanned;
};

static void attach_chain(struct stoer_wagner *phases, vertex_t head) {
    const struct adjacency graph = phases->shrinking.graph;
    const vertex_t *head_of = phases->shrinking.sets;
    phases->scanned[head] = true;
    for (vertex_t v = head; v != NO_VERTEX; v = phases->next_in_chain[v])
        for (uint32_t arc = graph.first[v], end = graph.first[v + 1]; arc < end; arc++) {
            const vertex_t other = head_of[graph.neighbours[arc].vertex];
            if (!phases->scanned[other])
                heap_add(&phases->heap, other, graph.neighbours[arc].capacity);
        }
}

static void offer_chain(struct stoer_wagner *phases, vertex_t head, capacity_t value) {
    size_t count = 0;
    for (vertex_t v = head; v != NO_VERTEX; v = phases->next_in_chain[v])
        phases->members[count++] = v;
    shrinking_offer(&phases->shrinking, value, phases->members, count);
}

static void merge_chains(struct stoer_wagner *phases, vertex_t head, vertex_t other) {
    vertex_t tail = other;
    for (vertex_t v = other; v != NO_VERTEX; v = phases->next_in_chain[v]) {
        phases->shrinking.sets[v] = head;
        tail = v;
    }
    phases->next_in_chain[tail] = phases->next_in_chain[head];
    phases->next_in_chain[head] = other;
}

static void run_phase(struct stoer_wagner *phases, vertex_t chain_count) {
    for (vertex_t v = 0; v < phases->shrinking.graph.vertex_count; v++)
        phases->scanned[v] = false;
    struct heap_entry last = {0, 0};
    vertex_t before_last = 0;
    for (vertex_t scanned = 1; scanned < chain_count; scanned++) {
        before_last = phases->members[scanned - 1] = last.vertex;
        attach_chain(phases, before_last);
        // Only the first phase can find the graph disconnected, and then no chain has two members.
        if (phases->heap.count == 0) {
            shrinking_offer(&phases->shrinking, 0, phases->members, scanned);
            return;
        }
        last = heap_pop(&phases->heap);
    }
    offer_chain(phases, last.vertex, last.key);
    merge_chains(phases, MIN(before_last, last.vertex), MAX(before_last, last.vertex));
}

static enum status run_phases(struct stoer_wagner *phases, const struct monitor *monitor) {
    struct shrinking_graph *shrinking = &phases->shrinking;
    vertex_t done = 0;
    while (shrinking->graph.vertex_count > 1 && shrinking->bound > 0) {
        const vertex_t count = shrinking->graph.vertex_count;
        for (vertex_t v = 0; v < count; v++)
            phases->next_in_chain[v] = NO_VERTEX;
        const vertex_t batch = count / PHASES_PER_CONTRACTION_DIVISOR + 1;
        for (vertex_t phase = 0; phase < batch && shrinking->bound > 0; phase++) {
            monitor_progress(monitor, "phase %u of %u", ++done, shrinking->input_count - 1);
            run_phase(phases, count - phase);
        }
        TRY(shrinking_contract(shrinking));
    }
    monitor_count(monitor, "phases", done);
    return STATUS_OK;
}

enum status WIDTH_NAME(cut_by_stoer_wagner)(const struct network *network,
                                            const struct cut_options *options, struct cut *cut) {
    const vertex_t count = network->vertex_count;
    struct pool pool = {0};
    struct stoer_wagner phases = {.heap = heap_new(&pool, count)};
    phases.next_in_chain = pool_array(&pool, count, sizeof *phases.next_in_chain);
    phases.members = pool_array(&pool, count, sizeof *phases.members);
    phases.scanned = pool_array(&pool, count, sizeof *phases.scanned);
    enum status status = shrinking_open(&phases.shrinking, count, cut->side);
    if (status == STATUS_OK)
        status = pool.failed ? STATUS_NO_MEMORY : adjacency_build(network, &phases.shrinking.graph);
    if (status == STATUS_OK)
        status = run_phases(&phases, options->monitor);
    cut->value = phases.shrinking.bound;
    shrinking_close(&phases.shrinking);
    pool_release(&pool);
    return status;
}
