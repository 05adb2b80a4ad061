#include "io/points/point_roles.h"

#include "io/columns/column_names.h"

static enum status refuse_column(const struct reading *reading, const struct point_layout *layout,
                                 const char *option, struct text asked) {
    return problem_set(&reading->source->problem, 0,
                       "%s: no column '%s'; there are %zu (--explain shows them)", option,
                       shown(asked).text, layout->column_count);
}

// By name, or by number from 1.
static size_t find_column(const struct point_layout *layout, struct text asked) {
    const size_t named =
        asked.length > 0 ? column_called(layout->columns, layout->column_count, asked) : NO_COLUMN;
    uint64_t number;
    if (named != NO_COLUMN || !parse_count(asked, &number))
        return named;
    return number >= 1 && number <= layout->column_count ? number - 1 : NO_COLUMN;
}

// One column, or a range such as 2-5 or 2-.
static bool take_range(struct point_layout *layout, struct text asked) {
    size_t first = find_column(layout, asked), last = first;
    const char *dash = memchr(asked.bytes, '-', asked.length), *end = asked.bytes + asked.length;
    if (first == NO_COLUMN && dash) {
        first = find_column(layout, text_between(asked.bytes, dash));
        last = dash + 1 == end ? layout->column_count - 1
                               : find_column(layout, text_between(dash + 1, end));
    }
    if (last == NO_COLUMN || first > last)
        return false;
    for (size_t column = first; column <= last; column++)
        layout->roles[column] = POINT_COORDINATE;
    return true;
}

static enum status take_asked_coordinates(const struct reading *reading,
                                          struct point_layout *layout) {
    for (const char *at = reading->options->coordinate_columns;; at++) {
        const struct text asked = text_trimmed((struct text){at, strcspn(at, ",")});
        if (!take_range(layout, asked))
            return refuse_column(reading, layout, "--coordinates", asked);
        at += strcspn(at, ",");
        if (*at == '\0')
            return STATUS_OK;
    }
}

static void offer_names(struct point_layout *layout, size_t column) {
    if (layout->name_count == MOST_NAME_COLUMNS)
        return;
    layout->name_columns[layout->name_count++] = column;
    layout->roles[column] = POINT_NAME;
}

static enum status take_asked_names(const struct reading *reading, struct point_layout *layout) {
    const struct text asked = text_of(reading->options->name_column);
    const size_t column = find_column(layout, asked);
    if (column == NO_COLUMN)
        return refuse_column(reading, layout, "--names", asked);
    if (layout->roles[column] == POINT_COORDINATE)
        return problem_set(&reading->source->problem, 0,
                           "--names and --coordinates both ask for the column '%s'",
                           shown(asked).text);
    offer_names(layout, column);
    return STATUS_OK;
}

static struct field cell_in(const struct point_layout *layout, struct point_cells cells, size_t row,
                            size_t column) {
    return cells.fields[row * layout->column_count + column];
}

// R and pandas write their row labels first, under no name or one that says so.
static bool is_index(const struct point_layout *layout, size_t column) {
    const struct text name = layout->columns[column].name;
    return layout->has_header && layout->column_count > 1 &&
           ((column == 0 && name.length == 0) || text_starts_with(name, "Unnamed: 0"));
}

static bool is_identifier(const struct point_layout *layout, size_t column) {
    const struct column *described = &layout->columns[column];
    return layout->column_count > 1 && described->cells[CELL_FRACTION] == 0 &&
           (names_identifier(described->name) ||
            text_among(described->name, (const char *[]){"name", "node", "vertex", "point", "row",
                                                         "no", "nr", "#", NULL}) >= 0);
}

// With no value at all it is taken for text, unless a mark such as NA says that numbers are
// missing.
static bool holds_numbers(const struct point_layout *layout, struct point_cells cells,
                          size_t column) {
    const struct column *described = &layout->columns[column];
    if (column_numbers(described) > 0 || described->cells[CELL_TEXT] > 0)
        return column_is_numeric(described);
    for (size_t row = 0; row < cells.rows; row++)
        if (cell_in(layout, cells, row, column).text.length > 0)
            return true;
    return cells.rows == 0 || names_coordinate(described->name);
}

// Text that may be meant as numbers: 12%, $4, 3 km, or a few words among many numbers.
static bool hints_at_numbers(const struct point_layout *layout, struct point_cells cells,
                             size_t column) {
    size_t hints = 0;
    for (size_t row = 0; row < cells.rows; row++) {
        const struct text text = cell_in(layout, cells, row, column).text;
        size_t lead = 0;
        while (lead < text.length && strchr("+-.$([<>~", text.bytes[lead]))
            lead++;
        hints += text.length == 0 || (lead < text.length && is_digit(text.bytes[lead]));
    }
    const struct column *described = &layout->columns[column];
    return hints == cells.rows || column_numbers(described) > 0 ||
           names_coordinate(described->name);
}

// A column of classes repeats itself at once, and is not worth trying as names.
static bool mostly_differs(const struct point_layout *layout, struct point_cells cells,
                           size_t column) {
    size_t repeats = 0;
    for (size_t row = 0; row < cells.rows; row++) {
        const struct text text = cell_in(layout, cells, row, column).text;
        size_t other = 0;
        while (!text_equals(text, cell_in(layout, cells, other, column).text))
            other++;
        repeats += other < row || text.length == 0;
    }
    return 4 * repeats <= cells.rows;
}

static void choose_coordinate(const struct reading *reading, struct point_cells cells,
                              struct point_layout *layout, size_t column) {
    static const char *const classes[] = {"class", "label", "target", "cluster", "group", NULL};
    const struct column *described = &layout->columns[column];
    const struct excerpt label = column_label(layout->columns, column);
    const bool is_numeric = holds_numbers(layout, cells, column);
    if (layout->roles[column] == POINT_NAME || is_index(layout, column))
        return;
    if (is_identifier(layout, column)) {
        if (is_numeric)
            account_doubt(reading->account, 0,
                          "took the column '%s' for an identifier, not a coordinate (--names or "
                          "--coordinates decides)",
                          label.text);
    } else if (is_numeric) {
        layout->roles[column] = POINT_COORDINATE;
        if (described->cells[CELL_FRACTION] == 0 && text_among(described->name, classes) >= 0)
            account_doubt(reading->account, 0,
                          "took the column '%s' for a coordinate (--coordinates decides)",
                          label.text);
    } else if (hints_at_numbers(layout, cells, column)) {
        account_doubt(reading->account, 0,
                      "took the column '%s' for text, not a coordinate (--coordinates decides)",
                      label.text);
    }
}

// Text comes before numbers that only identify the rows.
static void choose_names(struct point_cells cells, struct point_layout *layout) {
    for (int wants_numbers = 0; wants_numbers <= 1; wants_numbers++)
        for (size_t column = 0; column < layout->column_count; column++) {
            const bool is_numeric = column_is_numeric(&layout->columns[column]);
            if (layout->roles[column] == POINT_UNUSED && is_numeric == wants_numbers &&
                (!is_numeric || is_index(layout, column) || is_identifier(layout, column)) &&
                cells.rows > 0 && mostly_differs(layout, cells, column))
                offer_names(layout, column);
        }
}

enum status assign_point_roles(const struct reading *reading, struct point_cells cells,
                               struct point_layout *layout) {
    const struct read_options *options = reading->options;
    if (options->coordinate_columns)
        TRY(take_asked_coordinates(reading, layout));
    if (options->name_column)
        TRY(take_asked_names(reading, layout));
    for (size_t column = 0; column < layout->column_count; column++) {
        if (!options->coordinate_columns)
            choose_coordinate(reading, cells, layout, column);
        layout->dimensions += layout->roles[column] == POINT_COORDINATE;
    }
    if (!options->name_column)
        choose_names(cells, layout);
    if (layout->dimensions == 0)
        return problem_set(&reading->source->problem, reading->source->line,
                           "no column holds coordinates, with fields parted by %s",
                           delimiter_name(layout->delimiter));
    return STATUS_OK;
}
