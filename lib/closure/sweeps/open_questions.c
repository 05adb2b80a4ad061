#include "closure/sweeps/open_questions.h"

#include "base/threads.h"

#include <string.h>

enum {
    PAIR_GRAIN = 1 << 16,
    PREFETCH_DISTANCE = 16,
};

struct source_lookup {
    const struct condensation *graph;
    const struct vertex_pair *pairs;
    const struct open_questions *open;
    vertex_t *sources; // of each pair; the number of components for one that is no question
};

static void look_up_sources(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct source_lookup lookup = *(const struct source_lookup *)context;
    const struct condensation graph = *lookup.graph;
    for (size_t pair = begin; pair < end; pair++) {
        const struct vertex_pair ends = components_of(&graph, lookup.pairs[pair]);
        lookup.sources[pair] = ends.from < ends.to ? ends.from : graph.dag.vertex_count;
    }
    for (size_t pair = begin; lookup.open->is_reduction && pair < end; pair++)
        lookup.open->results[pair] = lookup.sources[pair] < graph.dag.vertex_count;
}

// Repeats the counting sort that built `asked`, with the pairs that are no questions last.
enum status number_questions(const struct condensation *graph, const struct vertex_pair *pairs,
                             size_t pair_count, struct open_questions *open) {
    if (pair_count > UINT32_MAX)
        return STATUS_TOO_LARGE;
    const size_t place_count = (size_t)graph->dag.vertex_count + 1;
    struct pool pool = {0};
    vertex_t *sources = pool_array(&pool, pair_count, sizeof *sources);
    uint32_t *places = pool_array(&pool, place_count, sizeof *places);
    uint32_t *pair_of = pool.failed ? NULL : memory_array(pair_count, sizeof *pair_of);
    if (pair_of) {
        parallel_ranges(pair_count, PAIR_GRAIN, look_up_sources,
                        &(struct source_lookup){graph, pairs, open, sources});
        memcpy(places, open->asked->first, place_count * sizeof *places);
        for (size_t pair = 0; pair < pair_count; pair++) {
            if (pair + 2 * (size_t)PREFETCH_DISTANCE < pair_count) {
                __builtin_prefetch(&places[sources[pair + 2 * (size_t)PREFETCH_DISTANCE]]);
                __builtin_prefetch(&pair_of[places[sources[pair + PREFETCH_DISTANCE]]]);
            }
            pair_of[places[sources[pair]]++] = (uint32_t)pair;
        }
    }
    open->pair_of = pair_of;
    pool_release(&pool);
    return pair_of ? STATUS_OK : STATUS_NO_MEMORY;
}

static void note_path(const struct open_questions *open, uint32_t pair) {
    open->results[pair] = !open->is_reduction;
}

void settle_by_spine(struct open_questions *open, const struct spine_label *labels) {
    const struct digraph asked = *open->asked;
    const uint32_t count = digraph_arc_count(&asked);
    uint32_t kept = 0, question = 0;
    for (vertex_t source = 0; source < asked.vertex_count; source++) {
        for (; question < asked.first[source + 1]; question++) {
            if (count - question > PREFETCH_DISTANCE)
                __builtin_prefetch(&labels[asked.heads[question + PREFETCH_DISTANCE]]);
            const vertex_t target = asked.heads[kept] = asked.heads[question];
            const uint32_t pair = open->pair_of[kept] = open->pair_of[question];
            if (spine_joins(labels[source], labels[target]))
                note_path(open, pair);
            else
                kept += !spine_parts(labels[source], labels[target]);
        }
        asked.first[source + 1] = kept;
    }
}

// Lists the batch's questions by target, each with its source's index above its pair. Of a chain's
// arcs to one target the last source's comes first, since it implies the others.
static enum status sort_questions(const struct open_questions *open, struct source_batch batch,
                                  struct question_buffer *buffer, size_t *count) {
    const struct digraph *asked = open->asked;
    *count = 0;
    for (size_t index = 0; index < batch.count; index++) {
        const vertex_t source = batch.sources[index].vertex;
        *count += digraph_degree(asked, source);
        __builtin_prefetch(&asked->heads[asked->first[source]]);
        __builtin_prefetch(&open->pair_of[asked->first[source]]);
    }
    if (!memory_reserve(&buffer->items, &buffer->capacity, 2 * *count, sizeof *buffer->items))
        return STATUS_NO_MEMORY;
    struct keyed *item = buffer->items;
    for (size_t index = batch.count; index-- > 0;) {
        const vertex_t source = batch.sources[index].vertex;
        for (uint32_t at = asked->first[source]; at < asked->first[source + 1]; at++)
            *item++ = (struct keyed){asked->heads[at], index << 32 | open->pair_of[at]};
    }
    sort_keyed_using(buffer->items, *count, item);
    return STATUS_OK;
}

// In a reduction a source's search starts at each of its children, just after the question whether
// it has come there by another way.
enum status answer_batch(const struct open_questions *open, struct source_batch batch,
                         struct lane_sweep *sweep, struct question_buffer *buffer) {
    size_t count;
    TRY(sort_questions(open, batch, buffer, &count));
    const struct keyed *sorted = buffer->items;
    sweep_begin(sweep, batch.kind, (vertex_t)sorted[count - 1].key + 1);
    for (size_t index = 0; !open->is_reduction && index < batch.count; index++)
        sweep_add(sweep, batch.sources[index], batch.sources[index].vertex);
    vertex_t horizon = 0;
    for (size_t index = 0; index < count; index++) {
        const vertex_t target = (vertex_t)sorted[index].key;
        const struct sweep_source source = batch.sources[sorted[index].value >> 32];
        if (index + PREFETCH_DISTANCE < count)
            __builtin_prefetch(&sweep->slot_of[sorted[index + PREFETCH_DISTANCE].key]);
        if (target >= horizon)
            horizon = sweep_advance(sweep, target);
        if (sweep_has_reached(sweep, source, target))
            note_path(open, (uint32_t)sorted[index].value);
        else if (open->is_reduction)
            sweep_add(sweep, source, target);
    }
    sweep_advance(sweep, sweep->end);
    return STATUS_OK;
}
