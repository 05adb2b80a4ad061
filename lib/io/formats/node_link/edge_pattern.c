#include "io/formats/node_link/edge_pattern.h"

#include "io/formats/syntax/xml_tag.h"
#include "io/names/name_key.h"

// The end of the fixed text if it stands at `at`, or else NULL. The text holds no NUL, so the
// comparison stops within the window's padding.
static ALWAYS_INLINE const char *after_fixed(const char *at, struct text fixed) {
    size_t done = 0;
    for (; done + sizeof(uint64_t) < fixed.length; done += sizeof(uint64_t))
        if (load_word(at + done) != load_word(fixed.bytes + done))
            return NULL;
    const size_t rest = fixed.length - done;
    return first_bytes(at + done, rest) == first_bytes(fixed.bytes + done, rest) ? at + fixed.length
                                                                                 : NULL;
}

// A value that needs decoding stops early, and then the fixed text does not follow.
static ALWAYS_INLINE const char *match(const char *at, const struct text *fixed, size_t gap_count,
                                       struct text *values) {
    for (size_t gap = 0; gap < gap_count; gap++) {
        const char *value = after_fixed(at, fixed[gap]);
        if (!value)
            return NULL;
        at = up_to(value, VALUE_STOPS);
        if (at - value > LONGEST_XML_CONTENT)
            return NULL;
        values[gap] = text_between(value, at);
    }
    return after_fixed(at, fixed[gap_count]);
}

static enum status add_edge(const struct edge_pattern *pattern, const struct text *values,
                            uint64_t line, struct node_link *graph) {
    struct vertex_pair tokens = {0};
    for (size_t i = 0; i < pattern->gap_count; i++) {
        const struct pattern_gap *gap = &pattern->gaps[i];
        if (gap->role == GAP_ATTRIBUTE)
            TRY(attribute_set(&graph->list, gap->attribute, graph->list.edges.count, values[i],
                              line + gap->lines));
        else if (gap->role != GAP_UNUSED)
            TRY(node_link_name_end(graph, values[i], line + gap->lines,
                                   gap->role == GAP_SOURCE ? &tokens.from : &tokens.to));
    }
    return node_link_add_named(graph, tokens, pattern->orientation);
}

enum status read_edges_alike(struct edge_pattern *pattern, struct xml *xml,
                             struct node_link *graph) {
    struct window *window = &xml->window;
    if (!pattern->is_usable || xml->depth >= pattern->depth)
        return STATUS_OK;
    pattern->is_usable = false;
    if (window->changes != pattern->window_changes ||
        text_contains(text_between(pattern->begin, window->at), '\0'))
        return STATUS_OK;
    struct text fixed[MOST_PATTERN_GAPS + 1], values[MOST_PATTERN_GAPS];
    const char *at = pattern->begin;
    for (size_t gap = 0; gap < pattern->gap_count; gap++) {
        const struct text value = pattern->gaps[gap].value;
        if (up_to(value.bytes, VALUE_STOPS) != value.bytes + value.length)
            return STATUS_OK; // it might hold a line end
        fixed[gap] = text_between(at, value.bytes);
        at = value.bytes + value.length;
    }
    fixed[pattern->gap_count] = text_between(at, window->at);
    for (const uint64_t lines = window->line - pattern->line;;) {
        uint64_t line = window->line;
        at = match(after_spaces(window->at, &line), fixed, pattern->gap_count, values);
        if (!at)
            return STATUS_OK;
        TRY(add_edge(pattern, values, line, graph));
        window->at = at;
        window->line = line + lines;
    }
}
