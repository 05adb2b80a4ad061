// The forest's edges are placed before the others, so an edge that only ties with the worst of its
// path counts as heavier, and the verifier of kkt/ drops it.
#include "forest/verify.h"

#include "base/memory.h"
#include "forest/methods/kkt/path_maxima.h"
#include "forest/weight_keys.h"

// Larger batches go over the forest less often, and take some 50 bytes an edge.
enum {
    BATCH_EDGES_PER_VERTEX = 8,
    LEAST_BATCH_EDGES = 1 << 18,
};

size_t forest_check_batch(const struct forest_check *check) {
    const size_t wanted = (size_t)check->vertex_count * BATCH_EDGES_PER_VERTEX;
    return MIN(MAX(wanted, (size_t)LEAST_BATCH_EDGES), (size_t)MAX_EDGES);
}

static enum status key_edges(const struct forest_check *check, const struct edge_list *batch,
                             struct decimal_edges all, bool *is_asked) {
    const size_t size = check->forest->count;
    for (size_t at = 0; at < all.count; at++) {
        const struct edge_list *list = at < size ? check->forest : batch;
        const size_t index = at < size ? at : at - size;
        const struct decimal weight = edge_weight(list, index);
        const struct vertex_pair ends = list->ends[index];
        all.edges[at] = keyed_edge(key_of_digits(check->heaviest ? -weight.digits : weight.digits),
                                   ends.from, ends.to);
        all.exponents[at] = weight.exponent;
        is_asked[at] = at >= size && ends.from != ends.to;
    }
    if (!check->forest->exponents && !batch->exponents)
        return STATUS_OK;
    struct weight_code *code;
    const enum status status = encode_weights(all, &code);
    weight_code_free(code);
    return status;
}

static enum status check_batch(struct forest_check *check, const struct edge_list *batch) {
    const size_t size = check->forest->count, count = size + batch->count;
    struct pool pool = {0};
    struct minor forest = {0}, graph = {0};
    struct decimal_edges all = {.count = count};
    all.edges = pool_array(&pool, count, sizeof *all.edges);
    all.exponents = pool_array(&pool, count, sizeof *all.exponents);
    bool *is_asked = pool_array(&pool, count, sizeof *is_asked);
    enum status status = pool.failed ? STATUS_NO_MEMORY : key_edges(check, batch, all, is_asked);
    if (status == STATUS_OK)
        status = minor_create(&forest, check->vertex_count, all.edges, size, NULL);
    if (status == STATUS_OK)
        status = minor_create(&graph, check->vertex_count, all.edges, count, is_asked);
    pool_release(&pool);
    if (status == STATUS_OK && graph.count > 0)
        status = drop_heavy_edges(&graph, &forest);
    for (size_t at = 0; status == STATUS_OK && at < graph.count; at++) {
        const size_t index = graph.origins[at] - size;
        status = edge_list_push(&check->light_edges, batch->ends[index], edge_weight(batch, index));
    }
    minor_free(&forest);
    minor_free(&graph);
    return status;
}

enum status forest_check_edges(struct forest_check *check, const struct edge_list *edges) {
    const size_t step = forest_check_batch(check);
    for (size_t begin = 0; begin < edges->count; begin += step) {
        const struct edge_list batch =
            edge_list_slice(edges, begin, MIN(step, edges->count - begin));
        TRY(check_batch(check, &batch));
    }
    return STATUS_OK;
}
