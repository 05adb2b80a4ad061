// TSPLIB (Reinelt, 1991): a header, and then a matrix of distances, a list of edges, or points.
#include "io/formats/tsplib.h"

#include "io/formats/formats.h"
#include "io/points/pairs.h"
#include "io/points/tsplib_points.h"

#include <inttypes.h>

// Takes the word before a blank or a colon, and the colon too.
static struct text take_keyword(struct text *line, bool *has_colon) {
    size_t length = 0;
    while (length < line->length && !is_blank(line->bytes[length]) && line->bytes[length] != ':')
        length++;
    const struct text keyword = {line->bytes, length};
    *line = text_trimmed((struct text){line->bytes + length, line->length - length});
    *has_colon = line->length > 0 && line->bytes[0] == ':';
    *line = (struct text){line->bytes + *has_colon, line->length - *has_colon};
    return keyword;
}

static bool names_section(struct text keyword) {
    const size_t length = strlen("_SECTION");
    return keyword.length > length &&
           text_is((struct text){keyword.bytes + keyword.length - length, length}, "_SECTION");
}

static bool starts_section(struct text line) {
    bool has_colon;
    return names_section(take_keyword(&line, &has_colon));
}

// False if the line is no part of a header. Only the standard's keywords may do without a colon.
static bool take_field(struct text line, struct tsplib_header *header) {
    static const char *const kept[] = {
        "TYPE", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_DATA_FORMAT", "NODE_COORD_TYPE",
        NULL};
    static const char *const others[] = {"NAME",     "COMMENT",           "DIMENSION",
                                         "CAPACITY", "DISPLAY_DATA_TYPE", NULL};
    struct excerpt *const fields[] = {&header->type, &header->edge_weight_type,
                                      &header->edge_weight_format, &header->edge_data_format,
                                      &header->node_coord_type};
    bool has_colon;
    const struct text keyword = take_keyword(&line, &has_colon), value = take_word(&line);
    const int field = text_among(keyword, kept);
    if (field >= 0)
        *fields[field] = shown(value);
    if (text_is(keyword, "DIMENSION"))
        header->has_dimension = parse_count(value, &header->dimension);
    return field >= 0 || text_among(keyword, others) >= 0 ||
           (has_colon && keyword.length > 0 && is_letter(keyword.bytes[0]) &&
            !names_section(keyword));
}

enum status read_tsplib_header(struct line_cursor *cursor, struct tsplib_header *header) {
    enum {
        MOST_LINES = 200
    };
    *header = (struct tsplib_header){0};
    do
        TRY(cursor_next_line(cursor, "#%"));
    while (!cursor->ended && (!cursor->only_peeks || cursor->number < MOST_LINES) &&
           take_field(cursor->line, header));
    return STATUS_OK;
}

enum status find_tsplib_section(struct line_cursor *cursor, const char *section) {
    while (!cursor->ended) {
        bool has_colon;
        const struct text keyword = take_keyword(&cursor->rest, &has_colon);
        if (text_is(keyword, section))
            return STATUS_OK;
        TRY(cursor_next_line(cursor, ""));
    }
    return CURSOR_REFUSE(cursor, "the file ends before its %s: is it cut off?", section);
}

// Which cells of each row are written. A symmetric matrix's columns are its rows, so an upper
// triangle by columns is a lower one by rows.
struct tsplib_layout {
    const char *name;
    bool has_lower, has_diagonal, has_upper;
};

static const struct tsplib_layout *layout_called(const char *name) {
    static const struct tsplib_layout layouts[] = {
        {"FULL_MATRIX", true, true, true},     {"UPPER_ROW", false, false, true},
        {"LOWER_COL", false, false, true},     {"LOWER_ROW", true, false, false},
        {"UPPER_COL", true, false, false},     {"UPPER_DIAG_ROW", false, true, true},
        {"LOWER_DIAG_COL", false, true, true}, {"LOWER_DIAG_ROW", true, true, false},
        {"UPPER_DIAG_COL", true, true, false}};
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (text_is(text_of(name), layouts[i].name))
            return &layouts[i];
    return NULL;
}

struct tsplib_reader {
    struct reading *reading;
    struct line_cursor cursor;
    struct tsplib_header header;
    vertex_t size;
    struct edge_list edges;
};

static bool ends_data(struct text word) {
    return word.length == 0 || text_is(word, "EOF") || starts_section(word);
}

// The diagonal holds zeros or some huge number, and never an edge.
static enum status read_cell(struct tsplib_reader *reader, struct vertex_pair cell) {
    const struct reading *reading = reader->reading;
    struct text word;
    TRY(cursor_next_word(&reader->cursor, &word));
    if (word.length == 0 || (is_letter(word.bytes[0]) && ends_data(word)))
        return CURSOR_REFUSE(&reader->cursor,
                             "the matrix ends in row %" PRIu32 " of %" PRIu32 ": is it cut off?",
                             cell.from + 1, reader->size);
    const bool is_edge = cell.from != cell.to, weighs = is_edge && reading->reads_weights;
    struct decimal weight = {1, 0};
    if (weighs)
        TRY(read_weight(reading->options->weights, word, '.',
                        cursor_report(&reader->cursor, reading), &weight));
    return is_edge ? edge_list_push(&reader->edges, cell, weight) : STATUS_OK;
}

// If a full matrix is symmetric, drops its lower half.
static bool fold_symmetric(struct edge_list *arcs, size_t size) {
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column < row; column++)
            if (decimal_compare(edge_weight(arcs, row * (size - 1) + column),
                                edge_weight(arcs, column * (size - 1) + row - 1)) != 0)
                return false;
    for (size_t arc = 0; arc < arcs->count; arc++)
        if (arcs->ends[arc].from > arcs->ends[arc].to)
            arcs->ends[arc].from = NO_VERTEX;
    edge_list_sweep(arcs, false);
    return true;
}

static enum status read_matrix(struct tsplib_reader *reader) {
    const char *name = reader->header.edge_weight_format.text;
    const struct tsplib_layout *layout = layout_called(name);
    if (!layout)
        return CURSOR_REFUSE(&reader->cursor, "the EDGE_WEIGHT_FORMAT '%s' is no matrix's", name);
    TRY(find_tsplib_section(&reader->cursor, "EDGE_WEIGHT_SECTION"));
    for (vertex_t row = 0; row < reader->size; row++) {
        const vertex_t begin = layout->has_lower ? 0 : row + !layout->has_diagonal;
        const vertex_t end = layout->has_upper ? reader->size : row + layout->has_diagonal;
        for (vertex_t column = begin; column < end; column++)
            TRY(read_cell(reader, (struct vertex_pair){row, column}));
    }
    if (layout->has_lower && layout->has_upper && !fold_symmetric(&reader->edges, reader->size))
        reader->reading->facts->orientation = ORIENTATION_DIRECTED;
    account_for_weights(reader->reading, true, "cells");
    return STATUS_OK;
}

// `is_end` is set by the -1 that closes a list.
static enum status read_listed_vertex(struct tsplib_reader *reader, vertex_t *vertex,
                                      bool *is_end) {
    struct text word;
    TRY(cursor_next_word(&reader->cursor, &word));
    *is_end = text_is(word, "-1");
    if (ends_data(word))
        return CURSOR_REFUSE(&reader->cursor, "the edges end without a -1: are they cut off?");
    return *is_end ? STATUS_OK
                   : read_vertex_number(word, reader->size,
                                        cursor_report(&reader->cursor, reader->reading), vertex);
}

// Pairs, or each vertex and its neighbours.
static enum status read_edge_data(struct tsplib_reader *reader) {
    const bool has_lists = text_is(text_of(reader->header.edge_data_format.text), "ADJ_LIST");
    reader->reading->facts->orientation =
        has_lists ? ORIENTATION_SYMMETRIC : ORIENTATION_UNDIRECTED;
    account_for_weights(reader->reading, false, "");
    TRY(find_tsplib_section(&reader->cursor, "EDGE_DATA_SECTION"));
    for (;;) {
        struct vertex_pair ends = {0};
        bool is_end;
        TRY(read_listed_vertex(reader, &ends.from, &is_end));
        if (is_end)
            return STATUS_OK;
        do {
            TRY(read_listed_vertex(reader, &ends.to, &is_end));
            if (is_end && !has_lists)
                return CURSOR_REFUSE(&reader->cursor, "an edge has only one end");
            if (!is_end)
                TRY(edge_list_push(&reader->edges, ends, (struct decimal){1, 0}));
        } while (has_lists && !is_end);
    }
}

static enum status read_coordinates(struct tsplib_reader *reader) {
    const char *measure = reader->header.edge_weight_type.text;
    account_for_weights(reader->reading, true, measure);
    TRY(find_tsplib_section(&reader->cursor, "NODE_COORD_SECTION"));
    return read_tsplib_points(reader->reading, &reader->cursor, measure, reader->size);
}

static enum status read_instance(struct tsplib_reader *reader) {
    const struct tsplib_header *header = &reader->header;
    struct line_cursor *cursor = &reader->cursor;
    TRY(refuse_weight_column(reader->reading, "TSPLIB"));
    TRY(read_tsplib_header(cursor, &reader->header));
    if (!header->has_dimension)
        return CURSOR_REFUSE(cursor, "a TSPLIB header needs a line DIMENSION: COUNT");
    TRY(check_promise(&cursor->source->problem, cursor->number, header->dimension, 0));
    if (text_among(text_of(header->type.text), (const char *[]){"SOP", "TOUR", NULL}) >= 0)
        return CURSOR_REFUSE(cursor, "the TSPLIB type %s is no graph that is read here",
                             header->type.text);
    reader->size = (vertex_t)header->dimension;
    reader->reading->facts->orientation = ORIENTATION_SYMMETRIC;
    const struct text measure = text_of(header->edge_weight_type.text);
    const bool has_edge_data = header->edge_data_format.text[0] != '\0';
    if (has_edge_data && measure.length > 0)
        return CURSOR_REFUSE(cursor, "edge data beside an EDGE_WEIGHT_TYPE is not read");
    const bool has_points = is_tsplib_measure(measure.bytes);
    if (measure.length > 0 && !has_points && !text_is(measure, "EXPLICIT"))
        return CURSOR_REFUSE(cursor, "the EDGE_WEIGHT_TYPE %s is not read", measure.bytes);
    if (measure.length == 0 && text_starts_with(cursor->line, "NODE_COORD_SECTION"))
        return CURSOR_REFUSE(cursor, "coordinates need a line such as EDGE_WEIGHT_TYPE: EUC_2D");
    TRY(has_edge_data ? read_edge_data(reader)
        : has_points  ? read_coordinates(reader)
                      : read_matrix(reader));
    struct text word;
    TRY(cursor_next_word(cursor, &word));
    if (!ends_data(word))
        return CURSOR_REFUSE(cursor, "'%s' is more than the header leaves room for",
                             shown(word).text);
    names_number(reader->reading->facts->names, reader->size);
    return has_points ? deliver_points(reader->reading)
                      : reading_deliver(reader->reading, &reader->edges);
}

static enum status read_tsplib(struct reading *reading) {
    struct tsplib_reader reader = {reading, .cursor.source = reading->source};
    const enum status status = read_instance(&reader);
    edge_list_free(&reader.edges);
    return status;
}

static enum status recognise_tsplib(const struct opening *opening, enum verdict *verdict) {
    static const char *const types[] = {"TSP", "ATSP", "CVRP", "HCP", "SOP", "TOUR", NULL};
    struct line_cursor cursor = {opening->source, .only_peeks = true};
    struct tsplib_header header;
    TRY(read_tsplib_header(&cursor, &header));
    if (header.has_dimension && (starts_section(cursor.line) || header.edge_weight_type.text[0] ||
                                 text_among(text_of(header.type.text), types) >= 0))
        *verdict = VERDICT_SURE;
    return STATUS_OK;
}

const struct format_entry tsplib_format = {"TSPLIB", .recognise = recognise_tsplib,
                                           .read = read_tsplib};
