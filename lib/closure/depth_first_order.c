// The components are numbered by a depth-first search, so that those first reached from one of them
// form a run. The search starts with the longest paths, measured in vertices: the giant component
// and the main lines of descent, which most others reach, then stay in one piece whatever the order
// of the input.
#include "closure/depth_first_order.h"

#include "base/memory.h"
#include "base/sort.h"

#include <string.h>

struct numbering_step {
    vertex_t component;
    uint32_t arc;
};

struct depth_first_numbering {
    struct condensation *graph;
    uint32_t *heights;   // the most vertices on a path from each component
    bool *entered;       // some arc leads to it
    struct keyed *roots; // the other components, by height
    struct numbering_step *path;
    vertex_t *numbers;
};

// Also makes each component's tallest child its first.
static void measure_heights(struct depth_first_numbering *numbering) {
    const struct digraph *dag = &numbering->graph->dag;
    count_members(numbering->graph, NULL, numbering->heights);
    for (vertex_t tail = dag->vertex_count; tail-- > 0;) {
        vertex_t *children = dag->heads + dag->first[tail];
        uint32_t tallest = 0;
        for (uint32_t index = 0; index < digraph_degree(dag, tail); index++) {
            const vertex_t child = children[index];
            numbering->entered[child] = true;
            if (numbering->heights[child] > tallest) {
                tallest = numbering->heights[child];
                children[index] = children[0];
                children[0] = child;
            }
        }
        numbering->heights[tail] += tallest;
    }
}

// Numbers the components downwards from `*unused` as the search leaves them.
static void number_from(struct depth_first_numbering *numbering, vertex_t root, vertex_t *unused) {
    const struct digraph *dag = &numbering->graph->dag;
    size_t depth = 0;
    numbering->path[depth++] = (struct numbering_step){root, dag->first[root]};
    while (depth > 0) {
        struct numbering_step *step = &numbering->path[depth - 1];
        if (step->arc == dag->first[step->component + 1]) {
            numbering->numbers[step->component] = --*unused;
            depth--;
            continue;
        }
        const vertex_t child = dag->heads[step->arc++];
        if (numbering->numbers[child] == NO_VERTEX)
            numbering->path[depth++] = (struct numbering_step){child, dag->first[child]};
    }
}

static enum status number_components(struct depth_first_numbering *numbering) {
    const struct condensation *graph = numbering->graph;
    size_t root_count = 0;
    for (vertex_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const vertex_t component = graph->component[vertex];
        if (!numbering->entered[component])
            numbering->roots[root_count++] =
                (struct keyed){numbering->heights[component], component};
        numbering->entered[component] = true;
    }
    TRY(sort_keyed(numbering->roots, root_count));
    vertex_t unused = graph->dag.vertex_count;
    for (vertex_t component = 0; component < unused; component++)
        numbering->numbers[component] = NO_VERTEX;
    while (root_count > 0)
        number_from(numbering, (vertex_t)numbering->roots[--root_count].value, &unused);
    return STATUS_OK;
}

// Reversing the reversed arcs sorts the heads.
static enum status renumber_arcs(struct digraph *dag, const vertex_t *numbers) {
    struct vertex_pair *arcs = memory_array(digraph_arc_count(dag), sizeof *arcs);
    if (!arcs)
        return STATUS_NO_MEMORY;
    for (vertex_t tail = 0; tail < dag->vertex_count; tail++)
        for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++)
            arcs[arc] = (struct vertex_pair){numbers[dag->heads[arc]], numbers[tail]};
    struct digraph reversed;
    enum status status = digraph_build(dag->vertex_count, arcs, digraph_arc_count(dag), &reversed);
    memory_free(arcs);
    digraph_free(dag);
    if (status == STATUS_OK)
        status = digraph_reverse(&reversed, dag);
    if (status == STATUS_OK)
        digraph_drop_repeats(dag);
    digraph_free(&reversed);
    return status;
}

static enum status renumber(struct depth_first_numbering *numbering) {
    struct condensation *graph = numbering->graph;
    measure_heights(numbering);
    TRY(number_components(numbering));
    for (vertex_t vertex = 0; vertex < graph->vertex_count; vertex++)
        graph->component[vertex] = numbering->numbers[graph->component[vertex]];
    const vertex_t count = graph->dag.vertex_count;
    const bool *was_cyclic = memcpy(numbering->entered, graph->cyclic, count * sizeof(bool));
    for (vertex_t component = 0; component < count; component++)
        graph->cyclic[numbering->numbers[component]] = was_cyclic[component];
    return renumber_arcs(&graph->dag, numbering->numbers);
}

enum status renumber_depth_first(struct condensation *graph) {
    const vertex_t count = graph->dag.vertex_count;
    struct pool pool = {0};
    struct depth_first_numbering numbering = {.graph = graph};
    numbering.heights = pool_array(&pool, count, sizeof *numbering.heights);
    numbering.entered = pool_zeroed(&pool, count, sizeof *numbering.entered);
    numbering.roots = pool_array(&pool, count, sizeof *numbering.roots);
    numbering.path = pool_array(&pool, count, sizeof *numbering.path);
    numbering.numbers = pool_array(&pool, count, sizeof *numbering.numbers);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : renumber(&numbering);
    pool_release(&pool);
    return status;
}
