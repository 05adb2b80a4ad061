// Matrix Market, coordinate and array.
#include "io/formats/formats.h"
#include "io/lines/quick_rows.h"
#include "io/number/digits.h"

#include <inttypes.h>

enum field_type {
    TYPE_REAL,
    TYPE_DOUBLE,
    TYPE_INTEGER,
    TYPE_UNSIGNED,
    TYPE_PATTERN
};
enum symmetry {
    GENERAL,
    SYMMETRIC,
    SKEW_SYMMETRIC,
    HERMITIAN
};

static const char *const field_types[] = {"real",    "double", "integer", "unsigned-integer",
                                          "pattern", NULL};
static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                         NULL};

struct matrix_market {
    const struct reading *reading;
    bool is_array;
    enum field_type type;
    enum symmetry symmetry;
    vertex_t rows, columns;
    uint64_t promised, found; // entries
    uint64_t size_line;
    struct vertex_pair next_place; // of an array's next entry
};

static bool is_matrix_market_banner(struct text line) {
    return text_starts_with(line, "%%MatrixMarket") || text_starts_with(line, "%MatrixMarket");
}

// The banner is one of the comments above the first line.
static enum status recognise_matrix_market(const struct opening *opening, enum verdict *verdict) {
    const struct source *source = opening->source;
    struct text above = {source->bytes,
                         opening->first_length > 0 ? opening->first_offset : source->length};
    while (above.length > 0)
        if (is_matrix_market_banner(text_trimmed(take_line(&above))))
            *verdict = VERDICT_SURE;
    return STATUS_OK;
}

static bool is_comment(struct text line) {
    return line.length == 0 || line.bytes[0] == '%' || line.bytes[0] == '#';
}

// The banner if `wants_banner`, else the first line that is no comment.
static enum status take_header_line(struct source *source, bool wants_banner, struct text *line) {
    for (;;) {
        size_t offset = 0;
        TRY(source_peek_line(source, &offset, line));
        if (!line->bytes)
            return problem_set(&source->problem, 0, "the Matrix Market %s is missing",
                               wants_banner ? "banner" : "size line");
        source_skip(source, offset);
        source->line++;
        *line = text_trimmed(*line);
        if (!is_comment(*line) || (wants_banner && is_matrix_market_banner(*line)))
            return STATUS_OK;
    }
}

static enum status read_banner(struct source *source, struct matrix_market *file) {
    struct text line;
    TRY(take_header_line(source, true, &line));
    const bool is_matrix =
        is_matrix_market_banner(take_word(&line)) && text_is(take_word(&line), "matrix");
    const struct text layout = take_word(&line), type_word = take_word(&line);
    const int type = text_among(type_word, field_types);
    const int symmetry = text_among(take_word(&line), symmetries);
    file->is_array = text_is(layout, "array");
    if (text_is(type_word, "complex"))
        return problem_set(&source->problem, source->line - 1, "complex entries are not read");
    if (!is_matrix || type < 0 || symmetry < 0 ||
        (file->is_array ? type == TYPE_PATTERN : !text_is(layout, "coordinate")))
        return problem_set(&source->problem, source->line - 1,
                           "the banner should be %%%%MatrixMarket matrix coordinate|array "
                           "real|integer|pattern general|symmetric|skew-symmetric");
    file->type = (enum field_type)type;
    file->symmetry = symmetry == HERMITIAN ? SYMMETRIC : (enum symmetry)symmetry;
    return STATUS_OK;
}

// The first row of a column that an array stores.
static vertex_t first_stored_row(const struct matrix_market *file, vertex_t column) {
    return file->symmetry == GENERAL ? 0 : column + (file->symmetry == SKEW_SYMMETRIC);
}

static enum status read_size(struct source *source, struct matrix_market *file) {
    struct text line;
    uint64_t rows, columns;
    TRY(take_header_line(source, false, &line));
    file->size_line = source->line - 1;
    if (!parse_count(take_word(&line), &rows) || !parse_count(take_word(&line), &columns) ||
        (!file->is_array && !parse_count(take_word(&line), &file->promised)) || line.length > 0)
        return problem_set(&source->problem, file->size_line, "the size line should be %s",
                           file->is_array ? "ROWS COLUMNS" : "ROWS COLUMNS ENTRIES");
    TRY(check_promise(&source->problem, file->size_line, MAX(rows, columns), file->promised));
    const struct read_options *options = file->reading->options;
    if (options->is_bipartite && file->symmetry != GENERAL)
        return problem_set(&source->problem, file->size_line,
                           "--bipartite does not apply to a symmetric matrix, whose rows and "
                           "columns are the same vertices");
    if (rows != columns && (file->symmetry != GENERAL ||
                            (options->weights != WEIGHTS_ENTRIES && !options->is_bipartite)))
        return problem_set(&source->problem, file->size_line,
                           "a %" PRIu64 " x %" PRIu64 " matrix is not square, as %s", rows, columns,
                           file->symmetry == GENERAL
                               ? "a graph's must be (--bipartite keeps rows and columns apart)"
                               : "a symmetric one must be");
    file->rows = (vertex_t)rows;
    file->columns = (vertex_t)columns;
    file->next_place = (struct vertex_pair){first_stored_row(file, 0), 0};
    if (file->is_array)
        file->promised = file->symmetry == GENERAL     ? rows * columns
                         : file->symmetry == SYMMETRIC ? rows * (rows + 1) / 2
                                                       : rows * (rows - 1) / 2;
    return STATUS_OK;
}

static enum weight_rule value_rule(const struct reading *reading) {
    return reading->reads_weights ? reading->options->weights : WEIGHTS_IGNORED;
}

static enum status parse_entry(const struct matrix_market *file, struct text line,
                               struct block *block) {
    const enum weight_rule rule = value_rule(file->reading);
    struct vertex_pair ends = {0};
    struct decimal value = {1, 0};
    if (!file->is_array) {
        TRY(read_vertex_number(take_word(&line), file->rows, block_report(block), &ends.from));
        TRY(read_vertex_number(take_word(&line), file->columns, block_report(block), &ends.to));
    }
    if (file->type != TYPE_PATTERN) {
        const struct text word = take_word(&line);
        if (scan_weight(word.bytes, rule != WEIGHTS_CAPACITY, &value) != word.bytes + word.length)
            TRY(read_weight(rule, word, '.', block_report(block), &value));
    }
    if (line.length > 0)
        return problem_set(&block->problem, block->line, "more fields than the banner allows");
    if (file->symmetry == SKEW_SYMMETRIC && rule == WEIGHTS_CAPACITY && value.digits != 0)
        return problem_set(&block->problem, block->line,
                           "a skew-symmetric entry is negative one way, which no capacity can be "
                           "(--unweighted ignores weights)");
    block_add(block, ends, value);
    return STATUS_OK;
}

static enum status parse_entries(const void *context, struct block *block) {
    const struct matrix_market *file = context;
    const struct quick_shape shape = {.separator = ' ',
                                      .has_weight = file->type != TYPE_PATTERN,
                                      .allows_negative =
                                          value_rule(file->reading) != WEIGHTS_CAPACITY,
                                      .lowest = 1,
                                      .from_span = file->rows,
                                      .to_span = file->columns};
    for (struct text rest = text_between(block->begin, block->end);; block->line++) {
        if (!file->is_array && file->symmetry != SKEW_SYMMETRIC)
            rest = text_between(parse_quick_rows(rest.bytes, shape, block), block->end);
        if (rest.length == 0)
            return STATUS_OK;
        const struct text line = text_trimmed(take_line(&rest));
        if (!is_comment(line))
            TRY(parse_entry(file, line, block));
    }
}

// An array runs down its columns, and its zeros are no edges.
static void place_array_entries(struct matrix_market *file, struct edge_list *edges) {
    struct vertex_pair *place = &file->next_place;
    for (size_t edge = 0; edge < edges->count; edge++) {
        edges->ends[edge] = *place;
        if (edges->digits[edge] == 0)
            edges->ends[edge].from = NO_VERTEX;
        if (++place->from == file->rows)
            *place = (struct vertex_pair){first_stored_row(file, place->to + 1), place->to + 1};
    }
    edge_list_sweep(edges, false);
}

static void mirror_with_sign(struct block *block) {
    for (size_t edge = 0, count = block->edges.count; edge < count; edge++) {
        const struct vertex_pair ends = block->edges.ends[edge];
        struct decimal value = edge_weight(&block->edges, edge);
        value.digits = -value.digits;
        if (ends.from != ends.to)
            block_add(block, (struct vertex_pair){ends.to, ends.from}, value);
    }
}

static enum status settle_entries(void *context, struct block *block) {
    struct matrix_market *file = context;
    file->found += block->edges.count;
    if (file->found > file->promised)
        block->edges.count = 0; // the end tells how many there were
    if (file->is_array)
        place_array_entries(file, &block->edges);
    if (file->symmetry == SKEW_SYMMETRIC)
        mirror_with_sign(block);
    if (file->reading->options->is_bipartite)
        for (size_t edge = 0; edge < block->edges.count; edge++)
            block->edges.ends[edge].to += file->rows;
    return STATUS_OK;
}

enum status number_two_sides(const struct reading *reading, uint64_t rows, uint64_t columns) {
    TRY(check_promise(&reading->source->problem, 0, rows + columns, 0));
    names_number_sides(reading->facts->names, (vertex_t)rows, (vertex_t)columns);
    return STATUS_OK;
}

static enum status name_vertices(const struct matrix_market *file) {
    struct graph_facts *facts = file->reading->facts;
    if (file->reading->options->is_bipartite) {
        facts->rows = facts->columns = file->rows + file->columns;
        return number_two_sides(file->reading, file->rows, file->columns);
    }
    names_number(facts->names, MAX(file->rows, file->columns));
    facts->orientation = file->symmetry == SYMMETRIC ? ORIENTATION_SYMMETRIC : ORIENTATION_DIRECTED;
    facts->rows = file->rows;
    facts->columns = file->columns;
    return STATUS_OK;
}

static enum status read_matrix_market(struct reading *reading) {
    struct graph_facts *facts = reading->facts;
    struct matrix_market file = {.reading = reading};
    TRY(refuse_weight_column(reading, "Matrix Market"));
    TRY(read_banner(reading->source, &file));
    TRY(read_size(reading->source, &file));
    TRY(name_vertices(&file));
    account_for_weights(reading, file.type != TYPE_PATTERN, "entries");
    facts->declared_real = file.type == TYPE_REAL || file.type == TYPE_DOUBLE;
    const size_t shortest_line = file.is_array ? sizeof "1" : sizeof "1 2";
    struct line_format format = {
        .context = &file,
        .parse = parse_entries,
        .settle = settle_entries,
        .least_bytes_per_edge = shortest_line / (file.symmetry == SKEW_SYMMETRIC ? 2 : 1),
        .has_weights = reading->reads_weights &&
                       (file.type != TYPE_PATTERN || file.symmetry == SKEW_SYMMETRIC)};
    TRY(read_blocks(reading, &format));
    if (file.found == file.promised)
        return STATUS_OK;
    return problem_set(&reading->source->problem, file.size_line,
                       "the size line promises %" PRIu64 " entries, but %" PRIu64 " follow%s",
                       file.promised, file.found,
                       file.found < file.promised ? ": is the file cut off?" : "");
}

const struct format_entry matrix_market_format = {
    "Matrix Market", .recognise = recognise_matrix_market, .read = read_matrix_market,
    .takes_bipartite = true};
