#include "graph/repeats.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/sort.h"

static uint64_t pair_key(struct vertex_pair ends, bool directed) {
    if (directed || ends.from <= ends.to)
        return (uint64_t)ends.from << 32 | ends.to;
    return (uint64_t)ends.to << 32 | ends.from;
}

// Edge numbers as values, with the edges of each pair together and in input order.
static struct keyed *group_by_pair(const struct edge_list *edges, bool directed) {
    struct keyed *order = memory_array(edges->count, sizeof *order);
    if (!order)
        return NULL;
    vertex_t highest = 0;
    for (size_t edge = 0; edge < edges->count; edge++)
        highest = MAX(highest, MAX(edges->ends[edge].from, edges->ends[edge].to));
    // Keys without a gap in the middle take the radix sort fewer passes.
    for (size_t edge = 0; edge < edges->count; edge++) {
        const uint64_t key = pair_key(edges->ends[edge], directed);
        order[edge] = (struct keyed){(key >> 32) * ((uint64_t)highest + 1) + (uint32_t)key, edge};
    }
    if (sort_keyed(order, edges->count) == STATUS_OK)
        return order;
    memory_free(order);
    return NULL;
}

static size_t run_length(const struct keyed *run, size_t most) {
    size_t length = 1;
    while (length < most && run[length].key == run[0].key)
        length++;
    return length;
}

static struct decimal combine_two(struct decimal kept, struct decimal next, enum duplicates rule,
                                  bool *rounded) {
    if (rule == DUPLICATES_SUM)
        return decimal_add(kept, next, rounded);
    if (kept.exponent == DECIMAL_NAN || next.exponent == DECIMAL_NAN)
        return (struct decimal){1, DECIMAL_NAN};
    return (decimal_compare(next, kept) > 0) == (rule == DUPLICATES_MAX) ? next : kept;
}

static enum status combine_run(struct edge_list *edges, const struct keyed *run, size_t length,
                               enum duplicates rule, bool *any_rounded) {
    struct decimal weight = edge_weight(edges, run[0].value);
    bool rounded = false, all_integers = weight.exponent == 0;
    for (size_t i = 1; i < length; i++) {
        const struct decimal next = edge_weight(edges, run[i].value);
        all_integers &= next.exponent == 0;
        weight = combine_two(weight, next, rule, &rounded);
        edges->ends[run[i].value].from = NO_VERTEX;
    }
    if (rounded && all_integers)
        return STATUS_OVERFLOW;
    *any_rounded |= rounded;
    return edge_list_set_weight(edges, run[0].value, weight);
}

static enum status combine_pairs(struct edge_list *edges, enum duplicates rule, bool directed,
                                 bool *rounded) {
    struct keyed *order = group_by_pair(edges, directed);
    if (!order)
        return STATUS_NO_MEMORY;
    enum status status = STATUS_OK;
    for (size_t at = 0, length; at < edges->count && status == STATUS_OK; at += length) {
        length = run_length(order + at, edges->count - at);
        status = combine_run(edges, order + at, length, rule, rounded);
    }
    memory_free(order);
    edge_list_sweep(edges, false);
    return status;
}

enum status combine_duplicates(struct edge_list *edges, enum duplicates rule, bool directed) {
    bool rounded = false;
    return rule == DUPLICATES_KEPT ? STATUS_OK : combine_pairs(edges, rule, directed, &rounded);
}

enum status sum_duplicates(struct edge_list *edges, bool directed, bool *rounded) {
    *rounded = false;
    return combine_pairs(edges, DUPLICATES_SUM, directed, rounded);
}

static uint64_t weight_hash(struct decimal weight) {
    return mix_bits((uint64_t)weight.digits) + (uint64_t)weight.exponent * 0x9e3779b97f4a7c15U;
}

uint64_t mirror_imbalance(const struct edge_list *batch) {
    uint64_t sum = 0;
    for (size_t edge = 0; edge < batch->count; edge++) {
        const struct vertex_pair ends = batch->ends[edge];
        const uint64_t hash =
            mix_bits(pair_key(ends, false) + weight_hash(edge_weight(batch, edge)));
        sum += hash * (uint64_t)((ends.from < ends.to) - (ends.from > ends.to));
    }
    return sum;
}

bool seems_mirrored(const struct edge_list *edges) {
    size_t first = 0;
    while (first < edges->count && edges->ends[first].from == edges->ends[first].to)
        first++;
    if (first == edges->count)
        return false;
    const struct vertex_pair ends = edges->ends[first];
    return edge_list_has(edges, (struct vertex_pair){ends.to, ends.from}) &&
           mirror_imbalance(edges) == 0;
}

static bool points_up(const struct edge_list *edges, size_t edge) {
    return edges->ends[edge].from < edges->ends[edge].to;
}

// Matches the edges of one pair with their twins, and flags the later of each in `is_twin`.
static enum status match_twins(const struct edge_list *edges, struct keyed *run, size_t length,
                               bool *is_twin, bool *matched) {
    if (length > 2) {
        for (size_t i = 0; i < length; i++)
            run[i].key = weight_hash(edge_weight(edges, run[i].value));
        TRY(sort_keyed(run, length));
    }
    for (size_t up = 0, down = 0;; up++, down++) {
        while (up < length && !points_up(edges, run[up].value))
            up++;
        while (down < length && points_up(edges, run[down].value))
            down++;
        *matched = up == length && down == length;
        if (up == length || down == length ||
            decimal_compare(edge_weight(edges, run[up].value),
                            edge_weight(edges, run[down].value)) != 0)
            return STATUS_OK;
        is_twin[MAX(run[up].value, run[down].value)] = true;
    }
}

enum status fold_mirrored(struct edge_list *edges, bool *folded) {
    *folded = seems_mirrored(edges);
    if (!*folded)
        return STATUS_OK;
    struct keyed *order = group_by_pair(edges, false);
    bool *is_twin = memory_zeroed(edges->count, sizeof *is_twin);
    enum status status = order && is_twin ? STATUS_OK : STATUS_NO_MEMORY;
    for (size_t at = 0, length; at < edges->count && status == STATUS_OK && *folded; at += length) {
        length = run_length(order + at, edges->count - at);
        const struct vertex_pair ends = edges->ends[order[at].value];
        if (ends.from != ends.to)
            status = match_twins(edges, order + at, length, is_twin, folded);
    }
    if (status == STATUS_OK && *folded) {
        for (size_t edge = 0; edge < edges->count; edge++)
            if (is_twin[edge])
                edges->ends[edge].from = NO_VERTEX;
        edge_list_sweep(edges, false);
    }
    memory_free(order);
    memory_free(is_twin);
    return status;
}
