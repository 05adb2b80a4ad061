#include "io/formats/node_link/json_nodes.h"

const char *const identifying_keys[IDENTIFYING_KEYS + 1] = {"id",    "key",   "name",
                                                            "label", "index", NULL};

enum status json_nodes_note(struct json_nodes *nodes, const struct reading *reading, size_t key,
                            struct text value, uint64_t line) {
    if (!nodes->values[key])
        nodes->values[key] = names_new();
    if (!nodes->values[key])
        return STATUS_NO_MEMORY;
    vertex_t unused;
    return add_checked_name(reading, nodes->values[key], value, line, &unused);
}

static vertex_t count_among(const struct names *ends, const struct names *values) {
    vertex_t found = 0;
    char digits[NAME_DIGITS_ROOM];
    for (vertex_t end = 0; end < names_count(ends); end++)
        found += names_find(values, names_text(ends, end, digits)) != NO_VERTEX;
    return found;
}

static vertex_t count_positions(const struct names *ends, size_t node_count) {
    vertex_t found = 0;
    for (uint32_t position = 0; position < MIN(node_count, (size_t)MAX_VERTICES); position++)
        found += names_find_number(ends, position) != NO_VERTEX;
    return found;
}

static enum status declare_positions(struct node_link *graph, size_t count) {
    struct names *positions = names_new();
    const enum status status = positions ? number_from_zero(positions, count) : STATUS_NO_MEMORY;
    if (status == STATUS_OK)
        return node_link_declare_all(graph, positions);
    names_free(positions);
    return status;
}

enum status json_nodes_declare(struct json_nodes *nodes, struct node_link *graph) {
    TRY(node_link_resolve(graph));
    const struct reading *reading = graph->list.reading;
    const struct names *ends = reading->facts->names;
    const vertex_t end_count = names_count(ends);
    size_t best = IDENTIFYING_KEYS;
    vertex_t most = 0;
    for (size_t key = 0; key < IDENTIFYING_KEYS; key++) {
        if (!nodes->values[key] || (best < IDENTIFYING_KEYS && most == end_count))
            continue;
        const vertex_t found = count_among(ends, nodes->values[key]);
        if (found > most || end_count == 0) {
            best = key;
            most = found;
        }
    }
    const bool has_key = best < IDENTIFYING_KEYS;
    if ((!has_key || most < end_count) && count_positions(ends, nodes->count) == end_count) {
        if (has_key && best == 0)
            account_doubt(
                reading->account, 0,
                "took the ends for positions in the list of nodes, since only some are ids");
        return declare_positions(graph, nodes->count);
    }
    if (!has_key) {
        if (nodes->count > 0 && nodes->count != end_count)
            account_doubt(reading->account, 0,
                          "the ends are no id, name or position of the %zu nodes; took only the "
                          "ends as vertices",
                          nodes->count);
        return STATUS_OK;
    }
    struct names *values = nodes->values[best];
    nodes->values[best] = NULL;
    if (names_count(values) != nodes->count)
        account_doubt(
            reading->account, 0,
            "some of the %zu nodes share their %s or have none, and so are no vertices of "
            "their own",
            nodes->count, identifying_keys[best]);
    return node_link_declare_all(graph, values);
}

void json_nodes_free(struct json_nodes *nodes) {
    for (size_t key = 0; key < IDENTIFYING_KEYS; key++)
        names_free(nodes->values[key]);
}
