#include "io/formats/node_link/node_link.h"

#include "base/memory.h"
#include "io/number/digits.h"
#include "io/number/number.h"

#include <inttypes.h>

enum {
    PENDING_EDGES = 512, // enough for the cache misses of their names to overlap
};

// The last edges of the list, whose ends are still tokens of io/names/names.h.
struct pending_ends {
    size_t edge_count, key_count;
    struct name_key keys[2 * PENDING_EDGES];
    char *text;
    size_t text_length, text_room;
};

static uint8_t byte_map_get(const struct byte_map *map, size_t index) {
    return index < map->count ? map->bytes[index] : 0;
}

static enum status byte_map_set(struct byte_map *map, size_t index, uint8_t value) {
    if (index >= map->room && !memory_reserve(&map->bytes, &map->room, index + 1, 1))
        return STATUS_NO_MEMORY;
    while (map->count <= index)
        map->bytes[map->count++] = 0;
    map->bytes[index] = value;
    return STATUS_OK;
}

enum status node_link_declare(struct node_link *graph, struct text id, uint64_t line,
                              vertex_t *vertex) {
    const struct reading *reading = graph->list.reading;
    TRY(node_link_resolve(graph));
    TRY(add_checked_name(reading, reading->facts->names, id, line, vertex));
    if (byte_map_get(&graph->is_declared, *vertex) && !graph->has_repeated_node) {
        graph->has_repeated_node = true;
        account_doubt(reading->account, line, "took the nodes with the id '%s' for one vertex",
                      shown(id).text);
    }
    return byte_map_set(&graph->is_declared, *vertex, true);
}

enum status node_link_label(struct node_link *graph, vertex_t vertex, struct text label) {
    graph->has_unfit_label |= label.length == 0 || label.length > MAX_NAME_BYTES ||
                              text_contains(label, '\0') || text_contains(label, '\r');
    if (graph->has_unfit_label)
        return STATUS_OK;
    if (!graph->labels)
        graph->labels = names_new();
    if (!graph->labels)
        return STATUS_NO_MEMORY;
    vertex_t number;
    TRY(names_add(graph->labels, label, &number));
    graph->has_unfit_label = number < graph->label_owners.count;
    return vertex_list_push(&graph->label_owners, vertex);
}

enum status node_link_name_end(struct node_link *graph, struct text id, uint64_t line,
                               uint32_t *token) {
    if (!graph->pending)
        graph->pending = memory_zeroed(1, sizeof *graph->pending);
    struct pending_ends *pending = graph->pending;
    if (!pending)
        return STATUS_NO_MEMORY;
    if (scan_vertex(id.bytes, token) == id.bytes + id.length ||
        (is_digit(id.bytes[0]) && name_is_number(id, token)))
        return STATUS_OK;
    TRY(check_name(graph->list.reading, id, line));
    // The key of a short name holds all of it.
    *token = TEXT_TOKEN + (uint32_t)pending->key_count;
    if (id.length <= LONGEST_SHORT_NAME) {
        pending->keys[pending->key_count++] = name_key_of(id.bytes, id);
        return STATUS_OK;
    }
    const size_t needed = pending->text_length + id.length + SOURCE_PADDING;
    if (needed > pending->text_room &&
        !memory_reserve(&pending->text, &pending->text_room, needed, 1))
        return STATUS_NO_MEMORY;
    char *copy = pending->text + pending->text_length;
    memcpy(copy, id.bytes, id.length);
    pending->text_length += id.length;
    pending->keys[pending->key_count++] =
        name_key_of(pending->text, (struct text){copy, id.length});
    return STATUS_OK;
}

enum status node_link_resolve(struct node_link *graph) {
    struct pending_ends *pending = graph->pending;
    if (!pending || pending->edge_count == 0)
        return STATUS_OK;
    const struct edge_list *edges = &graph->list.edges;
    const size_t count = pending->edge_count;
    pending->edge_count = pending->key_count = pending->text_length = 0;
    return names_resolve(graph->list.reading->facts->names, edges->ends + edges->count - count,
                         count, pending->keys, pending->text);
}

enum status node_link_add(struct node_link *graph, struct vertex_pair ends,
                          enum orientation orientation) {
    if (orientation != ORIENTATION_UNSTATED)
        TRY(byte_map_set(&graph->orientations, graph->list.edges.count, (uint8_t)orientation));
    return attributed_edges_add(&graph->list, ends);
}

enum status node_link_add_named(struct node_link *graph, struct vertex_pair tokens,
                                enum orientation orientation) {
    TRY(node_link_add(graph, tokens, orientation));
    struct pending_ends *pending = graph->pending;
    return ++pending->edge_count == PENDING_EDGES || pending->text_length > MAX_NAME_BYTES
               ? node_link_resolve(graph)
               : STATUS_OK;
}

enum status node_link_only_weight(struct node_link *graph, const char *title, size_t *attribute) {
    const char *asked = graph->list.reading->options->weight_column;
    TRY(refuse_weight_column(graph->list.reading, title));
    return attribute_find(&graph->list, text_of(asked ? asked : "weight"), attribute);
}

enum status number_from_zero(struct names *names, size_t count) {
    if (count > MIN(memory_limit() / sizeof(uint64_t), (size_t)MAX_VERTICES))
        return STATUS_NO_MEMORY;
    for (size_t number = 0; number < count; number++) {
        char digits[NUMBER_ROOM];
        vertex_t unused;
        TRY(names_add(names, text_between(digits, format_unsigned(digits, number)), &unused));
    }
    return STATUS_OK;
}

// Puts `*names` in the place of the graph's table, and leaves the old one in `*names`.
static void renumber(struct node_link *graph, struct names **names, const vertex_t *new_vertex) {
    const struct edge_list *edges = &graph->list.edges;
    for (struct vertex_pair *ends = edges->ends; ends != NULL && ends < edges->ends + edges->count;
         ends++)
        *ends = (struct vertex_pair){new_vertex[ends->from], new_vertex[ends->to]};
    struct graph_facts *facts = graph->list.reading->facts;
    struct names *old = facts->names;
    facts->names = *names;
    *names = old;
}

enum status node_link_declare_all(struct node_link *graph, struct names *nodes) {
    const struct names *ends = graph->list.reading->facts->names;
    vertex_t *new_vertex = memory_array(names_count(ends), sizeof *new_vertex);
    enum status status = new_vertex ? STATUS_OK : STATUS_NO_MEMORY;
    for (vertex_t node = 0; node < names_count(nodes) && status == STATUS_OK; node++)
        status = byte_map_set(&graph->is_declared, node, true);
    for (vertex_t end = 0; end < names_count(ends) && status == STATUS_OK; end++) {
        char digits[NAME_DIGITS_ROOM];
        status = names_add(nodes, names_text(ends, end, digits), &new_vertex[end]);
    }
    if (status == STATUS_OK)
        renumber(graph, &nodes, new_vertex);
    names_free(nodes);
    memory_free(new_vertex);
    return status;
}

// A file without any node is only a list of edges.
static void doubt_undeclared(const struct node_link *graph) {
    const struct reading *reading = graph->list.reading;
    vertex_t first = 0, count = 0;
    if (graph->is_declared.count == 0)
        return;
    for (vertex_t vertex = 0; vertex < names_count(reading->facts->names); vertex++)
        if (!byte_map_get(&graph->is_declared, vertex) && count++ == 0)
            first = vertex;
    char digits[NAME_DIGITS_ROOM];
    if (count > 0)
        account_doubt(reading->account, 0,
                      "an edge ends at '%s', which no node declares; took it as a vertex (%" PRIu32
                      " in all)",
                      shown(names_text(reading->facts->names, first, digits)).text, count);
}

static enum status name_by_labels(struct node_link *graph) {
    const vertex_t count = names_count(graph->list.reading->facts->names);
    if (graph->has_unfit_label || graph->label_owners.count != count || count == 0)
        return STATUS_OK;
    vertex_t *label_of = memory_array(count, sizeof *label_of);
    if (!label_of)
        return STATUS_NO_MEMORY;
    memset(label_of, 0xff, count * sizeof *label_of);
    bool has_one_each = true;
    for (vertex_t label = 0; label < count; label++) {
        has_one_each &= label_of[graph->label_owners.items[label]] == NO_VERTEX;
        label_of[graph->label_owners.items[label]] = label;
    }
    if (has_one_each)
        renumber(graph, &graph->labels, label_of);
    memory_free(label_of);
    return STATUS_OK;
}

static enum orientation orientation_of(const struct node_link *graph, size_t edge) {
    const enum orientation own = byte_map_get(&graph->orientations, edge);
    return own == ORIENTATION_UNSTATED ? graph->usual : own;
}

// Among arcs, an undirected edge stands for both of its own. But where the command takes every arc
// as an edge it must count once, and no arc may pass for its twin.
static enum status settle_directions(struct node_link *graph) {
    const struct reading *reading = graph->list.reading;
    struct edge_list *edges = &graph->list.edges;
    const size_t count = edges->count;
    size_t undirected = 0;
    for (size_t edge = 0; edge < count; edge++)
        undirected += orientation_of(graph, edge) == ORIENTATION_UNDIRECTED;
    if (graph->orientations.count == 0 || undirected == count) {
        reading->facts->orientation = count == 0 ? graph->usual : orientation_of(graph, 0);
        return STATUS_OK;
    }
    const bool counts_once = undirected > 0 && reading->options->takes_arcs_as_edges;
    reading->facts->orientation = counts_once ? ORIENTATION_UNDIRECTED : ORIENTATION_DIRECTED;
    reading->facts->claims_arcs = counts_once;
    for (size_t edge = 0; !counts_once && edge < count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        if (orientation_of(graph, edge) == ORIENTATION_UNDIRECTED && ends.from != ends.to)
            TRY(edge_list_push(edges, (struct vertex_pair){ends.to, ends.from},
                               edge_weight(edges, edge)));
    }
    return STATUS_OK;
}

enum status node_link_deliver(struct node_link *graph) {
    TRY(node_link_resolve(graph));
    doubt_undeclared(graph);
    TRY(name_by_labels(graph));
    TRY(attributed_edges_weigh(&graph->list));
    TRY(settle_directions(graph));
    return reading_deliver(graph->list.reading, &graph->list.edges);
}

void node_link_free(struct node_link *graph) {
    attributed_edges_free(&graph->list);
    memory_free(graph->orientations.bytes);
    memory_free(graph->is_declared.bytes);
    names_free(graph->labels);
    memory_free(graph->label_owners.items);
    if (graph->pending)
        memory_free(graph->pending->text);
    memory_free(graph->pending);
}
