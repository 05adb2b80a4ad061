// METIS: a line of counts, then each vertex's neighbours.
//
// Nothing but the agreement of the whole body with the counts tells it from an edge list, so the
// input stays in the look-ahead until it is known, and any other list is given up within lines.
#include "graph/repeats.h"
#include "io/formats/formats.h"
#include "io/number/digits.h"

#include <inttypes.h>

struct metis {
    struct reading *reading;
    struct problem problem;
    size_t offset; // in the look-ahead
    uint64_t line, header_line;
    uint64_t vertices, edges; // as promised
    uint64_t skipped_fields;  // a vertex's size and weights
    bool has_edge_weights;

    uint64_t rows, entries;
    size_t first_width; // fields of the first line
    bool is_table;      // every row so far has as many
    bool has_uneven_rows;
    size_t last_width;
    struct edge_list upward, downward; // the second is only a row's worth, to be weighed
    uint64_t imbalance;
};

// The next line that is no comment, or NULL bytes at the end.
static enum status next_line(struct metis *metis, struct text *line) {
    do {
        TRY(source_peek_line(metis->reading->source, &metis->offset, line));
        metis->line++;
        *line = text_trimmed(*line);
    } while (line->length > 0 && (line->bytes[0] == '%' || line->bytes[0] == '#'));
    return STATUS_OK;
}

static enum status read_header(struct metis *metis) {
    struct text line;
    do
        TRY(next_line(metis, &line));
    while (line.bytes && line.length == 0);
    metis->header_line = metis->line;
    uint64_t fields[4] = {0, 0, 0, 1};
    size_t count = 0;
    while (line.length > 0 && count < COUNT_OF(fields) &&
           parse_count(take_word(&line), &fields[count]))
        metis->first_width = ++count;
    const uint64_t flags = fields[2], sizes = flags / 100, weights = flags / 10 % 10;
    if (count < 2 || line.length > 0 || sizes > 1 || weights > 1 || flags % 10 > 1 ||
        fields[3] > MAX_LINE_BYTES || (fields[3] > 1 && !weights))
        return problem_set(&metis->problem, metis->line,
                           "a METIS file starts with VERTICES EDGES [FMT [NCON]]");
    metis->vertices = fields[0];
    metis->edges = fields[1];
    metis->skipped_fields = sizes + weights * MAX(fields[3], 1);
    metis->has_edge_weights = flags % 10 == 1;
    return check_promise(&metis->problem, metis->line, metis->vertices, metis->edges);
}

// Takes a plain neighbour and weight off the line, or else leaves it as it is.
static bool take_plain_entry(const struct metis *metis, struct text *line, vertex_t *neighbour,
                             struct decimal *weight) {
    const char *end = line->bytes + line->length;
    const char *at = scan_vertex(line->bytes + (line->bytes[0] == ' '), neighbour);
    if (at && metis->has_edge_weights)
        at = at < end && *at == ' ' ? scan_weight(at + 1, false, weight) : NULL;
    if (!at || (at < end && *at != ' ') || --*neighbour >= metis->vertices)
        return false;
    *line = text_between(at, end);
    return true;
}

static enum status take_entry(struct metis *metis, struct text *line, vertex_t *neighbour,
                              struct decimal *weight) {
    const struct reading *reading = metis->reading;
    const struct line_report report = {&metis->problem, metis->line,
                                       &reading->facts->has_rounded_weights};
    TRY(read_vertex_number(take_word(line), (vertex_t)metis->vertices, report, neighbour));
    if (!metis->has_edge_weights)
        return STATUS_OK;
    return read_weight(reading->reads_weights ? reading->options->weights : WEIGHTS_IGNORED,
                       take_word(line), '.', report, weight);
}

static enum status read_entry(struct metis *metis, struct text *line) {
    struct vertex_pair ends = {(vertex_t)metis->rows, 0};
    struct decimal weight = {1, 0};
    if (!take_plain_entry(metis, line, &ends.to, &weight))
        TRY(take_entry(metis, line, &ends.to, &weight));
    if (ends.to == ends.from)
        return problem_set(&metis->problem, metis->line, "vertex %" PRIu32 " lists itself",
                           ends.to + 1);
    if (++metis->entries > 2 * metis->edges)
        return problem_set(&metis->problem, metis->line,
                           "there are more than the %" PRIu64 " edges promised", metis->edges);
    return edge_list_push(ends.from < ends.to ? &metis->upward : &metis->downward, ends, weight);
}

static enum status read_row(struct metis *metis, struct text line) {
    size_t width = 0;
    for (uint64_t unused; width < metis->skipped_fields; width++)
        if (!parse_count(take_word(&line), &unused))
            return problem_set(&metis->problem, metis->line,
                               "a vertex's size or weight is missing");
    for (; line.length > 0; width += 1 + metis->has_edge_weights)
        TRY(read_entry(metis, &line));
    metis->imbalance += mirror_imbalance(&metis->downward);
    metis->downward.count = 0;
    metis->is_table &= width == metis->first_width;
    metis->has_uneven_rows |= metis->rows > 0 && width > 0 && width != metis->last_width;
    metis->last_width = width > 0 ? width : metis->last_width;
    metis->rows++;
    return STATUS_OK;
}

static enum status read_body(struct metis *metis) {
    for (struct text line;;) {
        TRY(next_line(metis, &line));
        if (!line.bytes)
            break;
        if (metis->rows < metis->vertices)
            TRY(read_row(metis, line));
        else if (line.length > 0)
            return problem_set(&metis->problem, metis->line,
                               "there are more than the %" PRIu64 " vertices promised",
                               metis->vertices);
    }
    // Editors drop blank lines at the end, so the last vertices may be missing if they have no
    // edge.
    if (metis->entries != 2 * metis->edges ||
        (metis->rows < metis->vertices && metis->skipped_fields))
        return problem_set(&metis->problem, metis->header_line,
                           "%" PRIu64 " vertices and %" PRIu64 " edges are promised, but %" PRIu64
                           " rows list %" PRIu64 " neighbours, two to an edge",
                           metis->vertices, metis->edges, metis->rows, metis->entries);
    if (metis->imbalance + mirror_imbalance(&metis->upward) != 0)
        return problem_set(&metis->problem, metis->header_line,
                           "some edge is not listed alike at both its ends");
    return STATUS_OK;
}

static enum status parse(struct metis *metis, struct reading *reading) {
    *metis =
        (struct metis){.reading = reading, .line = reading->source->line - 1, .is_table = true};
    TRY(read_header(metis));
    return read_body(metis);
}

static enum status deliver(struct metis *metis) {
    struct reading *reading = metis->reading;
    struct edge_list edges = metis->upward;
    if (!reading->reads_weights)
        edges = (struct edge_list){edges.count, edges.room, edges.ends, NULL, NULL};
    account_for_weights(reading, metis->has_edge_weights, "edge weights");
    reading->facts->orientation = ORIENTATION_SYMMETRIC;
    names_number(reading->facts->names, (vertex_t)metis->vertices);
    return reading_deliver(reading, &edges);
}

static void release(struct metis *metis) {
    edge_list_free(&metis->upward);
    edge_list_free(&metis->downward);
}

static enum status read_metis(struct reading *reading) {
    TRY(refuse_weight_column(reading, "METIS"));
    struct metis metis;
    enum status status = parse(&metis, reading);
    if (status == STATUS_OK)
        status = deliver(&metis);
    else if (metis.problem.text[0] != '\0')
        reading->source->problem = metis.problem;
    release(&metis);
    return status;
}

// Where the lines also make a table, all that METIS promises must be there.
static bool is_convincing(const struct metis *metis) {
    return metis->edges > 0 && (metis->rows == metis->vertices || !metis->is_table);
}

static enum status confirm_metis(struct reading *reading, struct attempt *attempt) {
    if (reading->options->header != HEADER_AUTO || reading->options->weight_column)
        return STATUS_OK;
    struct metis metis;
    enum status status = parse(&metis, reading);
    attempt->was_read = status == STATUS_OK && is_convincing(&metis);
    if (attempt->was_read && metis.is_table && metis.first_width == 2)
        account_doubt(reading->account, 0,
                      "read as METIS, since the first row counts the others "
                      "(-f metis or -f edges decides)");
    if (attempt->was_read) {
        status = deliver(&metis);
    } else if (metis.problem.text[0] != '\0') {
        if (metis.has_uneven_rows && metis.rows > 2 && !metis.is_table)
            problem_set(&attempt->near_miss, metis.problem.line,
                        "it starts like METIS, but %s (-f edges reads it as an edge list)",
                        metis.problem.text);
        status = STATUS_OK;
    }
    release(&metis);
    return status;
}

static enum status recognise_metis(const struct opening *opening, enum verdict *verdict) {
    struct text line = opening_line(opening);
    uint64_t vertices, edges;
    if (parse_count(take_word(&line), &vertices) && parse_count(take_word(&line), &edges))
        *verdict = VERDICT_POSSIBLE;
    return STATUS_OK;
}

const struct format_entry metis_format = {"METIS", .recognise = recognise_metis, .read = read_metis,
                                          .confirm = confirm_metis};
