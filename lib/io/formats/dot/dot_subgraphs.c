#include "io/formats/dot/dot_subgraphs.h"

#include "base/memory.h"

enum status dot_mentions_push(struct dot_mentions *mentions, struct dot_mention mention) {
    if (mentions->count == mentions->room &&
        !memory_reserve(&mentions->items, &mentions->room, mentions->count + 1, sizeof mention))
        return STATUS_NO_MEMORY;
    mentions->items[mentions->count++] = mention;
    return STATUS_OK;
}

enum status dot_subgraph_find(struct dot_subgraphs *subgraphs, uint64_t parent, struct text name,
                              vertex_t *number) {
    if (!subgraphs->words) {
        subgraphs->words = names_new();
        subgraphs->paths = names_new();
    }
    if (!subgraphs->words || !subgraphs->paths ||
        !memory_reserve(&subgraphs->named, &subgraphs->named_room, subgraphs->named_count + 1,
                        sizeof *subgraphs->named))
        return STATUS_NO_MEMORY;
    vertex_t word;
    TRY(names_add(subgraphs->words, name, &word));
    const uint64_t path[] = {parent, word};
    TRY(names_add(subgraphs->paths, (struct text){(const char *)path, sizeof path}, number));
    if (*number == subgraphs->named_count)
        subgraphs->named[subgraphs->named_count++] =
            (struct named_subgraph){.serial = ++subgraphs->serials};
    return STATUS_OK;
}

enum status dot_subgraph_extend(struct dot_subgraphs *subgraphs, vertex_t number, size_t begin) {
    if (begin == subgraphs->log.count)
        return STATUS_OK;
    subgraphs->pinned = subgraphs->log.count;
    return dot_spans_push(&subgraphs->named[number].stretches,
                          (struct dot_span){begin, subgraphs->log.count});
}

static enum status list_new_members(struct dot_subgraphs *subgraphs, struct dot_span stretch,
                                    struct dot_mentions *members) {
    for (size_t at = stretch.begin; at < stretch.end; at++) {
        const vertex_t vertex = subgraphs->log.items[at].vertex;
        const size_t room = subgraphs->listed_room;
        if (vertex >= room) {
            if (!memory_reserve(&subgraphs->is_listed, &subgraphs->listed_room, (size_t)vertex + 1,
                                sizeof(bool)))
                return STATUS_NO_MEMORY;
            memset(subgraphs->is_listed + room, 0, (subgraphs->listed_room - room) * sizeof(bool));
        }
        if (!subgraphs->is_listed[vertex])
            TRY(dot_mentions_push(members, (struct dot_mention){vertex, 0}));
        subgraphs->is_listed[vertex] = true;
    }
    return STATUS_OK;
}

// Puts the members in place of the stretches, so that the next listing passes over no repeats. The
// subgraphs that are open gain nothing by this: they hold these vertices already.
static enum status compact(struct dot_subgraphs *subgraphs, vertex_t number,
                           const struct dot_mentions *members) {
    const size_t begin = subgraphs->log.count;
    for (size_t i = 0; i < members->count; i++)
        TRY(dot_mentions_push(&subgraphs->log, members->items[i]));
    subgraphs->named[number].stretches.count = 0;
    return dot_subgraph_extend(subgraphs, number, begin);
}

enum status dot_subgraph_members(struct dot_subgraphs *subgraphs, vertex_t number,
                                 struct dot_span stretch, struct dot_mentions *members) {
    const struct dot_spans stretches =
        number == UNNAMED ? (struct dot_spans){&stretch, 1, 1} : subgraphs->named[number].stretches;
    size_t mentions = 0;
    members->count = 0;
    for (size_t i = 0; i < stretches.count; i++) {
        TRY(list_new_members(subgraphs, stretches.items[i], members));
        mentions += stretches.items[i].end - stretches.items[i].begin;
    }
    for (size_t i = 0; i < members->count; i++)
        subgraphs->is_listed[members->items[i].vertex] = false;
    const bool is_mostly_repeats = mentions > 2 * members->count;
    return number != UNNAMED && is_mostly_repeats ? compact(subgraphs, number, members) : STATUS_OK;
}

void dot_subgraphs_free(struct dot_subgraphs *subgraphs) {
    for (size_t number = 0; number < subgraphs->named_count; number++) {
        memory_free(subgraphs->named[number].defaults.items);
        memory_free(subgraphs->named[number].stretches.items);
    }
    memory_free(subgraphs->named);
    memory_free(subgraphs->log.items);
    memory_free(subgraphs->is_listed);
    names_free(subgraphs->words);
    names_free(subgraphs->paths);
}
