// The quick path for XML. Programs write every <edge> element alike, so the last one that was
// parsed serves as a pattern: the next ones need only have the same bytes between their values.
// Whatever does not fit is left to the parser, and becomes the new pattern.
#ifndef EDGEKIT_IO_FORMATS_NODE_LINK_EDGE_PATTERN_H
#define EDGEKIT_IO_FORMATS_NODE_LINK_EDGE_PATTERN_H

#include "io/formats/node_link/node_link.h"
#include "io/formats/syntax/xml.h"

enum {
    MOST_PATTERN_GAPS = 32
};

enum gap_role {
    GAP_SOURCE,
    GAP_TARGET,
    GAP_ATTRIBUTE,
    GAP_UNUSED,
};

// A place where edges differ.
struct pattern_gap {
    struct text value; // in the window
    enum gap_role role;
    size_t attribute;
    uint64_t lines; // from the element's start
};

struct edge_pattern {
    bool is_usable; // clear it if the element does anything that the gaps do not tell
    size_t depth;
    const char *begin;
    uint64_t line, window_changes;
    enum orientation orientation;
    struct pattern_gap gaps[MOST_PATTERN_GAPS];
    size_t gap_count;
};

// At an edge's start tag.
static inline void edge_pattern_begin(struct edge_pattern *pattern, const struct xml *xml) {
    pattern->is_usable = true;
    pattern->depth = xml->depth;
    pattern->begin = xml->tag_begin;
    pattern->line = xml->tag_line;
    pattern->window_changes = xml->window_changes_at_tag;
    pattern->gap_count = 0;
}

// The gaps must be noted in the order in which they lie.
static inline void edge_pattern_note(struct edge_pattern *pattern, const struct xml *xml,
                                     struct text value, enum gap_role role, size_t attribute) {
    pattern->is_usable &= pattern->gap_count < MOST_PATTERN_GAPS && value.bytes != NULL;
    if (pattern->is_usable)
        pattern->gaps[pattern->gap_count++] =
            (struct pattern_gap){value, role, attribute, xml->window.line - pattern->line};
}

// After any element's end. If that was the pattern's, reads the edges like it that come next.
enum status read_edges_alike(struct edge_pattern *pattern, struct xml *xml,
                             struct node_link *graph);

#endif
