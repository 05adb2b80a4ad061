#include "cut/exact/shrinking_graph.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "graph/capacity.h"

#include <string.h>

enum status reduction_open(struct reduction *reduction, vertex_t vertex_count, bool *side) {
    *reduction = (struct reduction){
        .graph.vertex_count = vertex_count, .input_count = vertex_count, .bound = CAPACITY_MAX};
    reduction->side = side;
    reduction->home = memory_array(vertex_count, sizeof *reduction->home);
    reduction->sets = memory_array(vertex_count, sizeof *reduction->sets);
    reduction->marks = memory_array(vertex_count, sizeof *reduction->marks);
    if (!reduction->home || !reduction->sets || !reduction->marks)
        return STATUS_NO_MEMORY;
    sets_reset(reduction->home, vertex_count);
    sets_reset(reduction->sets, vertex_count);
    return STATUS_OK;
}

void reduction_close(struct reduction *reduction) {
    adjacency_free(&reduction->graph);
    memory_free(reduction->home);
    memory_free(reduction->sets);
    memory_free(reduction->marks);
}

void reduction_offer(struct reduction *reduction, capacity_t value, const vertex_t *members,
                     size_t member_count) {
    if (value >= reduction->bound)
        return;
    reduction->bound = value;
    bool *marks = reduction->marks, *side = reduction->side;
    const vertex_t *home = reduction->home;
    memset(marks, 0, reduction->graph.vertex_count * sizeof *marks);
    for (size_t i = 0; i < member_count; i++)
        marks[members[i]] = true;
    for (vertex_t v = 0, count = reduction->input_count; v < count; v++)
        side[v] = marks[home[v]];
}

vertex_t reduction_set_count(const struct reduction *reduction) {
    vertex_t count = 0;
    for (vertex_t v = 0; v < reduction->graph.vertex_count; v++)
        count += reduction->sets[v] == v;
    return count;
}

vertex_t reduction_number_sets(struct reduction *reduction) {
    const vertex_t groups = sets_number(reduction->sets, reduction->graph.vertex_count);
    for (vertex_t v = 0, count = reduction->input_count; v < count; v++)
        reduction->home[v] = reduction->sets[reduction->home[v]];
    return groups;
}

enum status reduction_contract(struct reduction *reduction) {
    const vertex_t groups = reduction_number_sets(reduction);
    struct adjacency contracted;
    TRY(adjacency_contract(&reduction->graph, reduction->sets, groups, &contracted));
    adjacency_free(&reduction->graph);
    reduction->graph = contracted;
    sets_reset(reduction->sets, groups);
    return STATUS_OK;
}
