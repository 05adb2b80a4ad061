#include "cut/exact/shrinking_graph.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "graph/capacities/capacity.h"

#include <string.h>

enum status shrinking_open(struct shrinking_graph *shrinking, vertex_t vertex_count, bool *side) {
    *shrinking = (struct shrinking_graph){
        .graph.vertex_count = vertex_count, .input_count = vertex_count, .bound = CAPACITY_MAX};
    shrinking->side = side;
    shrinking->home = memory_array(vertex_count, sizeof *shrinking->home);
    shrinking->sets = memory_array(vertex_count, sizeof *shrinking->sets);
    shrinking->marks = memory_array(vertex_count, sizeof *shrinking->marks);
    if (!shrinking->home || !shrinking->sets || !shrinking->marks)
        return STATUS_NO_MEMORY;
    sets_reset(shrinking->home, vertex_count);
    sets_reset(shrinking->sets, vertex_count);
    return STATUS_OK;
}

void shrinking_close(struct shrinking_graph *shrinking) {
    adjacency_free(&shrinking->graph);
    memory_free(shrinking->home);
    memory_free(shrinking->sets);
    memory_free(shrinking->marks);
}

void shrinking_offer(struct shrinking_graph *shrinking, capacity_t value, const vertex_t *members,
                     size_t member_count) {
    if (value >= shrinking->bound)
        return;
    shrinking->bound = value;
    bool *marks = shrinking->marks, *side = shrinking->side;
    const vertex_t *home = shrinking->home;
    memset(marks, 0, shrinking->graph.vertex_count * sizeof *marks);
    for (size_t i = 0; i < member_count; i++)
        marks[members[i]] = true;
    for (vertex_t v = 0, count = shrinking->input_count; v < count; v++)
        side[v] = marks[home[v]];
}

vertex_t shrinking_set_count(const struct shrinking_graph *shrinking) {
    vertex_t count = 0;
    for (vertex_t v = 0; v < shrinking->graph.vertex_count; v++)
        count += shrinking->sets[v] == v;
    return count;
}

vertex_t shrinking_number_sets(struct shrinking_graph *shrinking) {
    const vertex_t groups = sets_number(shrinking->sets, shrinking->graph.vertex_count);
    for (vertex_t v = 0, count = shrinking->input_count; v < count; v++)
        shrinking->home[v] = shrinking->sets[shrinking->home[v]];
    return groups;
}

enum status shrinking_contract(struct shrinking_graph *shrinking) {
    const vertex_t groups = shrinking_number_sets(shrinking);
    struct adjacency contracted;
    TRY(adjacency_contract(&shrinking->graph, shrinking->sets, groups, &contracted));
    adjacency_free(&shrinking->graph);
    shrinking->graph = contracted;
    sets_reset(shrinking->sets, groups);
    return STATUS_OK;
}
