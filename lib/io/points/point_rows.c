#include "io/points/point_rows.h"

#include "base/memory.h"
#include "io/lines/blocks.h"
#include "io/number/real.h"
#include "io/points/pairs.h"

#include <inttypes.h>
#include <math.h>

enum point_tally {
    ROUNDED_COORDINATES,
    SKIPPED_ROWS,
    FAILED_NAMES, // and one more for each further column of names
};

// A block's records hold, for each row, its coordinates and then a cell for each column of names.
union point_cell {
    double coordinate;
    struct {
        uint32_t offset, length; // within the block
    } name;
    uint64_t line; // ends the record, if there are names
};

struct point_reader {
    struct reading *reading;
    const struct point_layout *layout;
    size_t record_cells;
    bool is_plain; // nothing but coordinates, with one byte or blanks between them
    char point;    // the other decimal mark
    size_t coordinate_room;
    struct names *names[MOST_NAME_COLUMNS]; // NULL once a name is empty or repeated
};

// The shortcut for a row of bare numbers. Returns the next row, or NULL for anything else.
static const char *parse_plain_row(const struct point_reader *reader, const char *at,
                                   union point_cell *record) {
    const char delimiter = reader->layout->delimiter;
    for (size_t left = reader->layout->dimensions;;) {
        struct numeral numeral;
        while (*at == ' ')
            at++;
        at = parse_numeral(at, reader->point, &numeral);
        if (!at)
            return NULL;
        const bool is_integer = numeral.kind == NUMERAL_INTEGER;
        record++->coordinate = is_integer ? (double)numeral.integer : numeral.real;
        if (is_integer ? !fits_double(numeral.integer)
                       : numeral.kind != NUMERAL_REAL || !isfinite(numeral.real))
            return NULL;
        if (--left == 0)
            break;
        if (*at++ != delimiter)
            return NULL;
    }
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

static enum status check_row(const struct point_layout *layout, struct row_cursor row,
                             struct block *block) {
    if (row.state != ROW_ENDED)
        return problem_set(&block->problem, block->line, "the quotes or brackets do not match");
    if (row.count >= layout->column_count && row.filled <= layout->column_count)
        return STATUS_OK;
    const size_t fields = MIN(row.count, MAX(row.filled, layout->column_count));
    return problem_set(
        &block->problem, block->line, "%zu field%s, where the table has %zu parted by %s", fields,
        fields == 1 ? "" : "s", layout->column_count, delimiter_name(layout->delimiter));
}

static void record_name(const struct point_layout *layout, size_t column, struct field field,
                        struct block *block, union point_cell *record) {
    size_t rank = 0;
    while (layout->name_columns[rank] != column)
        rank++;
    const size_t offset = (size_t)(field.text.bytes - block->begin);
    const size_t length = field.needs_unquoting ? unquote(block->begin + offset, field.text.length)
                                                : field.text.length;
    record[layout->dimensions + rank].name.offset = (uint32_t)offset;
    record[layout->dimensions + rank].name.length = (uint32_t)length;
    record[layout->dimensions + layout->name_count].line = block->line;
}

// A row of the wrong length is refused as such, whatever its fields then are.
static enum status parse_row(const struct point_reader *reader, struct row_cursor *row,
                             struct block *block, union point_cell *record) {
    const struct point_layout *layout = reader->layout;
    enum status status = STATUS_OK;
    bool rounded = false;
    struct field field;
    for (size_t column = 0, axis = 0; next_field(row, &field); column++) {
        if (column >= layout->column_count || status != STATUS_OK)
            continue;
        if (layout->roles[column] == POINT_COORDINATE)
            status = read_coordinate(field.text, reader->point, &block->problem, block->line,
                                     &rounded, &record[axis++].coordinate);
        else if (layout->roles[column] == POINT_NAME)
            record_name(layout, column, field, block, record);
    }
    if (rounded)
        block_tally(block, ROUNDED_COORDINATES);
    TRY(check_row(layout, *row, block));
    return status;
}

// Whether a line that starts with a comment mark would be a sound row with a name in front.
static bool looks_like_row(const struct point_layout *layout, const char *at, const char *end) {
    struct row_cursor row = row_at(at, after_line(at, end), layout->delimiter);
    struct field field;
    while (next_field(&row, &field))
        if (row.count <= layout->column_count && layout->roles[row.count - 1] == POINT_COORDINATE &&
            cell_kind_of(field.text) == CELL_TEXT)
            return false;
    return row.state == ROW_ENDED && row.count == layout->column_count &&
           !is_blank(first_mark_of_line(at)[1]);
}

// A line of delimiters alone is a point without coordinates, and not blank.
static bool is_skipped(const struct point_layout *layout, const char *at, struct block *block) {
    const char mark = *first_mark_of_line(at);
    if (mark == '\n' || (layout->delimiter == TUPLES && (mark == '[' || mark == ']'))) {
        const struct row_cursor row = finished_row(row_at(at, block->end, layout->delimiter));
        return row.state == ROW_ENDED && row.filled == 0 &&
               (row.count == 1 || row.count != layout->column_count);
    }
    if (!is_comment_mark(mark))
        return false;
    if (!looks_like_row(layout, at, block->end))
        return true;
    if (!layout->has_header)
        block_tally(block, SKIPPED_ROWS);
    return !layout->has_header;
}

static enum status parse_block(const void *context, struct block *block) {
    const struct point_reader *reader = context;
    const struct point_layout *layout = reader->layout;
    block->record_count = 0;
    for (const char *at = block->begin; at < block->end; block->line++) {
        const size_t used = block->record_count * reader->record_cells;
        if (used + reader->record_cells > block->record_room &&
            !memory_reserve(&block->records, &block->record_room, used + reader->record_cells,
                            sizeof(union point_cell)))
            return STATUS_NO_MEMORY;
        union point_cell *record = (union point_cell *)block->records + used;
        const char *next = reader->is_plain ? parse_plain_row(reader, at, record) : NULL;
        if (!next && is_skipped(layout, at, block)) {
            at = after_line(at, block->end);
            continue;
        }
        if (!next) {
            struct row_cursor row =
                row_at(after_byte_order_mark(at), block->end, layout->delimiter);
            TRY(parse_row(reader, &row, block, record));
            block->line += row.inner_lines;
            next = row.at;
        }
        block->record_count++;
        at = next;
    }
    return STATUS_OK;
}

static enum status add_name(struct point_reader *reader, size_t rank, struct block *block,
                            const union point_cell *record) {
    const struct point_layout *layout = reader->layout;
    const union point_cell cell = record[layout->dimensions + rank];
    const struct text name = {block->begin + cell.name.offset, cell.name.length};
    const uint64_t line = record[reader->record_cells - 1].line;
    if (name.length > MAX_NAME_BYTES)
        return refuse_long_name(&block->problem, line);
    vertex_t vertex = NO_VERTEX;
    if (name.length > 0)
        TRY(names_add(reader->names[rank], name, &vertex));
    if (vertex == reader->reading->facts->points.count)
        return STATUS_OK;
    if (reader->reading->options->name_column)
        return name.length == 0
                   ? problem_set(&block->problem, line, "the name is missing")
                   : problem_set(&block->problem, line, "an earlier point is named '%s' too",
                                 shown(name).text);
    block->tallies[FAILED_NAMES + rank] = (struct tally){1, line};
    names_free(reader->names[rank]);
    reader->names[rank] = NULL;
    return STATUS_OK;
}

static enum status append_block(void *context, struct block *block) {
    struct point_reader *reader = context;
    struct point_set *points = &reader->reading->facts->points;
    const size_t count = points->count + block->record_count;
    if (count > MAX_VERTICES)
        return STATUS_TOO_LARGE;
    if (!memory_reserve(&points->coordinates, &reader->coordinate_room,
                        count * points->dimensions + 1, sizeof *points->coordinates))
        return STATUS_NO_MEMORY;
    double *out = points->coordinates + points->count * points->dimensions;
    for (const union point_cell *record = block->records; points->count < count;
         points->count++, record += reader->record_cells) {
        for (size_t axis = 0; axis < points->dimensions; axis++)
            *out++ = record[axis].coordinate;
        for (size_t rank = 0; rank < reader->layout->name_count; rank++)
            if (reader->names[rank])
                TRY(add_name(reader, rank, block, record));
    }
    return STATUS_OK;
}

// Ends a block before a row whose quotes are still open.
static size_t whole_rows(const void *context, struct text lines) {
    const struct point_reader *reader = context;
    if (!text_contains(lines, '"') || !has_line_with_odd_quotes(lines))
        return lines.length;
    const char *at = lines.bytes, *end = at + lines.length;
    while (at < end) {
        const struct row_cursor row = finished_row(row_at(at, end, reader->layout->delimiter));
        if (is_comment_mark(*first_mark_of_line(at)))
            at = after_line(at, end);
        else if (row.state == ROW_UNCLOSED_QUOTE)
            break;
        else
            at = row.at;
    }
    return (size_t)(at - lines.bytes);
}

void doubt_rounded_coordinates(const struct reading *reading, uint64_t line) {
    account_doubt(reading->account, line,
                  "whole coordinates beyond 2^53 were rounded to 16 digits or so");
}

// Hands the best names that are left to the facts.
static size_t settle_findings(struct point_reader *reader, const struct tally *tallies) {
    const struct reading *reading = reader->reading;
    const struct point_layout *layout = reader->layout;
    if (tallies[ROUNDED_COORDINATES].count > 0)
        doubt_rounded_coordinates(reading, tallies[ROUNDED_COORDINATES].first_line);
    if (tallies[SKIPPED_ROWS].count > 0)
        account_doubt(reading->account, tallies[SKIPPED_ROWS].first_line,
                      "skipped a comment that looks like a point (%" PRIu64
                      " in all; quote the name to keep it)",
                      tallies[SKIPPED_ROWS].count);
    for (size_t rank = 0; rank < layout->name_count; rank++)
        if (reader->names[rank]) {
            struct names *unused = reading->facts->names;
            reading->facts->names = reader->names[rank];
            reader->names[rank] = unused;
            return layout->name_columns[rank];
        }
    if (layout->name_count > 0)
        account_doubt(reading->account, tallies[FAILED_NAMES].first_line,
                      "numbered the points, since a value of the column '%s' is empty or repeated "
                      "(--names picks a column)",
                      column_label(layout->columns, layout->name_columns[0]).text);
    return NO_COLUMN;
}

enum status read_point_rows(struct reading *reading, const struct point_layout *layout,
                            size_t *names) {
    struct point_reader reader = {
        reading, layout, layout->dimensions + layout->name_count + (layout->name_count > 0),
        .is_plain = layout->dimensions == layout->column_count && layout->delimiter != TUPLES &&
                    layout->delimiter != ARROWS,
        .point = layout->delimiter == ';' ? ',' : '.'};
    struct line_format format = {&reader, parse_block, append_block, whole_rows,
                                 .least_bytes_per_edge = SIZE_MAX};
    reading->facts->points.dimensions = layout->dimensions;
    enum status status = STATUS_OK;
    for (size_t rank = 0; rank < layout->name_count; rank++) {
        reader.names[rank] = names_new();
        status = reader.names[rank] ? status : STATUS_NO_MEMORY;
    }
    if (status == STATUS_OK)
        status = read_blocks(reading, &format);
    if (status == STATUS_OK)
        *names = settle_findings(&reader, format.tallies);
    for (size_t rank = 0; rank < layout->name_count; rank++)
        names_free(reader.names[rank]);
    return status;
}
