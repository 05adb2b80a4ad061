// The transitive reduction of Aho, Garey and Ullman (1972). What is kept of the input stays in
// order, and a component's cycle takes the place of its first inner arc.
#include "closure/reduction.h"

#include "closure/pair_ends.h"

static struct vertex_pair *put_cycle(const struct closure_job *job, struct component_members groups,
                                     vertex_t component, struct vertex_pair *out) {
    const vertex_t *members = groups.members + groups.first[component];
    const uint32_t size = member_count(groups, component);
    if (size == 1 && job->reflexive)
        return out;
    for (uint32_t index = 0; index < size; index++)
        *out++ = (struct vertex_pair){members[index], members[index + 1 < size ? index + 1 : 0]};
    return out;
}

enum status collect_reduction(const struct closure_job *job, struct condensation *graph,
                              const bool *needed, struct vertex_pair *reduced,
                              size_t *reduced_count) {
    struct pool pool = {0};
    struct component_members groups = {0};
    const enum status status =
        graph->has_cycles ? group_members(graph, NULL, &pool, &groups) : STATUS_OK;
    bool *cycle_due = graph->cyclic;
    struct vertex_pair *out = reduced;
    for (size_t arc = 0; status == STATUS_OK && arc < job->arc_count; arc++) {
        const struct vertex_pair ends = job->arcs[arc];
        // Storing an arc that is not needed saves a branch. After a cycle there may be no room.
        if (!groups.first || needed[arc]) {
            *out = ends;
            out += needed[arc];
            continue;
        }
        const vertex_t component = graph->component[ends.from];
        if (cycle_due[component] && component == graph->component[ends.to]) {
            out = put_cycle(job, groups, component, out);
            cycle_due[component] = false;
        }
    }
    *reduced_count = (size_t)(out - reduced);
    pool_release(&pool);
    return status;
}
