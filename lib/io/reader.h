// Reads a graph in any format, and hands its edges over in batches.
#ifndef EDGEKIT_IO_READER_H
#define EDGEKIT_IO_READER_H

#include "base/monitor.h"
#include "graph/point_set.h"
#include "io/account.h"
#include "io/format_list.h"
#include "io/names/names.h"
#include "io/sink.h"
#include "io/text/source.h"

#define AS_CONSTANT(constant, name, entry) constant,
enum format {
    FORMAT_AUTO,
    EACH_FORMAT(AS_CONSTANT) FORMAT_DENSE, // an operand of a product, which is not read here
};
#undef AS_CONSTANT

// As -f spells them, in the order of the enum; NULL ends the list.
extern const char *const format_names[];

enum weight_rule {
    WEIGHTS_IGNORED,  // not read: every edge weighs 1
    WEIGHTS_CAPACITY, // not negative
    WEIGHTS_SIGNED,
    WEIGHTS_ENTRIES, // of a matrix: also infinities and NaN, and the matrix need not be square
};

// What the rule has against a weight, as "is negative"; NULL if nothing.
const char *why_unfit(enum weight_rule rule, struct decimal weight);

enum header_rule {
    HEADER_AUTO,
    HEADER_PRESENT,
    HEADER_ABSENT,
};

struct read_options {
    enum format format;
    enum weight_rule weights;
    bool ignores_weights; // whatever the rule
    enum header_rule header;
    const char *weight_column; // a name or a number from 1; NULL leaves it to detection
    const char *end_columns;   // two of those, parted by a comma
    const char *name_column, *coordinate_columns; // of points; the second is a list
    bool wants_points; // leave points in the facts, and do not list their pairs
    bool has_default_weight;
    struct decimal default_weight;
    bool is_bipartite;
    bool takes_arcs_as_edges;      // so an edge among arcs must not be given as two arcs
    bool keeps_text;               // for --keep: see edge_sink.rows and graph_facts.heading
    bool is_query;                 // pairs of known names: a new name is an error
    const struct monitor *monitor; // hears of progress
};

enum orientation {
    ORIENTATION_UNSTATED, // an edge list
    ORIENTATION_DIRECTED,
    ORIENTATION_UNDIRECTED,
    ORIENTATION_SYMMETRIC, // undirected, and each edge stands for both arcs even when directed
};

struct vertex_list {
    vertex_t *items;
    size_t count, room;
};

// What a file says beside its edges. The caller supplies `names`, and zeroes the rest.
struct graph_facts {
    struct names *names;
    enum format format;
    enum orientation orientation;
    uint64_t edge_count;
    struct vertex_list sources, sinks;
    vertex_t rows, columns;   // of a Matrix Market file
    bool declared_real;       // likewise
    bool has_rounded_weights; // some integer weight had more digits than 63 bits hold
    // What a table's Type column calls its rows, as Gephi writes it. It changes no reading.
    bool claims_arcs, claims_edges;
    // With keeps_text, the lines above a table's first edge that say how to read it. The facts own
    // it.
    char *heading;
    size_t heading_length;
    struct dot_document *document; // with keeps_text, of a DOT graph; the facts own it
    struct point_set points;       // with wants_points, in place of edges; the facts own them
    struct account account;
};

// Frees the names too.
void graph_facts_free(struct graph_facts *facts);

// On STATUS_FAILED the cause is in source->problem.
enum status read_graph(struct source *source, const struct read_options *options,
                       struct edge_sink *sink, struct graph_facts *facts);

#endif
