// Tells a format by its telltale: a banner, a keyword or a problem line.
#include "io/formats/formats.h"

// A problem line may stand under this many lines that are no comments.
enum {
    LINES_BEFORE_PROBLEM = 20
};

static const struct {
    const char *start, *format;
} foreign_formats[] = {
    {"<?xml", "XML (GraphML or GEXF)"},
    {"<graphml", "GraphML"},
    {"*vertices", "Pajek"},
    {"graph [", "GML"},
    {"Creator \"", "GML"},
    {"{\"", "JSON"},
    {"[{", "JSON"},
    {">>graph6<<", "graph6"},
};

static enum status refuse_foreign(struct source *source, struct text line, uint64_t number) {
    const char *format = text_is(line, "{") || text_is(line, "[") ? "JSON" : NULL;
    // With a tab it is a row of names, odd as they are.
    for (size_t i = 0; i < COUNT_OF(foreign_formats) && !text_contains(line, '\t'); i++)
        if (text_starts_with(line, foreign_formats[i].start))
            format = foreign_formats[i].format;
    if (!format)
        return STATUS_OK;
    return problem_set(&source->problem, number,
                       "this looks like %s, which is not read: export an edge list "
                       "(or give -f edges if it is one)",
                       format);
}

static bool opens_quote(struct text line) {
    bool is_open = false;
    for (size_t i = 0; i < line.length; i++)
        is_open ^= line.bytes[i] == '"';
    return is_open;
}

enum status detect_format(struct source *source, enum format *format) {
    TRY(source_begin_text(source));
    *format = FORMAT_EDGES;
    size_t offset = 0, other_lines = 0;
    for (uint64_t number = source->line; other_lines < LINES_BEFORE_PROBLEM; number++) {
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            break;
        line = text_trimmed(line);
        if (other_lines == 0 && is_matrix_market_banner(line)) {
            *format = FORMAT_MTX;
            return STATUS_OK;
        }
        if (is_dimacs_problem(line, other_lines == 0)) {
            *format = FORMAT_DIMACS;
            return STATUS_OK;
        }
        // What follows an open quote in a row may be part of a name.
        const bool may_be_row = !is_dimacs_comment(line) || text_starts_with(line, "c\t");
        if (may_be_row && opens_quote(line))
            break;
        if (is_dimacs_comment(line))
            continue;
        if (other_lines++ == 0)
            TRY(refuse_foreign(source, line, number));
    }
    bool is_dot;
    TRY(starts_as_dot(source, &is_dot));
    if (is_dot)
        *format = FORMAT_DOT;
    return STATUS_OK;
}
