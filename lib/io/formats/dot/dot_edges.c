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

// In a strict graph the ends tell an edge, and in any other the ends and a key together.
static enum status look_up(struct dot_edges *edges, struct vertex_pair ends,
                           struct known_edge *found) {
    if (!edges->identities)
        edges->identities = names_new();
    if (!edges->identities)
        return STATUS_NO_MEMORY;
    const bool swaps = !edges->directed && ends.from > ends.to;
    const vertex_t parts[] = {swaps ? ends.to : ends.from, swaps ? ends.from : ends.to, found->key};
    const struct text identity = {(const char *)parts, (edges->strict ? 2 : 3) * sizeof *parts};
    const vertex_t count = names_count(edges->identities);
    vertex_t number;
    TRY(names_add(edges->identities, identity, &number));
    if (!memory_reserve(&edges->known, &edges->known_room, (size_t)number + 1, sizeof *found))
        return STATUS_NO_MEMORY;
    if (number == count)
        edges->known[number] = *found;
    *found = edges->known[number];
    return STATUS_OK;
}

enum status dot_edges_join(struct dot_edges *edges, struct vertex_pair ends,
                           const struct dot_terms *terms, uint32_t *edge) {
    struct known_edge found = {(uint32_t)edges->list.edges.count, terms->key};
    if (edges->strict || terms->key != NO_KEY)
        TRY(look_up(edges, ends, &found));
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
    memory_free(edges->known);
}
