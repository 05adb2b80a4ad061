#include "io/formats/dot/dot_edges.h"

#include "base/memory.h"

struct known_edge {
    uint32_t edge;
    vertex_t key;
};

// Those that may hold a number which measures nothing in the graph.
static const char *const style_attributes[] = {"arrowsize",     "color",
                                               "colorscheme",   "constraint",
                                               "decorate",      "fillcolor",
                                               "fontcolor",     "fontsize",
                                               "head_lp",       "headclip",
                                               "headport",      "height",
                                               "labelangle",    "labeldistance",
                                               "labelfloat",    "labelfontcolor",
                                               "labelfontsize", "layer",
                                               "lhead",         "lp",
                                               "ltail",         "minlen",
                                               "nojustify",     "penwidth",
                                               "pos",           "radius",
                                               "samehead",      "sametail",
                                               "showboxes",     "tail_lp",
                                               "tailclip",      "tailport",
                                               "xlp",           NULL};

enum status dot_attribute_find(struct dot_edges *edges, struct text name, size_t *attribute) {
    const size_t known = edges->list.attribute_count;
    TRY(attribute_find(&edges->list, name, attribute));
    if (*attribute == known && text_among(name, style_attributes) >= 0)
        attribute_mark_as_style(&edges->list, *attribute);
    return STATUS_OK;
}

static size_t place_of(const struct dot_setting *settings, size_t count, size_t attribute) {
    size_t place = 0;
    while (place < count && settings[place].attribute != attribute)
        place++;
    return place;
}

enum status dot_settings_put(struct dot_settings *settings, struct dot_setting setting) {
    const size_t place = place_of(settings->items, settings->count, setting.attribute);
    if (!memory_reserve(&settings->items, &settings->room, place + 1, sizeof setting))
        return STATUS_NO_MEMORY;
    settings->items[place] = setting;
    settings->count = MAX(settings->count, place + 1);
    return STATUS_OK;
}

enum status dot_edges_hold(struct dot_edges *edges, struct dot_settings *settings, size_t attribute,
                           struct text value, uint64_t line) {
    if (!attribute_is_kept(&edges->list, attribute))
        return attribute_set(&edges->list, attribute, edges->list.edges.count, value, line);
    const struct dot_span span = {edges->value_bytes, edges->value_bytes + value.length};
    if (!memory_reserve(&edges->values, &edges->value_room, span.end + 1, 1))
        return STATUS_NO_MEMORY;
    memcpy(edges->values + span.begin, value.bytes, value.length);
    edges->value_bytes = span.end;
    return dot_settings_put(settings, (struct dot_setting){attribute, span, line});
}

static enum status apply(struct dot_edges *edges, size_t edge, const struct dot_setting *setting,
                         const char *text) {
    return attribute_set(&edges->list, setting->attribute, edge,
                         text_between(text + setting->value.begin, text + setting->value.end),
                         setting->line);
}

static enum status look_up_pair(struct dot_edges *edges, struct vertex_pair ends,
                                struct known_edge *found) {
    const struct edge_list *list = &edges->list.edges;
    struct vertex_list *keys = &edges->key_of_edge;
    TRY(dot_pairs_find(&edges->pairs, list, ends, edges->directed, &found->edge));
    if (found->edge < list->count)
        found->key = found->edge < keys->count ? keys->items[found->edge] : NO_KEY;
    while (found->key != NO_KEY && keys->count <= found->edge)
        TRY(vertex_list_push(keys, keys->count == found->edge ? found->key : NO_KEY));
    return STATUS_OK;
}

static enum status look_up_key(struct dot_edges *edges, struct vertex_pair ends,
                               struct known_edge *found) {
    if (!edges->identities)
        edges->identities = names_new();
    if (!edges->identities)
        return STATUS_NO_MEMORY;
    const uint64_t parts[] = {dot_pair_key(ends, edges->directed), found->key};
    vertex_t number;
    TRY(names_add(edges->identities, (struct text){(const char *)parts, sizeof parts}, &number));
    if (number == edges->edge_of_identity.count)
        TRY(vertex_list_push(&edges->edge_of_identity, found->edge));
    found->edge = edges->edge_of_identity.items[number];
    return STATUS_OK;
}

enum status dot_edges_join(struct dot_edges *edges, struct vertex_pair ends,
                           const struct dot_terms *terms, uint32_t *edge) {
    struct known_edge found = {(uint32_t)edges->list.edges.count, terms->key};
    if (edges->strict || terms->key != NO_KEY)
        TRY(edges->strict ? look_up_pair(edges, ends, &found) : look_up_key(edges, ends, &found));
    *edge = found.edge;
    if (terms->key != NO_KEY && terms->key != found.key)
        return STATUS_OK; // it would be a second edge, which a strict graph does not take
    if (found.edge == edges->list.edges.count) {
        TRY(attributed_edges_add(&edges->list, ends));
        for (size_t i = 0; i < edges->defaults.count; i++) {
            const struct dot_setting *setting = &edges->defaults.items[i];
            if (place_of(terms->settings, terms->count, setting->attribute) == terms->count)
                TRY(apply(edges, found.edge, setting, edges->values));
        }
    }
    for (size_t i = 0; i < terms->count; i++)
        TRY(apply(edges, found.edge, &terms->settings[i], terms->text));
    return STATUS_OK;
}

void dot_edges_free(struct dot_edges *edges) {
    attributed_edges_free(&edges->list);
    memory_free(edges->defaults.items);
    memory_free(edges->values);
    names_free(edges->identities);
    memory_free(edges->pairs.slots);
    memory_free(edges->key_of_edge.items);
    memory_free(edges->edge_of_identity.items);
}
