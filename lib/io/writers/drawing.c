#include "io/writers/drawing.h"

#include "io/number/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    // Graphviz pulls an edge tight by its `weight`, in small whole numbers whose sums must fit an
    // int.
    HEAVIEST_LAYOUT_WEIGHT = 100,
    LONGEST_EXACT_LABEL = 12,
    // Evenly spread points end up this far apart, in Graphviz's units: room for a name and a label.
    POINT_SPACING = 200,
};

// The colours stay apart for the colour-blind, and the marks are also bolder, for grey print.
static const char plain_style[] = "  node [style=filled, fillcolor=white, fontname=Helvetica];\n"
                                  "  edge [color=gray60, fontcolor=gray35, fontname=Helvetica];\n";
static const char marked_vertex_style[] = " [fillcolor=\"#a6d4f2\"]";
static const char marked_edge_style[] = "color=\"#d55e00\", fontcolor=\"#a84a00\", penwidth=3";
static const char flowing_edge_style[] = "color=\"#0072b2\", fontcolor=\"#0072b2\", penwidth=2";

// The square around points in the plane, in halved coordinates, whose differences cannot overflow.
struct map_frame {
    double low[2], side; // the side is 0 if there is no map
};

struct canvas {
    const struct drawing *drawing;
    struct buffer *buffer;
    struct labels labels;
    const char *weight_name; // NULL where no weight is shown
    struct map_frame frame;
};

// Weights that would upset the layout go under a name that we read and Graphviz does not.
static const char *name_for_weights(const struct drawing *drawing) {
    bool suits_layout = true, are_ones = true;
    for (size_t edge = 0; edge < drawing->edges->count; edge++) {
        const struct decimal weight = edge_weight(drawing->edges, edge);
        suits_layout &=
            weight.exponent == 0 && weight.digits >= 1 && weight.digits <= HEAVIEST_LAYOUT_WEIGHT;
        are_ones &= weight.digits == 1;
    }
    if (suits_layout)
        return are_ones && !drawing->fetch_flow ? NULL : "weight";
    return drawing->fetch_flow || drawing->is_marked_vertex ? "capacity" : "cost";
}

static void put_vertex(const struct canvas *canvas, vertex_t vertex) {
    char *out = buffer_reserve(canvas->buffer, canvas->labels.room);
    if (out)
        buffer_commit(canvas->buffer, label_copy(&canvas->labels, vertex, out));
}

// Graphviz would draw the escapes and entities in a name, and hides one that starts with %.
static void put_literal_label(struct buffer *buffer, struct text name) {
    if (!text_contains(name, '\\') && !text_contains(name, '&') && !text_starts_with(name, "%"))
        return;
    buffer_put_string(buffer, " [label=\"");
    for (size_t i = 0; i < name.length; i++) {
        if (name.bytes[i] == '\\' || name.bytes[i] == '"')
            buffer_put_char(buffer, '\\');
        buffer_put_char(buffer, name.bytes[i]);
        if (name.bytes[i] == '&')
            buffer_put_string(buffer, "amp;");
    }
    buffer_put_string(buffer, "\"]");
}

static struct map_frame frame_of(const struct point_set *points) {
    struct map_frame frame = {{INFINITY, INFINITY}, 0};
    const size_t count = points && points->dimensions == 2 ? 2 * (size_t)points->count : 0;
    for (size_t at = 0; at < count; at++)
        frame.low[at % 2] = fmin(frame.low[at % 2], points->coordinates[at] / 2);
    for (size_t at = 0; at < count; at++)
        frame.side = fmax(frame.side, points->coordinates[at] / 2 - frame.low[at % 2]);
    return frame;
}

// GEO gives the latitude first, which a map shows upwards.
static void put_position(const struct canvas *canvas, vertex_t vertex) {
    const struct point_set *points = canvas->drawing->points;
    for (size_t index = 0; index < 2; index++) {
        const size_t axis = points->metric == METRIC_GEO ? 1 - index : index;
        const double share =
            (point_at(points, vertex)[axis] / 2 - canvas->frame.low[axis]) / canvas->frame.side;
        buffer_put_string(canvas->buffer, index == 0 ? " [pos=\"" : ",");
        buffer_put_number(canvas->buffer, llround(share * POINT_SPACING * sqrt(points->count)), 0);
    }
    buffer_put_string(canvas->buffer, "\"]");
}

static void draw_vertex(const struct canvas *canvas, const struct names *names, vertex_t vertex) {
    char digits[NAME_DIGITS_ROOM];
    buffer_put_string(canvas->buffer, "  ");
    put_vertex(canvas, vertex);
    put_literal_label(canvas->buffer, names_text(names, vertex, digits));
    if (canvas->frame.side > 0)
        put_position(canvas, vertex);
    if (canvas->drawing->is_marked_vertex && canvas->drawing->is_marked_vertex[vertex])
        buffer_put_string(canvas->buffer, marked_vertex_style);
    buffer_put_string(canvas->buffer, ";\n");
}

static void put_amount(struct buffer *buffer, int128 digits, int exponent, bool may_round) {
    char text[NUMBER_ROOM + 1];
    if (exponent == DECIMAL_INFINITE) {
        buffer_put_string(buffer, digits < 0 ? "-inf" : "inf");
        return;
    }
    *format_scaled(text, digits, exponent) = '\0';
    if (may_round && strlen(text) > LONGEST_EXACT_LABEL)
        snprintf(text, sizeof text, "%.6Lg", strtold(text, NULL));
    buffer_put_string(buffer, text);
}

static void put_weight(const struct canvas *canvas, struct decimal weight,
                       struct printed_edge flow) {
    struct buffer *buffer = canvas->buffer;
    buffer_put_string(buffer, canvas->weight_name);
    buffer_put_string(buffer, "=\"");
    put_amount(buffer, weight.digits, weight.exponent, false);
    buffer_put_string(buffer, "\", label=\" "); // the blank keeps the text off the line
    if (canvas->drawing->fetch_flow) {
        put_amount(buffer, flow.digits < 0 ? -flow.digits : flow.digits, flow.exponent, true);
        buffer_put_char(buffer, '/');
    }
    put_amount(buffer, weight.digits, weight.exponent, true);
    buffer_put_char(buffer, '"');
    if (flow.digits < 0 || (flow.digits > 0 && !canvas->drawing->directed))
        buffer_put_string(buffer, flow.digits < 0 ? ", dir=back" : ", dir=forward");
}

static void draw_edge(const struct canvas *canvas, size_t edge) {
    const struct drawing *drawing = canvas->drawing;
    struct buffer *buffer = canvas->buffer;
    const struct printed_edge flow = drawing->fetch_flow
                                         ? drawing->fetch_flow(drawing->context, edge)
                                         : (struct printed_edge){0};
    const char *style = drawing->is_marked_edge[edge] ? marked_edge_style
                        : flow.digits != 0            ? flowing_edge_style
                                                      : NULL;
    buffer_put_string(buffer, "  ");
    put_vertex(canvas, drawing->edges->ends[edge].from);
    buffer_put_string(buffer, drawing->directed ? " -> " : " -- ");
    put_vertex(canvas, drawing->edges->ends[edge].to);
    if (canvas->weight_name) {
        buffer_put_string(buffer, " [");
        put_weight(canvas, edge_weight(drawing->edges, edge), flow);
    }
    if (style) {
        buffer_put_string(buffer, canvas->weight_name ? ", " : " [");
        buffer_put_string(buffer, style);
    }
    buffer_put_string(buffer, canvas->weight_name || style ? "];\n" : ";\n");
}

enum status write_drawing(struct output *output, const struct names *names,
                          const struct drawing *drawing) {
    struct canvas canvas = {drawing, &output->pending, .weight_name = name_for_weights(drawing),
                            .frame = frame_of(drawing->points)};
    TRY(labels_build(names, LABELS_DOT, &canvas.labels));
    buffer_put_string(canvas.buffer, drawing->directed ? "digraph {\n" : "graph {\n");
    if (drawing->fetch_flow)
        buffer_put_string(canvas.buffer, "  rankdir=LR;\n");
    if (canvas.frame.side > 0)
        buffer_put_string(canvas.buffer, "  layout=nop;\n");
    buffer_put_string(canvas.buffer, plain_style);
    for (vertex_t vertex = 0; vertex < names_count(names) && !canvas.buffer->failed; vertex++)
        draw_vertex(&canvas, names, vertex);
    for (size_t edge = 0; edge < drawing->edges->count && !canvas.buffer->failed; edge++)
        draw_edge(&canvas, edge);
    buffer_put_string(canvas.buffer, "}\n");
    labels_free(&canvas.labels);
    return STATUS_OK;
}
