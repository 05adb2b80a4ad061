// The transitive reduction of Aho, Garey and Ullman (1972). The input is read once more, so that
// what is kept of it stays in order: an arc of the condensation is given by the first arc of the
// input that stands for it, and a component's cycle takes the place of its first inner arc.
#include "closure/reduction.h"

#define NO_ARC UINT32_MAX

static void drop_implied(struct digraph *dag, const bool *implied) {
    uint32_t kept = 0, arc = 0;
    for (vertex_t tail = 0; tail < dag->vertex_count; tail++) {
        for (; arc < dag->first[tail + 1]; arc++) {
            dag->heads[kept] = dag->heads[arc];
            kept += !implied[arc];
        }
        dag->first[tail + 1] = kept;
    }
}

// The tail must have an arc.
static uint32_t find_arc(const struct digraph *dag, vertex_t tail, vertex_t head) {
    uint32_t arc = dag->first[tail];
    for (uint32_t left = digraph_degree(dag, tail); left > 1; left -= left / 2)
        arc += dag->heads[arc + left / 2] <= head ? left / 2 : 0;
    return dag->heads[arc] == head ? arc : NO_ARC;
}

static struct vertex_pair *put_cycle(const struct reach *reach, vertex_t component,
                                     struct vertex_pair *out) {
    const vertex_t *members = reach->targets.members + reach->targets.first[component];
    const uint32_t size = group_size(reach->targets, component);
    if (size == 1 && reach->job->reflexive)
        return out;
    for (uint32_t index = 0; index < size; index++)
        *out++ = (struct vertex_pair){members[index], members[index + 1 < size ? index + 1 : 0]};
    return out;
}

size_t collect_reduction(struct reach *reach, bool *implied, struct vertex_pair *reduced) {
    struct condensation *graph = &reach->graph;
    drop_implied(&graph->dag, implied);
    bool *arc_done = memset(implied, 0, digraph_arc_count(&graph->dag) * sizeof *implied);
    bool *cycle_due = graph->cyclic;
    struct vertex_pair *out = reduced;
    for (size_t index = 0; index < reach->job->arc_count; index++) {
        const struct vertex_pair ends = reach->job->arcs[index];
        const vertex_t tail = graph->component[ends.from], head = graph->component[ends.to];
        if (tail == head) {
            if (cycle_due[tail])
                out = put_cycle(reach, tail, out);
            cycle_due[tail] = false;
            continue;
        }
        const uint32_t arc = find_arc(&graph->dag, tail, head);
        if (arc != NO_ARC && !arc_done[arc]) {
            arc_done[arc] = true;
            *out++ = ends;
        }
    }
    return (size_t)(out - reduced);
}
