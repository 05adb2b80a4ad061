// Counts, lists and chooses among the minimum cuts, once they are laid out.
#include "cut/all_cuts.h"

#include "base/memory.h"
#include "cut/cactus/cactus.h"
#include "cut/min_cut.h"

#include <string.h>

static enum status lay_out_components(const vertex_t *component, struct all_cuts *cuts) {
    vertex_t *next = cuts->ends = memory_zeroed((size_t)cuts->component_count + 1, sizeof *next);
    if (!next)
        return STATUS_NO_MEMORY;
    for (vertex_t v = 0; v < cuts->vertex_count; v++)
        next[component[v] + 1]++;
    for (vertex_t k = 0; k < cuts->component_count; k++)
        next[k + 1] += next[k];
    for (vertex_t v = 0; v < cuts->vertex_count; v++)
        cuts->order[next[component[v]]++] = v;
    return STATUS_OK;
}

static enum status find_value(const struct network *network, const struct monitor *monitor,
                              amount_t *value) {
    struct cut cut = {.side = memory_array(network->vertex_count, sizeof *cut.side)};
    if (!cut.side)
        return STATUS_NO_MEMORY;
    const enum status status = min_cut(network, &(struct cut_options){.monitor = monitor}, &cut);
    memory_free(cut.side);
    *value = cut.value;
    return status;
}

enum status all_cuts_find(const struct network *network, const struct monitor *monitor,
                          struct all_cuts *cuts) {
    *cuts = (struct all_cuts){.vertex_count = network->vertex_count, .component_count = 1};
    TRY(find_value(network, monitor, &cuts->value));
    cuts->order = memory_array(network->vertex_count, sizeof *cuts->order);
    if (!cuts->order)
        return STATUS_NO_MEMORY;
    if (cuts->value > 0)
        return BY_WIDTH(network, build_cactus)(network, monitor, cuts);
    vertex_t *component = memory_array(network->vertex_count, sizeof *component);
    if (!component)
        return STATUS_NO_MEMORY;
    cuts->component_count = number_components(network, component);
    const enum status status = lay_out_components(component, cuts);
    memory_free(component);
    return status;
}

void all_cuts_free(struct all_cuts *cuts) {
    memory_free(cuts->order);
    memory_free(cuts->ends);
    memory_free(cuts->rows);
    *cuts = (struct all_cuts){0};
}

uint64_t all_cuts_count(const struct all_cuts *cuts) {
    uint64_t count = ((uint64_t)1 << (cuts->component_count - 1)) - 1;
    for (size_t row = 0; row < cuts->row_count; row++)
        count += cuts->rows[row].end_count;
    return count;
}

static struct stretch component_stretch(const struct all_cuts *cuts, vertex_t component) {
    return (struct stretch){component > 0 ? cuts->ends[component - 1] : 0, cuts->ends[component]};
}

// No side that is passed in holds vertex 0, which comes first in `order`. So of two equal sides the
// complement is shown, as by prefer_smaller_side.
static bool visit_smaller(const struct all_cuts *cuts, const struct stretch *side, size_t count,
                          side_visitor *visit, void *context) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += side[i].end - side[i].begin;
    if (2 * size < cuts->vertex_count)
        return visit(context, side, count);
    struct stretch gaps[MOST_COUNTED_COMPONENTS];
    for (size_t i = 0; i <= count; i++)
        gaps[i] = (struct stretch){i > 0 ? side[i - 1].end : 0,
                                   i < count ? side[i].begin : cuts->vertex_count};
    return visit(context, gaps, count + 1);
}

void all_cuts_visit(const struct all_cuts *cuts, side_visitor *visit, void *context) {
    struct stretch side[MOST_COUNTED_COMPONENTS];
    for (uint64_t choice = 1; choice >> (cuts->component_count - 1) == 0; choice++) {
        size_t count = 0;
        for (uint64_t bits = choice; bits; bits &= bits - 1)
            side[count++] = component_stretch(cuts, (vertex_t)__builtin_ctzll(bits) + 1);
        if (!visit_smaller(cuts, side, count, visit, context))
            return;
    }
    for (size_t index = 0; index < cuts->row_count; index++) {
        const struct cut_row row = cuts->rows[index];
        for (uint32_t i = 0; i < row.end_count; i++) {
            side[0] = (struct stretch){row.begin, cuts->ends[row.first_end + i]};
            if (!visit_smaller(cuts, side, 1, visit, context))
                return;
        }
    }
}

static void mark_stretch(const struct all_cuts *cuts, struct stretch stretch, bool *side) {
    for (vertex_t at = stretch.begin; at < stretch.end; at++)
        side[cuts->order[at]] = true;
}

static struct stretch most_even_stretch(const struct all_cuts *cuts) {
    struct stretch best = {0, 0};
    vertex_t best_size = 0;
    for (size_t index = 0; index < cuts->row_count; index++) {
        const struct cut_row row = cuts->rows[index];
        const vertex_t *end = cuts->ends + row.first_end, *stop = end + row.end_count;
        for (uint32_t length = row.end_count; length > 1; length -= length / 2)
            end += end[length / 2] - row.begin <= cuts->vertex_count / 2 ? length / 2 : 0;
        // The best is the last end within half of the vertices, or the one after it.
        for (stop = stop - end > 2 ? end + 2 : stop; end < stop; end++) {
            const vertex_t size = MIN(*end - row.begin, cuts->vertex_count - (*end - row.begin));
            if (size > best_size) {
                best_size = size;
                best = (struct stretch){row.begin, *end};
            }
        }
    }
    return best;
}

// Subset sum over the components' sizes, of which there are O(sqrt n) different ones. For each sum
// that can be made, `last` gets the last size in it; `copies` tells how often that size is used.
static void find_sums(const vertex_t *of_size, vertex_t half, vertex_t *last, vertex_t *copies) {
    vertex_t greatest = 0;
    for (vertex_t size = 1; size <= half && !last[half]; size++) {
        if (of_size[size] == 0)
            continue;
        greatest = MIN(half, greatest + size * of_size[size]);
        for (vertex_t sum = size; sum <= greatest; sum++) {
            if (last[sum] || (sum > size && !last[sum - size]))
                continue;
            copies[sum] = last[sum - size] == size ? copies[sum - size] + 1 : 1;
            if (copies[sum] <= of_size[size])
                last[sum] = size;
        }
    }
}

static enum status mark_even_components(const struct all_cuts *cuts, bool *side) {
    const vertex_t half = cuts->vertex_count / 2;
    struct pool pool = {0};
    vertex_t *of_size = pool_zeroed(&pool, cuts->vertex_count, sizeof *of_size);
    vertex_t *chosen = pool_zeroed(&pool, cuts->vertex_count, sizeof *chosen);
    vertex_t *last = pool_zeroed(&pool, (size_t)half + 1, sizeof *last);
    vertex_t *copies = pool_zeroed(&pool, (size_t)half + 1, sizeof *copies);
    if (pool.failed) {
        pool_release(&pool);
        return STATUS_NO_MEMORY;
    }
    for (vertex_t k = 0; k < cuts->component_count; k++)
        of_size[cuts->ends[k] - component_stretch(cuts, k).begin]++;
    find_sums(of_size, half, last, copies);
    vertex_t sum = half;
    while (!last[sum])
        sum--;
    for (; sum > 0; sum -= last[sum])
        chosen[last[sum]]++;
    for (vertex_t k = 0; k < cuts->component_count; k++) {
        const struct stretch stretch = component_stretch(cuts, k);
        if (chosen[stretch.end - stretch.begin] > 0) {
            chosen[stretch.end - stretch.begin]--;
            mark_stretch(cuts, stretch, side);
        }
    }
    pool_release(&pool);
    return STATUS_OK;
}

enum status all_cuts_most_even(const struct all_cuts *cuts, bool *side) {
    memset(side, 0, cuts->vertex_count * sizeof *side);
    if (cuts->component_count > 1)
        TRY(mark_even_components(cuts, side));
    else
        mark_stretch(cuts, most_even_stretch(cuts), side);
    prefer_smaller_side(side, cuts->vertex_count);
    return STATUS_OK;
}
