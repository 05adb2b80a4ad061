// Node-link JSON, as NetworkX, d3, Cytoscape.js, graphology and the JSON Graph Format have it: a
// list of nodes, and one of links or edges.
#include "io/detect.h"
#include "io/formats/node_link/json_item.h"
#include "io/formats/node_link/json_nodes.h"

enum list_kind {
    LIST_OF_NODES,
    LIST_OF_EDGES,
    LIST_OF_BOTH, // Cytoscape's elements, where an edge is known by its ends
};

struct json_reader {
    struct json json;
    struct node_link graph;
    struct json_item item;
    struct json_nodes nodes;
    bool has_edge_list;
    size_t direction_depth; // at which the graph's direction was stated; the least counts
};

static enum orientation stated_orientation(const struct json_item *item,
                                           const struct json_member *member) {
    const struct text value = member_value(item, member);
    if ((!member->meaning.says_directed && !member->meaning.says_undirected) ||
        (!spells(value, "true") && !spells(value, "false")))
        return ORIENTATION_UNSTATED;
    return spells(value, "true") == member->meaning.says_directed ? ORIENTATION_DIRECTED
                                                                  : ORIENTATION_UNDIRECTED;
}

static enum status add_edge(struct json_reader *reader, const struct json_member *source,
                            const struct json_member *target) {
    const struct json_item *item = &reader->item;
    struct node_link *graph = &reader->graph;
    if (source->is_null || target->is_null)
        return WINDOW_REFUSE(&reader->json.window, "an edge's end names no node");
    enum orientation orientation = ORIENTATION_UNSTATED;
    for (size_t i = 0; i < item->count; i++) {
        const struct json_member *member = &item->members[i];
        if (stated_orientation(item, member) != ORIENTATION_UNSTATED)
            orientation = stated_orientation(item, member);
        else if (member != source && member != target)
            TRY(attribute_set(&graph->list, member->attribute, graph->list.edges.count,
                              member_value(item, member), member->line));
    }
    struct vertex_pair tokens;
    TRY(node_link_name_end(graph, member_value(item, source), source->line, &tokens.from));
    TRY(node_link_name_end(graph, member_value(item, target), target->line, &tokens.to));
    return node_link_add_named(graph, tokens, orientation);
}

// `taken` has a bit for each identifying key that the node has had already.
static enum status add_node(struct json_reader *reader, unsigned taken) {
    const struct json_item *item = &reader->item;
    reader->nodes.count++;
    for (size_t i = 0; i < item->count; i++) {
        const struct json_member *member = &item->members[i];
        const int key = (int)member->meaning.identifies;
        if (key < 0 || member->is_null || (taken >> key & 1))
            continue;
        taken |= 1U << key;
        TRY(json_nodes_note(&reader->nodes, reader->graph.list.reading, (size_t)key,
                            member_value(item, member), member->line));
    }
    return STATUS_OK;
}

static enum status read_item(struct json_reader *reader, enum list_kind kind, bool is_keyed) {
    struct json *json = &reader->json;
    const bool key_is_id = is_keyed && kind == LIST_OF_NODES;
    if (key_is_id)
        TRY(json_nodes_note(&reader->nodes, reader->graph.list.reading, 0, json->key,
                            json->window.line));
    TRY(json_item_read(&reader->item, json, kind != LIST_OF_NODES));
    const struct json_member *source, *target;
    if (kind != LIST_OF_NODES && json_item_ends(&reader->item, &source, &target))
        return add_edge(reader, source, target);
    bool has_an_end = false;
    for (size_t i = 0; i < reader->item.count; i++)
        has_an_end |=
            reader->item.members[i].meaning.as_source || reader->item.members[i].meaning.as_target;
    if (kind == LIST_OF_EDGES || (kind == LIST_OF_BOTH && has_an_end))
        return WINDOW_REFUSE(&json->window,
                             "an edge lacks its source or its target (--ends names other keys)");
    return add_node(reader, key_is_id);
}

// An array, or an object whose keys are the ids.
static enum status read_list(struct json_reader *reader, enum list_kind kind) {
    struct json *json = &reader->json;
    const bool is_keyed = json->event == JSON_OBJECT;
    const bool is_second = (kind != LIST_OF_EDGES && reader->nodes.count > 0) ||
                           (kind != LIST_OF_NODES && reader->graph.list.edges.count > 0);
    for (;;) {
        TRY(json_next(json));
        if (json->event == JSON_CLOSE)
            break;
        if (is_second)
            return WINDOW_REFUSE(&json->window,
                                 "a second list of %s: save each graph in a file of its own",
                                 kind == LIST_OF_NODES ? "nodes" : "edges");
        TRY(read_item(reader, kind, is_keyed));
    }
    reader->has_edge_list |= kind == LIST_OF_EDGES || reader->graph.list.edges.count > 0;
    return STATUS_OK;
}

static void note_direction(struct json_reader *reader) {
    const struct json *json = &reader->json;
    static const char *const truths[] = {"false", "true", "0", "1", NULL};
    static const char *const types[] = {"undirected", "directed", NULL};
    const int word = text_is(json->key, "directed") ? text_among(json->text, truths)
                     : text_is(json->key, "type")   ? text_among(json->text, types)
                                                    : -1;
    if (word < 0 || json->depth >= reader->direction_depth)
        return;
    reader->direction_depth = json->depth;
    reader->graph.usual = word % 2 ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
}

// Takes a value of the outermost object, or of one that only wraps the graph.
static enum status read_member(struct json_reader *reader) {
    static const char *const wrappers[] = {"graph", "graphs", "elements", "options",
                                           "data",  "",       NULL};
    struct json *json = &reader->json;
    if (json->event <= JSON_WORD) {
        note_direction(reader);
        return STATUS_OK;
    }
    if (text_is(json->key, "nodes") || text_is(json->key, "vertices"))
        return read_list(reader, LIST_OF_NODES);
    if (text_is(json->key, "links") || text_is(json->key, "edges"))
        return read_list(reader, LIST_OF_EDGES);
    if (text_is(json->key, "elements") && json->event == JSON_ARRAY)
        return read_list(reader, LIST_OF_BOTH);
    if (text_is(json->key, "hyperedges"))
        return WINDOW_REFUSE(&json->window, "hyperedges, which are not read: an edge has two ends");
    return text_among(json->key, wrappers) >= 0 ? STATUS_OK : json_skip_value(json);
}

static enum status read_document(struct json_reader *reader) {
    struct json *json = &reader->json;
    TRY(json_next(json));
    if (json->event == JSON_ARRAY)
        TRY(read_list(reader, LIST_OF_BOTH));
    while (json->depth > 0) {
        TRY(json_next(json));
        if (json->event != JSON_CLOSE)
            TRY(read_member(reader));
    }
    TRY(json_finish(json));
    if (!reader->has_edge_list)
        return problem_set(
            json->window.problem, 0,
            "this JSON has no list of links or edges, each with a source and a target "
            "(NetworkX writes one with node_link_data; --ends names other keys)");
    TRY(json_nodes_declare(&reader->nodes, &reader->graph));
    return node_link_deliver(&reader->graph);
}

static enum status read_json(struct reading *reading) {
    struct json_reader reader = {.json.window = window_onto(reading->source),
                                 .graph.list.reading = reading,
                                 .item.list = &reader.graph.list,
                                 .direction_depth = SIZE_MAX};
    const enum status status = read_document(&reader);
    node_link_free(&reader.graph);
    json_item_free(&reader.item);
    json_nodes_free(&reader.nodes);
    return status;
}

// An object with a key, perhaps in an array. But `{"a":1} b` is an edge.
static bool starts_as_json(struct source *source) {
    struct problem unused;
    struct json json = {.window = window_sample(source, &unused)};
    if (json_next(&json) != STATUS_OK ||
        (json.event == JSON_ARRAY && json_next(&json) != STATUS_OK) || json.event != JSON_OBJECT)
        return false;
    const char *key = after_spaces(json.window.at, &json.window.line);
    const char *quote = *key == '"' ? strchr(key + 1, '"') : NULL;
    if (!quote || *after_spaces(quote + 1, &json.window.line) != ':')
        return false;
    while (json.depth > 0)
        if (json_next(&json) != STATUS_OK)
            return true;
    struct text rest = text_between(json.window.at, json.window.end);
    return !text_contains(take_line(&rest), '\t') ||
           *after_spaces(json.window.at, &json.window.line) == '\0';
}

const struct format_entry json_format = {"JSON", .starts_as = starts_as_json, .read = read_json,
                                         .takes_ends = true};
