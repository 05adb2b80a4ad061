// The components are numbered by a depth-first search, so that those first reached from one of them
// form a run. The search starts with the longest paths, measured in vertices: the giant component
// and the main lines of descent, which most others reach, then stay in one piece whatever the order
// of the input.
#include "closure/condensation.h"

#include "base/memory.h"
#include "base/sort.h"
#include "closure/core.h"
#include "graph/strong_components.h"

enum {
    PREFETCH_ARCS = 16
};

// The components as strong_components numbers them, with arcs that lead to lower numbers.
struct draft {
    vertex_t count;
    struct vertex_pair *arcs;
    size_t arc_count;
    struct digraph dag;
    bool *cyclic;      // it has several vertices
    bool *entered;     // some arc leads to it
    uint32_t *heights; // the most vertices on a path from it
    vertex_t *numbers; // the final ones
    struct keyed *roots;
    struct step {
        vertex_t component;
        uint32_t arc;
    } * path;
};

// Renames the ends of the arcs into the draft's own array, and drops the loops that this makes.
static void rename_arcs(struct draft *draft, const struct vertex_pair *arcs, size_t arc_count,
                        const vertex_t *names) {
    size_t kept = 0;
    for (size_t arc = 0; arc < arc_count; arc++) {
        if (arc + PREFETCH_ARCS < arc_count) {
            __builtin_prefetch(&names[arcs[arc + PREFETCH_ARCS].from]);
            __builtin_prefetch(&names[arcs[arc + PREFETCH_ARCS].to]);
        }
        const struct vertex_pair ends = {names[arcs[arc].from], names[arcs[arc].to]};
        draft->arcs[kept] = ends;
        kept += ends.from != ends.to;
    }
    draft->arc_count = kept;
}

// Fills in the component of each vertex, and the draft's count and arcs.
static enum status find_components(struct draft *draft, vertex_t vertex_count,
                                   const struct vertex_pair *arcs, size_t arc_count,
                                   vertex_t *component) {
    vertex_t label_count;
    TRY(label_core(vertex_count, arcs, arc_count, component, &label_count));
    if (label_count < vertex_count) {
        rename_arcs(draft, arcs, arc_count, component);
        arcs = draft->arcs;
        arc_count = draft->arc_count;
    }
    struct digraph graph;
    TRY(digraph_build(label_count, arcs, arc_count, &graph));
    vertex_t *of_label = memory_array(label_count, sizeof *of_label);
    const enum status status =
        of_label ? strong_components(&graph, of_label, &draft->count) : STATUS_NO_MEMORY;
    if (status == STATUS_OK) {
        rename_arcs(draft, arcs, arc_count, of_label);
        for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
            component[vertex] = of_label[component[vertex]];
    }
    memory_free(of_label);
    digraph_free(&graph);
    return status;
}

// Adds to each component's size the height of its tallest child, and makes that child the first.
static void measure_heights(struct draft *draft) {
    const struct digraph *dag = &draft->dag;
    for (vertex_t tail = 0; tail < draft->count; tail++) {
        vertex_t *children = dag->heads + dag->first[tail];
        uint32_t tallest = 0;
        for (uint32_t index = 0; index < digraph_degree(dag, tail); index++) {
            const vertex_t child = children[index];
            draft->entered[child] = true;
            if (draft->heights[child] > tallest) {
                tallest = draft->heights[child];
                children[index] = children[0];
                children[0] = child;
            }
        }
        draft->cyclic[tail] = draft->heights[tail] > 1;
        draft->heights[tail] += tallest;
    }
}

// Numbers the components downwards from `*unused` as the search leaves them.
static void number_from(struct draft *draft, vertex_t root, vertex_t *unused) {
    const struct digraph *dag = &draft->dag;
    size_t depth = 0;
    draft->path[depth++] = (struct step){root, dag->first[root]};
    while (depth > 0) {
        struct step *step = &draft->path[depth - 1];
        if (step->arc == dag->first[step->component + 1]) {
            draft->numbers[step->component] = --*unused;
            depth--;
            continue;
        }
        const vertex_t child = dag->heads[step->arc++];
        if (draft->numbers[child] == NO_VERTEX)
            draft->path[depth++] = (struct step){child, dag->first[child]};
    }
}

static enum status number_components(struct draft *draft) {
    size_t root_count = 0;
    for (vertex_t component = 0; component < draft->count; component++) {
        draft->numbers[component] = NO_VERTEX;
        if (!draft->entered[component])
            draft->roots[root_count++] = (struct keyed){draft->heights[component], component};
    }
    TRY(sort_keyed(draft->roots, root_count));
    vertex_t unused = draft->count;
    while (root_count > 0)
        number_from(draft, (vertex_t)draft->roots[--root_count].value, &unused);
    return STATUS_OK;
}

static enum status build_numbered_dag(struct draft *draft, struct digraph *dag) {
    for (size_t arc = 0; arc < draft->arc_count; arc++) {
        const struct vertex_pair ends = draft->arcs[arc];
        draft->arcs[arc] = (struct vertex_pair){draft->numbers[ends.to], draft->numbers[ends.from]};
    }
    digraph_free(&draft->dag);
    TRY(digraph_build(draft->count, draft->arcs, draft->arc_count, &draft->dag));
    TRY(digraph_reverse(&draft->dag, dag));
    digraph_drop_repeats(dag);
    return STATUS_OK;
}

static enum status renumber(struct draft *draft, vertex_t vertex_count, struct pool *pool,
                            struct condensation *condensation) {
    draft->cyclic = pool_array(pool, draft->count, sizeof *draft->cyclic);
    draft->entered = pool_zeroed(pool, draft->count, sizeof *draft->entered);
    draft->heights = pool_zeroed(pool, draft->count, sizeof *draft->heights);
    draft->numbers = pool_array(pool, draft->count, sizeof *draft->numbers);
    draft->roots = pool_array(pool, draft->count, sizeof *draft->roots);
    draft->path = pool_array(pool, draft->count, sizeof *draft->path);
    condensation->cyclic = memory_array(draft->count, sizeof *condensation->cyclic);
    if (pool->failed || !condensation->cyclic)
        return STATUS_NO_MEMORY;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
        draft->heights[condensation->component[vertex]]++;
    TRY(digraph_build(draft->count, draft->arcs, draft->arc_count, &draft->dag));
    measure_heights(draft);
    TRY(number_components(draft));
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
        condensation->component[vertex] = draft->numbers[condensation->component[vertex]];
    for (vertex_t component = 0; component < draft->count; component++)
        condensation->cyclic[draft->numbers[component]] = draft->cyclic[component];
    return build_numbered_dag(draft, &condensation->dag);
}

enum status condense(vertex_t vertex_count, const struct vertex_pair *arcs, size_t arc_count,
                     struct condensation *condensation) {
    struct pool pool = {0};
    struct draft draft = {.arcs = pool_array(&pool, arc_count, sizeof *draft.arcs)};
    vertex_t *component = memory_array(vertex_count, sizeof *component);
    *condensation = (struct condensation){.component = component};
    enum status status = STATUS_NO_MEMORY;
    if (draft.arcs && component)
        status = find_components(&draft, vertex_count, arcs, arc_count, component);
    if (status == STATUS_OK)
        status = renumber(&draft, vertex_count, &pool, condensation);
    for (size_t arc = 0; status == STATUS_OK && arc < arc_count; arc++)
        if (arcs[arc].from == arcs[arc].to)
            condensation->cyclic[component[arcs[arc].from]] = true;
    digraph_free(&draft.dag);
    pool_release(&pool);
    return status;
}

void condensation_free(struct condensation *condensation) {
    digraph_free(&condensation->dag);
    memory_free(condensation->component);
    memory_free(condensation->cyclic);
    *condensation = (struct condensation){0};
}
