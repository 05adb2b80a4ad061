#include "flow/global/edge_survey.h"

#include "base/threads.h"

struct length_count {
    const struct edge_survey *survey;
    atomic_size_t totals[CAPACITY_LENGTHS];
};

static unsigned capacity_length(amount_t capacity) {
    return capacity >> 64 ? 64 + bit_length((uint64_t)(capacity >> 64))
                          : bit_length((uint64_t)capacity);
}

static void count_lengths(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct length_count *count = context;
    const struct network network = *count->survey->network;
    const uint8_t *roles = count->survey->roles;
    uint32_t lengths[CAPACITY_LENGTHS] = {0};
    for (size_t edge = begin; edge < end; edge++)
        lengths[capacity_length(network_capacity(&network, edge))] +=
            is_inner_edge(roles, network.ends[edge]);
    for (size_t length = 0; length < CAPACITY_LENGTHS; length++)
        if (lengths[length] > 0)
            atomic_fetch_add(&count->totals[length], lengths[length]);
}

enum status survey_edges(const struct network *network, const struct terminals *terminals,
                         struct pool *pool, struct edge_survey *survey) {
    *survey = (struct edge_survey){.network = network, .terminals = terminals};
    survey->roles = pool_zeroed(pool, network->vertex_count, sizeof *survey->roles);
    if (!survey->roles)
        return STATUS_NO_MEMORY;
    mark_roles(terminals, survey->roles);
    struct length_count count = {.survey = survey};
    parallel_ranges(network->edge_count, EDGES_PER_RANGE, count_lengths, &count);
    for (unsigned length = 0; length < CAPACITY_LENGTHS; length++) {
        survey->lengths[length] = atomic_load_explicit(&count.totals[length], memory_order_relaxed);
        survey->longest = survey->lengths[length] > 0 ? length : survey->longest;
    }
    return STATUS_OK;
}
