// Formats that are not read, but named, so that none passes for an edge list.
#include "io/columns/columns.h"
#include "io/detect.h"

// Enough lines to see a pattern repeat, and few enough to compare each with each.
enum {
    PATTERN_LINES = 200
};

// nauty's formats put six bits in each byte, from '?' up.
static bool is_six_bit_text(struct text line) {
    for (size_t i = 0; i < line.length; i++)
        if (line.bytes[i] < '?' || line.bytes[i] > '~')
            return false;
    return line.length > 0;
}

// The count of vertices, in one byte or in three after a '~', and then a bit for each pair.
static bool is_graph6(struct text line) {
    if (!is_six_bit_text(line))
        return false;
    const size_t head = line.bytes[0] == '~' ? 4 : 1;
    uint64_t vertices = 0;
    for (size_t i = head > 1; i < MIN(head, line.length); i++)
        vertices = vertices << 6 | (uint64_t)(line.bytes[i] - '?');
    return line.length == head + (vertices * (vertices - 1) / 2 + 5) / 6;
}

static bool is_sparse6(struct text line) {
    return text_starts_with(line, ":") &&
           is_six_bit_text((struct text){line.bytes + 1, line.length - 1});
}

// A title can spell a graph by chance, but then a row follows it.
static enum status recognise_graph_lines(const struct opening *opening,
                                         bool (*is_graph)(struct text), enum verdict *verdict) {
    if (!is_graph(opening_line(opening)))
        return STATUS_OK;
    size_t offset = opening->first_offset + opening->first_length;
    struct text line;
    do
        TRY(source_peek_line(opening->source, &offset, &line));
    while (line.bytes && text_trimmed(line).length == 0);
    if (!line.bytes || is_graph(text_trimmed(line)))
        *verdict = VERDICT_SURE;
    return STATUS_OK;
}

static enum status recognise_graph6(const struct opening *opening, enum verdict *verdict) {
    return recognise_graph_lines(opening, is_graph6, verdict);
}

static enum status recognise_sparse6(const struct opening *opening, enum verdict *verdict) {
    return recognise_graph_lines(opening, is_sparse6, verdict);
}

// The first lines, each as its first word and the rest, without blank ones.
struct split_lines {
    struct text words[PATTERN_LINES], rests[PATTERN_LINES];
    size_t count;
};

static enum status split_lines(struct source *source, size_t start, struct split_lines *lines) {
    size_t end = start;
    struct text line = {"", 0};
    for (size_t count = 0; count < PATTERN_LINES && line.bytes; count++)
        TRY(source_peek_line(source, &end, &line));
    lines->count = 0;
    for (struct text rest = {source->bytes + start, end - start}; rest.length > 0;) {
        line = take_line(&rest);
        lines->words[lines->count] = take_word(&line);
        lines->rests[lines->count] = text_trimmed(line);
        lines->count += lines->words[lines->count].length > 0;
    }
    return STATUS_OK;
}

static bool has_delimiter(struct text word) {
    return text_contains(word, ',') || text_contains(word, ';');
}

// `# VERTEX`, and below it a line of `NEIGHBOUR [WEIGHT]` for each edge.
static enum status recognise_lgl(const struct opening *opening, enum verdict *verdict) {
    struct split_lines lines;
    TRY(split_lines(opening->source, 0, &lines));
    size_t groups = 0, pairs_of_numbers = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const bool is_head = text_is(lines.words[i], "#");
        const struct text rest = lines.rests[i];
        if (is_head ? rest.length == 0 || text_contains(rest, ' ') || text_contains(rest, '\t')
                    : i == 0 || cell_kind_of(rest) == CELL_TEXT || has_delimiter(lines.words[i]))
            return STATUS_OK;
        groups += !is_head && text_is(lines.words[i - 1], "#");
        pairs_of_numbers += rest.length > 0 && cell_kind_of(lines.words[i]) != CELL_TEXT;
    }
    // One word of comment above pairs of numbers is an everyday edge list.
    if (groups > 1 || (groups == 1 && pairs_of_numbers == 0))
        *verdict = VERDICT_POSSIBLE;
    return STATUS_OK;
}

static bool neighbours_are_heads(const struct split_lines *lines, const bool *is_head) {
    for (size_t i = 0; i < lines->count; i++) {
        size_t heads = 0;
        for (size_t other = 0; other < lines->count; other++)
            heads += is_head[other] && text_equals(lines->words[i], lines->words[other]);
        if (heads != 1)
            return false;
    }
    return true;
}

// `VERTEX DEGREE`, and then that many lines of `NEIGHBOUR [DATA]`. Any pairs of integers start
// that way, so the data must differ from a number, or else the whole pattern must work out.
static enum status recognise_multiline(const struct opening *opening, enum verdict *verdict) {
    enum {
        FEWEST_TELLING_LINES = 3
    };
    struct split_lines lines;
    TRY(split_lines(opening->source, opening->first_offset, &lines));
    bool is_head[PATTERN_LINES];
    size_t heads = 0, numbers = 0;
    uint64_t awaited = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const struct text rest = lines.rests[i];
        is_head[i] = awaited == 0;
        if (is_head[i] ? !parse_count(rest, &awaited)
                       : !text_starts_with(rest, "{") && cell_kind_of(rest) == CELL_TEXT)
            return STATUS_OK;
        if (has_delimiter(lines.words[i]))
            return STATUS_OK;
        heads += is_head[i];
        awaited -= !is_head[i];
        numbers += !is_head[i] && rest.length > 0 && rest.bytes[0] != '{';
    }
    if (numbers == 0 ? heads < lines.count
                     : awaited == 0 && MIN(heads, numbers) >= FEWEST_TELLING_LINES &&
                           neighbours_are_heads(&lines, is_head))
        *verdict = VERDICT_POSSIBLE;
    return STATUS_OK;
}

#define CONVERT(reader) "convert it with " reader " and write_edgelist"

const struct format_entry foreign_formats[] = {
    {"XML other than GraphML and GEXF", "<?xml ", .advice = "export one of those two"},
    {"graph6", ">>graph6<<", recognise_graph6, .advice = CONVERT("NetworkX's read_graph6")},
    {"sparse6", ">>sparse6<<", recognise_sparse6, .advice = CONVERT("NetworkX's read_sparse6")},
    {"LEDA", "LEDA.GRAPH", .advice = CONVERT("NetworkX's read_leda")},
    {"GDF", "nodedef>", .advice = "keep only the rows below its edgedef> line"},
    {"GDF", "edgedef>", .advice = "keep only the rows below its edgedef> line"},
    {"LGL", NULL, recognise_lgl, .advice = "convert it with igraph's Read_Lgl and write_ncol"},
    {"a multi-line adjacency list", NULL, recognise_multiline,
     .advice = CONVERT("NetworkX's read_multiline_adjlist")},
    {0},
};
