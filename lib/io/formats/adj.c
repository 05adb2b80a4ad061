// Adjacency rows: `V NEIGHBOUR...`.
#include "io/formats/formats.h"
#include "io/lines/blocks.h"
#include "io/table/fields.h"

enum {
    SHORTEST_FIELD = 2
};

enum adjacency_tally {
    HASH_NAMES,
    PAIRED_NUMBERS
};

// A row without neighbours still names a vertex. It is parsed as a loop of this weight, and
// dropped once the name is known.
static const struct decimal lone_vertex = {0, 0};

// Fields are parted as in the first row that has more than one.
static enum status find_delimiter(struct source *source, char *delimiter) {
    enum {
        MOST_LINES = 1000
    };
    size_t offset = 0;
    *delimiter = BLANKS;
    for (size_t lines = 0; lines < MOST_LINES; lines++) {
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            break;
        line = text_trimmed(line);
        if (line.length == 0 || is_comment_mark(line.bytes[0]))
            continue;
        for (const char *mark = "\t;,"; *mark; mark++)
            if (text_contains(line, *mark)) {
                *delimiter = *mark;
                return STATUS_OK;
            }
        if (text_contains(line, ' '))
            break;
    }
    return STATUS_OK;
}

// `7,120` is a neighbour with a length, and `2 3` is two neighbours: neither is one name.
static bool is_paired_numbers(struct field field) {
    size_t marks = 0;
    for (size_t i = 0; i < field.text.length; i++) {
        const char byte = field.text.bytes[i];
        if (!is_digit(byte) && !strchr(", \t", byte))
            return false;
        marks += !is_digit(byte);
    }
    return marks > 0 && !field.quoted;
}

static enum status read_name(struct field field, struct block *block, uint32_t *token) {
    if (field.needs_unquoting)
        field.text.length =
            unquote(block->begin + (field.text.bytes - block->begin), field.text.length);
    TRY(block_token(block, field.text, token));
    if ((*token & TEXT_TOKEN) && is_paired_numbers(field))
        block_tally(block, PAIRED_NUMBERS);
    return STATUS_OK;
}

static enum status parse_row(struct row_cursor *row, struct block *block) {
    struct vertex_pair ends = {NO_VERTEX, NO_VERTEX};
    for (struct field field; next_field(row, &field);) {
        if (field.text.length == 0)
            continue;
        if (ends.from != NO_VERTEX) {
            TRY(read_name(field, block, &ends.to));
            block_add(block, ends, (struct decimal){1, 0});
            continue;
        }
        // `V: NEIGHBOUR...` is as common.
        if (!field.quoted && field.text.length > 1 &&
            field.text.bytes[field.text.length - 1] == ':')
            field.text.length--;
        TRY(read_name(field, block, &ends.from));
    }
    if (row->state != ROW_ENDED)
        return problem_set(&block->problem, block->line, "a quote is misplaced or never closed");
    if (ends.from != NO_VERTEX && ends.to == NO_VERTEX)
        block_add(block, (struct vertex_pair){ends.from, ends.from}, lone_vertex);
    return STATUS_OK;
}

static enum status parse_rows(const void *context, struct block *block) {
    const char delimiter = *(const char *)context;
    for (const char *at = block->begin; at < block->end; block->line++) {
        const char *end = after_line(at, block->end), *mark = first_mark_of_line(at);
        struct row_cursor row = row_at(mark, end, delimiter);
        if (!is_comment_mark(*mark))
            TRY(parse_row(&row, block));
        else if (is_letter(mark[1]) || is_digit(mark[1]))
            block_tally(block, HASH_NAMES);
        at = end;
    }
    return STATUS_OK;
}

static enum status drop_lone_vertices(void *context, struct block *block) {
    (void)context;
    for (size_t edge = 0; edge < block->edges.count; edge++)
        if (block->edges.digits[edge] == lone_vertex.digits)
            block->edges.ends[edge].from = NO_VERTEX;
    edge_list_sweep(&block->edges, false);
    return STATUS_OK;
}

static enum status read_adjacency_rows(struct reading *reading) {
    char delimiter;
    TRY(refuse_weight_column(reading, "-f adj"));
    TRY(find_delimiter(reading->source, &delimiter));
    account_for_weights(reading, false, "");
    reading->facts->orientation = ORIENTATION_DIRECTED;
    struct line_format format = {.context = &delimiter,
                                 .parse = parse_rows,
                                 .settle = drop_lone_vertices,
                                 .least_bytes_per_edge = SHORTEST_FIELD,
                                 .has_tokens = true};
    TRY(read_blocks(reading, &format));
    if (format.tallies[PAIRED_NUMBERS].count > 0)
        return problem_set(&reading->source->problem, format.tallies[PAIRED_NUMBERS].first_line,
                           "a field holds several numbers: -f adj takes one delimiter and no "
                           "weights (quotes make it a name)");
    // NetworkX writes its command line there.
    if (format.tallies[HASH_NAMES].count > (format.tallies[HASH_NAMES].first_line == 1))
        account_doubt(reading->account, format.tallies[HASH_NAMES].first_line,
                      "skipped a comment that looks like a row; a name that starts with # or %% "
                      "needs quotes");
    return STATUS_OK;
}

const struct format_entry adjacency_rows_format = {"-f adj", .read = read_adjacency_rows};
