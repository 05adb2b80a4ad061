// Prints edges as tab-separated lines, DOT, DIMACS or GraphML, so that they read back the same.
#ifndef EDGEKIT_IO_WRITERS_WRITER_H
#define EDGEKIT_IO_WRITERS_WRITER_H

#include "io/writers/labels.h"
#include "io/writers/output.h"

enum output_format {
    OUTPUT_DEFAULT, // no -T was given; for edges, the same as OUTPUT_TSV
    OUTPUT_TSV,
    OUTPUT_DOT,
    OUTPUT_DIMACS,
    OUTPUT_GRAPHML,
    OUTPUT_DENSE, // these three hold matrices, and are not written here
    OUTPUT_MTX,
    OUTPUT_NPY,
};

// A line without a weight is `opening FROM joint TO closing`, which a caller in a hurry may put
// together itself.
struct edge_writer {
    enum output_format format;
    struct labels from, to;
    struct text opening, joint, before_weight, closing;
    size_t line_room; // enough for any line, with a weight of NUMBER_ROOM bytes
};

// Prints what comes before the edges. Only DIMACS needs `edge_count`.
enum status edge_writer_begin(struct edge_writer *writer, struct output *output,
                              enum output_format format, const struct names *names, bool directed,
                              uint64_t edge_count);

// Any thread may call these, each with a buffer of its own or with &output->pending.
void write_pair(const struct edge_writer *writer, struct buffer *buffer, struct vertex_pair ends);
void write_edge(const struct edge_writer *writer, struct buffer *buffer, struct vertex_pair ends,
                struct text weight);
void write_scaled_edge(const struct edge_writer *writer, struct buffer *buffer,
                       struct vertex_pair ends, int128 digits, int exponent);

// Prints what comes after the edges, and frees the writer.
void edge_writer_end(struct edge_writer *writer, struct output *output);

struct printed_edge {
    struct vertex_pair ends;
    int exponent;
    int128 digits;
};

// A list of edges to print, each fetched by its index, on any thread.
struct edge_report {
    size_t count;
    struct printed_edge (*fetch)(const void *context, size_t index);
    const void *context;
    bool directed;
    bool unweighted;
};

// All of the above in one call, on all threads.
enum status write_edges(struct output *output, enum output_format format, const struct names *names,
                        const struct edge_report *report);

#endif
