// One reading of a graph, and what the readers of all formats need during it.
#ifndef EDGEKIT_IO_READING_H
#define EDGEKIT_IO_READING_H

#include "io/reader.h"

struct reading {
    struct source *source;
    const struct read_options *options;
    struct edge_sink *sink;
    struct graph_facts *facts;
    struct account *account; // that of the facts
    bool reads_weights;
};

// For an edge that has no weight where others do: that of --default-weight, or else 1 with a doubt.
struct decimal default_weight(const struct reading *reading);
void doubt_defaulted_weights(const struct reading *reading, uint64_t line, uint64_t count);

// Hands all of the edges to the sink.
enum status reading_deliver(const struct reading *reading, const struct edge_list *edges);

// A fault in the line being parsed, and whether a weight was rounded so far.
struct line_report {
    struct problem *problem;
    uint64_t line;
    bool *rounded_weight;
};

// Reads a weight and holds it to the rule.
enum status read_weight(enum weight_rule rule, struct text text, char point,
                        struct line_report report, struct decimal *weight);

// Reads a vertex of a format that numbers them from 1 to `count`.
enum status read_vertex_number(struct text text, vertex_t count, struct line_report report,
                               vertex_t *vertex);

// Holds the counts that a header promises to the limits. Allocates nothing.
enum status check_promise(struct problem *problem, uint64_t line, uint64_t vertices,
                          uint64_t edges);

// Holds the edges that were found to the count promised on `line`: fewer fail, more get a doubt.
enum status check_edge_promise(const struct reading *reading, uint64_t line, uint64_t promised,
                               uint64_t found);

enum status refuse_long_name(struct problem *problem, uint64_t line);

// Fails if the name is too long or holds a NUL. The second then adds it to a table.
enum status check_name(const struct reading *reading, struct text name, uint64_t line);
enum status add_checked_name(const struct reading *reading, struct names *names, struct text name,
                             uint64_t line, vertex_t *vertex);

enum status vertex_list_push(struct vertex_list *list, vertex_t vertex);

// For formats whose weights have one place: fails if --weight asks for another.
enum status refuse_weight_column(const struct reading *reading, const char *format_name);

// For formats without weights: fails if --weight asks for any.
enum status refuse_any_weight_column(const struct reading *reading, const char *format_name);

#endif
