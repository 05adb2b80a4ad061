// An edge that is not in the forest of some of the edges is not in the forest of all. So whenever
// the edges held are many for their vertices, they can be replaced by their forest. That stands
// before all later edges and keeps its ties in order, which leaves the final forest as it would be.
#include "forest/forest.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "forest/methods/forest_methods.h"

#include <string.h>

enum {
    // Each solving goes over the last forest again, so many new edges should come in between.
    CROWD_PER_VERTEX = 16,
    LEAST_CROWD = 1 << 18,
    // Where memory is short it is worth solving more often.
    TIGHT_CROWD_PER_VERTEX = 2,
    BYTES_PER_HELD_EDGE = 96, // with the scratch for solving, and as much again for other uses
};

static enum status quickest_forest(struct forest_job *job) {
    bool local;
    TRY(edges_are_local(job, &local));
    return local ? local_boruvka_forest(job) : filter_kruskal_forest(job);
}

static enum status (*const methods[])(struct forest_job *job) = {
    [FOREST_AUTO] = quickest_forest,   [FOREST_KKT] = kkt_forest,
    [FOREST_BORUVKA] = boruvka_forest, [FOREST_KRUSKAL] = kruskal_forest,
    [FOREST_PRIM] = prim_forest,
};

static enum status reserve_edges(struct forest *forest, const struct edge_list *batch) {
    struct decimal_edges *held = &forest->held;
    const size_t needed = held->count + batch->count;
    if (needed > MAX_EDGES)
        return STATUS_TOO_LARGE;
    if (!memory_reserve(&held->edges, &forest->edge_capacity, needed, sizeof *held->edges))
        return STATUS_NO_MEMORY;
    const bool had_exponents = held->exponents != NULL;
    if (!had_exponents && !batch->exponents)
        return STATUS_OK;
    if (!memory_reserve(&held->exponents, &forest->exponent_capacity, needed,
                        sizeof *held->exponents))
        return STATUS_NO_MEMORY;
    if (!had_exponents)
        memset(held->exponents, 0, held->count * sizeof *held->exponents);
    return STATUS_OK;
}

static void append_exponents(int16_t *out, struct edge_list batch) {
    for (size_t at = 0; at < batch.count; at++) {
        *out = edge_weight(&batch, at).exponent;
        out += batch.ends[at].from != batch.ends[at].to;
    }
}

// Leaves out the loops, and returns how many edges it wrote.
static size_t append_edges(struct keyed *out, struct edge_list batch, int64_t sign) {
    size_t count = 0;
    for (size_t at = 0; at < batch.count; at++) {
        const struct vertex_pair ends = batch.ends[at];
        const int64_t digits = batch.digits ? batch.digits[at] : 1;
        out[count] = keyed_edge(key_of_digits(sign * digits), ends.from, ends.to);
        count += ends.from != ends.to;
    }
    return count;
}

enum status forest_add(struct forest *forest, const struct edge_list *batch,
                       vertex_t vertex_count) {
    struct decimal_edges *held = &forest->held;
    forest->vertex_count = vertex_count;
    if (batch->count == 0)
        return STATUS_OK;
    TRY(reserve_edges(forest, batch));
    if (held->exponents)
        append_exponents(held->exponents + held->count, *batch);
    held->count += append_edges(held->edges + held->count, *batch, forest->heaviest ? -1 : 1);
    return STATUS_OK;
}

bool forest_is_crowded(const struct forest *forest) {
    const size_t count = forest->held.count, vertex_count = forest->vertex_count;
    if (count < LEAST_CROWD)
        return false;
    if (count >= MIN(vertex_count * CROWD_PER_VERTEX, MAX_EDGES - MAX_EDGES / 8))
        return true;
    return count >= vertex_count * TIGHT_CROWD_PER_VERTEX &&
           count >= memory_limit() / BYTES_PER_HELD_EDGE;
}

enum status forest_solve(struct forest *forest) {
    struct decimal_edges *held = &forest->held;
    struct weight_code *code = NULL;
    struct forest_job job = {held->edges,          held->count,  forest->edge_capacity,
                             forest->vertex_count, forest->seed, forest->monitor};
    enum status status = held->exponents ? encode_weights(*held, &code) : STATUS_OK;
    if (status == STATUS_OK)
        status = methods[forest->method](&job);
    held->count = job.count;
    if (status == STATUS_OK && code)
        decode_weights(code, *held);
    weight_code_free(code);
    if (forest->method == FOREST_AUTO)
        monitor_count(forest->monitor, "batches", ++forest->solves);
    return status;
}

enum status forest_finish(struct forest *forest) {
    TRY(forest_solve(forest));
    struct keyed *edges = memory_resize(forest->held.edges, forest->held.count, sizeof *edges);
    if (edges) {
        forest->held.edges = edges;
        forest->edge_capacity = forest->held.count;
    }
    return STATUS_OK;
}

void forest_free(struct forest *forest) {
    memory_free(forest->held.edges);
    memory_free(forest->held.exponents);
    *forest = (struct forest){0};
}

size_t forest_edges_within(const struct forest *forest, struct decimal threshold) {
    const int worse = forest->heaviest ? -1 : 1;
    size_t count = 0;
    while (count < forest_size(forest) &&
           worse * decimal_compare(forest_weight(forest, count), threshold) <= 0)
        count++;
    return count;
}

vertex_t forest_clusters(const struct forest *forest, vertex_t vertex_count, uint64_t wanted,
                         vertex_t *cluster) {
    sets_reset(cluster, vertex_count);
    for (size_t index = 0; index < forest_size(forest) && vertex_count - index > wanted; index++)
        sets_join(cluster, forest_ends(forest, index).from, forest_ends(forest, index).to);
    return sets_number(cluster, vertex_count);
}
