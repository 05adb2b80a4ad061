// Rows of numbers are a matrix, an edge list or a METIS file. The first row settles it if it holds
// a name, is very long, or stands beside other operands. Otherwise the shape of all the text does.
#include "io/matrices/dense.h"
#include "io/matrices/dense_row.h"

#include <string.h>

enum {
    MOST_EDGE_COLUMNS = 64
};

struct line_walk {
    const char *next, *limit;
    struct dense_row row;
    bool starts_block; // no row came before it, or a blank line did
    size_t blank_lines;
};

static struct line_walk walk_over(const struct source *source) {
    return (struct line_walk){.next = source->bytes, .limit = source->bytes + source->length};
}

static bool next_row(struct line_walk *walk) {
    walk->starts_block = walk->row.begin == NULL;
    while (walk->next < walk->limit) {
        const char *begin = walk->next, *end = memchr(begin, '\n', (size_t)(walk->limit - begin));
        walk->next = end ? end + 1 : walk->limit;
        end = end ? end : walk->limit;
        const enum dense_line kind = dense_line_kind(begin, end);
        if (kind == DENSE_ROW) {
            walk->row.begin = begin;
            walk->row.end = end;
            return true;
        }
        walk->starts_block |= kind == DENSE_BLANK;
        walk->blank_lines += kind == DENSE_BLANK;
    }
    return false;
}

// The row has no fields if there is none. `*first` is its first number, as a double.
static enum status peek_first_row(struct source *source, struct dense_row *row,
                                  union entry *first) {
    *row = (struct dense_row){0};
    struct text line;
    size_t offset = 0;
    do {
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            return STATUS_OK;
    } while (dense_line_kind(line.bytes, line.bytes + line.length) != DENSE_ROW);
    *row = (struct dense_row){.begin = line.bytes, .end = line.bytes + line.length};
    parse_dense_row(row, dense_separator(row), AS_REALS, first, 1);
    return STATUS_OK;
}

// Whether every row holds as many numbers as the first of its block, and nothing else.
static bool is_regular(const struct source *source) {
    size_t columns = 0;
    char separator = ' ';
    for (struct line_walk walk = walk_over(source); next_row(&walk);) {
        if (walk.starts_block)
            separator = dense_separator(&walk.row);
        parse_dense_row(&walk.row, separator, AS_REALS, NULL, 0);
        if (walk.starts_block)
            columns = walk.row.fields;
        if (walk.row.fault != ROW_SOUND || walk.row.fields != columns)
            return false;
    }
    return true;
}

static enum dense_verdict judge_shape(const struct source *source, size_t columns, double first) {
    size_t rows = 0, blocks = 0;
    struct line_walk walk = walk_over(source);
    for (; next_row(&walk); rows++)
        blocks += walk.starts_block;
    if (blocks == 1 && rows != columns)
        return TEXT_IS_GRAPH;
    if (blocks == 1 && (columns == 2 || columns == 3))
        return is_regular(source) ? TEXT_IS_EITHER : TEXT_IS_GRAPH;
    // METIS counts its vertices first, and has a line for each, blank for one without neighbours.
    const bool counts_lines =
        first >= (double)(rows - 1) && first < (double)(rows + walk.blank_lines);
    return counts_lines && !is_regular(source) ? TEXT_IS_GRAPH : TEXT_IS_DENSE;
}

enum status judge_dense(struct source *source, bool alone, enum dense_verdict *verdict) {
    TRY(source_begin_text(source));
    struct dense_row row;
    union entry first = {0};
    TRY(peek_first_row(source, &row, &first));
    // Past its second field an edge list may hold anything, but seldom after many numbers.
    const bool numeric = row.fault == ROW_SOUND ? row.fields > 0 : row.fields > MOST_EDGE_COLUMNS;
    *verdict = numeric ? TEXT_IS_DENSE : TEXT_IS_GRAPH;
    if (numeric && alone && row.fields <= MOST_EDGE_COLUMNS) {
        TRY(source_peek(source, SIZE_MAX));
        *verdict = judge_shape(source, row.fields, first.real);
    }
    return STATUS_OK;
}
