#include "io/points/point_layout.h"

#include "base/memory.h"
#include "io/columns/column_names.h"
#include "io/table/layout/dialect.h"

enum {
    LEAST_COUNTED_ROWS = 3 // fewer count from one row to the next by chance
};

static enum status allocate_columns(struct point_layout *layout, size_t count) {
    layout->column_count = count;
    layout->columns = memory_zeroed(count, sizeof *layout->columns);
    layout->roles = memory_zeroed(count, sizeof *layout->roles);
    if (!layout->columns || !layout->roles)
        return STATUS_NO_MEMORY;
    for (size_t column = 0; column < count; column++)
        layout->columns[column].name = text_of("");
    return STATUS_OK;
}

// Fills in `count` fields, of which those beyond the row's end are empty.
static void split_fields(struct text row, char delimiter, struct field *fields, size_t count) {
    struct row_cursor cursor = row_at(row.bytes, row.bytes + row.length, delimiter);
    for (size_t column = 0; column < count; column++)
        if (!next_field(&cursor, &fields[column]))
            fields[column] = (struct field){.text = {"", 0}};
}

static struct text row_of(const struct sample *sample, size_t row) {
    return text_between(sample->rows[row].begin, sample->rows[row].end);
}

static void count_cells(struct point_layout *layout, const struct field *fields, size_t rows) {
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < layout->column_count; column++)
            layout->columns[column].cells[cell_kind_of(fields++->text)]++;
}

// Whether the fields are 0, 1, 2...: the names that pandas gives to the columns of an array.
static bool counts_from_zero(const struct field *fields, size_t count) {
    uint64_t number;
    for (size_t column = 0; column < count; column++)
        if (!parse_count(fields[column].text, &number) || number != column)
            return false;
    return count > 0;
}

enum header_sign {
    SIGN_OF_POINT,
    SIGN_OF_HEADER,
    LIKELY_POINT,
    LIKELY_HEADER,
};

// The columns describe the rows below the first.
static enum header_sign judge_first_row(const struct point_layout *layout,
                                        struct point_cells cells) {
    const size_t count = layout->column_count;
    const struct field *first = cells.fields;
    size_t words = 0, numbers = 0, others = 0, plain_below = 0;
    bool names_text_column = false;
    for (size_t column = 0; column < count; column++) {
        const struct text text = first[column].text;
        const enum cell_kind kind = cell_kind_of(text);
        if (cells.rows > 1 && !column_is_numeric(&layout->columns[column]))
            names_text_column |= names_kind_of_thing(text);
        else if (kind == CELL_WHOLE || kind == CELL_FRACTION)
            numbers++;
        else if (kind == CELL_TEXT && !strchr("+-.0123456789", text.bytes[0]))
            words++;
        else
            others++;
        plain_below += cells.rows > 1 && !text_contains(first[count + column].text, '.');
    }
    const bool has_corner = count > 1 && first[0].text.length == 0;
    if (words > 0 && numbers == 0)
        return SIGN_OF_HEADER;
    if (has_corner && counts_from_zero(first + 1, count - 1))
        return SIGN_OF_HEADER;
    if (cells.rows == 1)
        return SIGN_OF_POINT;
    if (words > 0 || names_text_column || (has_corner && layout->columns[0].cells[CELL_TEXT] > 0))
        return LIKELY_HEADER;
    if (others > 0 || count < 2 || layout->delimiter == BLANKS || !counts_from_zero(first, count))
        return SIGN_OF_POINT;
    return plain_below == 0 ? LIKELY_HEADER : count > 2 ? LIKELY_POINT : SIGN_OF_POINT;
}

static bool has_header(const struct reading *reading, const struct point_layout *layout,
                       struct point_cells cells, uint64_t line) {
    if (reading->options->header != HEADER_AUTO)
        return reading->options->header == HEADER_PRESENT;
    const enum header_sign sign = judge_first_row(layout, cells);
    if (sign == LIKELY_HEADER || sign == LIKELY_POINT)
        account_doubt(reading->account, line,
                      "took the first row for %s (--header or --no-header decides)",
                      sign == LIKELY_HEADER ? "a header" : "a point");
    return sign == SIGN_OF_HEADER || sign == LIKELY_HEADER;
}

// R's write.table gives the column of row labels no field in the header.
static bool lacks_corner(const struct sample *sample, const struct field *first, size_t columns) {
    if (sample->row_count < 2 || sample->rows[0].count + 1 != columns)
        return false;
    for (size_t column = 0; column + 1 < columns; column++)
        if (!first[column].quoted && cell_kind_of(first[column].text) != CELL_TEXT)
            return false;
    return true;
}

// NumPy writes the header as a comment.
static void name_by_comment(const struct sample *sample, struct field *fields,
                            struct point_layout *layout) {
    const char *end = sample->rows[0].begin, *at = end;
    if (at == sample->text.bytes)
        return;
    for (at--; at > sample->text.bytes && at[-1] != '\n';)
        at--;
    if (!is_comment_mark(*at) ||
        finished_row(row_at(at + 1, end, layout->delimiter)).filled != layout->column_count)
        return;
    split_fields(text_between(at + 1, end), layout->delimiter, fields, layout->column_count);
    for (size_t column = 0; column < layout->column_count; column++)
        layout->columns[column].name = fields[column].text;
}

// `fields` has room for the sample's rows and one more.
static enum status lay_out(const struct reading *reading, const struct sample *sample,
                           struct field *fields, struct point_layout *layout) {
    const size_t count = layout->column_count;
    struct point_cells cells = {fields, sample->row_count};
    for (size_t row = 0; row < cells.rows; row++)
        split_fields(row_of(sample, row), layout->delimiter, fields + row * count, count);
    count_cells(layout, fields + count, cells.rows - 1);

    struct source *source = reading->source;
    const uint64_t line =
        source->line + count_lines(text_between(sample->text.bytes, sample->rows[0].begin));
    const size_t shift =
        reading->options->header != HEADER_ABSENT && lacks_corner(sample, fields, count);
    // A first row of another length is left for the parser to refuse.
    const bool fits = row_fits(sample->rows[0].count, sample->rows[0].filled, count) ||
                      reading->options->header == HEADER_PRESENT;
    layout->has_header = shift || (fits && has_header(reading, layout, cells, line));
    if (layout->has_header) {
        for (size_t column = shift; column < count; column++)
            layout->columns[column].name = fields[column - shift].text;
        cells = (struct point_cells){fields + count, cells.rows - 1};
        source_skip_lines(source,
                          MIN((size_t)(sample->rows[0].end - sample->text.bytes), source->length));
    } else {
        count_cells(layout, fields, 1);
        name_by_comment(sample, fields + cells.rows * count, layout);
    }
    account_choice(reading->account, CHOICE_DELIMITER, "%s", delimiter_name(layout->delimiter));
    account_choice(reading->account, CHOICE_HEADER, "%s", layout->has_header ? "yes" : "no");
    return assign_point_roles(reading, cells, layout);
}

// A sample has two columns at least, and so takes a single one for rows that do not fit.
static size_t count_columns(const struct sample *sample) {
    size_t lone = 0;
    for (size_t row = 0; row < sample->row_count; row++)
        lone += sample->rows[row].count <= 1;
    const bool starts_wide = sample->rows[0].filled > 1;
    return sample->fitting + starts_wide > lone ? sample->columns : 1;
}

// Below a first row that starts with text, a line such as `#ff0000,255,0` is a row and no comment.
static void admit_marked_rows(struct sample *sample, size_t columns) {
    if (cell_kind_of(sample_field(sample, 0, 0).text) != CELL_TEXT)
        return;
    sample_split(sample, sample->text, sample->delimiter, true);
    size_t kept = 0;
    for (size_t row = 0; row < sample->row_count; row++) {
        const char *mark = first_mark_of_line(sample->rows[row].begin);
        if (!is_comment_mark(*mark) || (sample->rows[row].count == columns && !is_blank(mark[1])))
            sample->rows[kept++] = sample->rows[row];
    }
    sample->row_count = kept;
}

enum status find_point_layout(const struct reading *reading, struct point_layout *layout) {
    size_t length;
    TRY(copy_first_lines(reading->source, &layout->sample_text, &length));
    struct sample sample;
    choose_dialect(&sample, (struct text){layout->sample_text, length}, 0);
    layout->delimiter = sample.delimiter;
    if (sample.row_count == 0) {
        if (text_contains(sample.text, '#') || text_contains(sample.text, '%'))
            account_doubt(reading->account, 0,
                          "every line is a comment (quote a name that starts with # or %%)");
        return STATUS_OK;
    }
    TRY(allocate_columns(layout, count_columns(&sample)));
    admit_marked_rows(&sample, layout->column_count);
    struct field *fields =
        memory_array((sample.row_count + 1) * layout->column_count, sizeof *fields);
    const enum status status =
        fields ? lay_out(reading, &sample, fields, layout) : STATUS_NO_MEMORY;
    memory_free(fields);
    return status;
}

enum status bare_point_layout(const struct reading *reading, size_t column_count,
                              struct point_layout *layout) {
    layout->delimiter = BLANKS;
    TRY(allocate_columns(layout, column_count));
    return assign_point_roles(reading, (struct point_cells){0}, layout);
}

void point_layout_free(struct point_layout *layout) {
    memory_free(layout->columns);
    memory_free(layout->roles);
    memory_free(layout->sample_text);
}

static bool steps_by(const struct point_set *points, size_t axis, double step) {
    for (vertex_t point = 1; point < points->count; point++)
        if (point_at(points, point)[axis] - point_at(points, point - 1)[axis] != step)
            return false;
    return true;
}

// Whether the first coordinate numbers the rows. Points at even steps on a line do so by right.
static bool counts_rows(const struct point_set *points, double unit) {
    if (points->count < LEAST_COUNTED_ROWS || !steps_by(points, 0, unit))
        return false;
    for (size_t axis = 1; axis < points->dimensions; axis++)
        if (!steps_by(points, axis, point_at(points, 1)[axis] - point_at(points, 0)[axis]))
            return true;
    return false;
}

void account_for_points(const struct reading *reading, const struct point_layout *layout,
                        size_t names) {
    struct account *account = reading->account;
    account_choice(account, CHOICE_WEIGHT, "Euclidean distance");
    account_choice(account, CHOICE_NAMES, "%s",
                   names == NO_COLUMN ? "row numbers" : column_label(layout->columns, names).text);
    for (size_t column = 0; column < layout->column_count; column++)
        if (column != names)
            account_choice(account,
                           layout->roles[column] == POINT_COORDINATE ? CHOICE_COORDINATES
                                                                     : CHOICE_UNUSED,
                           "%s", column_label(layout->columns, column).text);
    const struct point_set *points = &reading->facts->points;
    if (!reading->options->coordinate_columns && points->count > 0 &&
        layout->roles[0] == POINT_COORDINATE && !names_coordinate(layout->columns[0].name) &&
        counts_rows(points, (double)power_of_ten(-points->exponent)))
        account_doubt(account, 0,
                      "took the first column for a coordinate, though it counts the rows (--names "
                      "1 or --coordinates 1- decides)");
}
