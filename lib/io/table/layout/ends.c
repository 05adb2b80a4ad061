// Without telling names the ends are the first two columns. The evidence against that is in the
// values: the two columns of a graph's ends share vertices, and other columns seldom share any.
#include "io/table/layout/ends.h"

#include "io/columns/column_names.h"
#include "io/table/layout/named_ends.h"

enum {
    COMPARED_COLUMNS = 8,
    FEWEST_NUMBERED_ROWS = 3, // fewer rows count up by chance
    TELLING_ROWS = 8,
};

// The first columns that have no role yet.
struct candidates {
    size_t columns[COMPARED_COLUMNS];
    size_t count;
};

static struct candidates list_candidates(const struct table_profile *table) {
    struct candidates free = {.count = 0};
    for (size_t column = 0; column < table->column_count && free.count < COMPARED_COLUMNS; column++)
        if (!table->columns[column].is_taken)
            free.columns[free.count++] = column;
    return free;
}

static bool mostly_shared(const struct table_profile *table, size_t column, size_t other) {
    return 2 * shared_cells(table, column, other) >= body_rows(table);
}

static size_t overlap(const struct table_profile *table, size_t a, size_t b) {
    return MIN(shared_cells(table, a, b), shared_cells(table, b, a));
}

// Numbers coincide too easily, so only columns of words can displace the first two.
static void prefer_overlapping_words(const struct table_profile *table, struct candidates free,
                                     struct layout *layout) {
    if (free.count == 2 || !holds_words(table, free.columns[2]) ||
        overlap(table, layout->source, layout->target) > 0)
        return;
    size_t best = 0;
    for (size_t left = 0; left < free.count; left++)
        for (size_t right = left + 1; right < free.count; right++) {
            const size_t a = free.columns[left], b = free.columns[right];
            if (!holds_words(table, a) || !holds_words(table, b))
                continue;
            // A number before two words is an identifier or a weight.
            const size_t claim = 2 * overlap(table, a, b) +
                                 (left == 1 && right == 2 && !holds_words(table, free.columns[0]));
            if (claim > best) {
                best = claim;
                layout->source = a;
                layout->target = b;
            }
        }
}

// With three columns of numbers, a tree listed child by child counts its rows too.
static bool starts_with_row_numbers(const struct table_profile *table, struct candidates free) {
    const size_t *at = free.columns;
    if (body_rows(table) < FEWEST_NUMBERED_ROWS || distinct_cells(table, at[2]) == 1)
        return false;
    const bool counts = counts_rows(table, at[0], table->body_row);
    if (counts && table->columns[at[0]].name.length > 0)
        return true;
    if (table->column_count > table->first_column + 3)
        return counts || (distinct_cells(table, at[0]) == body_rows(table) &&
                          overlap(table, at[1], at[2]) > overlap(table, at[0], at[1]));
    const char delimiter = table->sample.delimiter;
    const bool is_csv = delimiter == ',' || delimiter == ';';
    size_t tree_rows = 0;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        uint64_t child = 0, parent;
        parse_count(cell_at(table, row, at[0]), &child);
        tree_rows += parse_count(cell_at(table, row, at[1]), &parent) && parent <= child + 1 &&
                     parent != child;
    }
    const bool shares_little = !mostly_shared(table, at[1], at[0]);
    return counts && delimiter != '\t' && (is_csv || body_rows(table) >= TELLING_ROWS) &&
           (tree_rows < body_rows(table) || shares_little) && mostly_shared(table, at[1], at[2]) &&
           mostly_shared(table, at[2], at[1]) && distinct_cells(table, at[1]) < body_rows(table);
}

// A column that is left out, and whose cells are mostly vertices.
static size_t rival_end(const struct table_profile *table, struct candidates free,
                        const struct layout *layout) {
    for (size_t index = 0; index < free.count; index++) {
        const size_t column = free.columns[index];
        const bool is_third_number = free.count == 3 && !holds_words(table, column);
        if (column != layout->source && column != layout->target && !is_third_number &&
            distinct_cells(table, column) > 1 &&
            (mostly_shared(table, column, layout->source) ||
             mostly_shared(table, column, layout->target)))
            return column;
    }
    return NO_COLUMN;
}

// As in `1 knows 2`, where the numbers are the ends.
static bool has_relation_between_numbers(const struct table_profile *table, const size_t *at) {
    return table->sample.delimiter != '\t' && body_rows(table) >= FEWEST_NUMBERED_ROWS &&
           holds_only(&table->columns[at[0]], CELL_WHOLE) && holds_words(table, at[1]) &&
           holds_only(&table->columns[at[2]], CELL_WHOLE) &&
           3 * distinct_cells(table, at[1]) <= 2 * body_rows(table) &&
           mostly_shared(table, at[2], at[0]);
}

// As DIMACS without its problem line: `e 1 2`.
static bool starts_with_tag(const struct table_profile *table, struct candidates free) {
    const struct text tag = cell_at(table, table->body_row, free.columns[0]);
    return body_rows(table) >= FEWEST_NUMBERED_ROWS &&
           distinct_cells(table, free.columns[0]) == 1 &&
           (free.count > 3 ||
            (table->sample.delimiter == BLANKS && (text_is(tag, "a") || text_is(tag, "e")) &&
             holds_only(&table->columns[free.columns[1]], CELL_WHOLE)));
}

// Why the ends may be others, and what else might help. No reason means no doubt.
struct end_doubt {
    const char *reason, *advice;
};

// The formats that such rows could be instead, where no header says that they are a table.
static const char *other_formats(const struct table_profile *table, struct candidates free) {
    const char delimiter = table->sample.delimiter;
    const size_t second = free.columns[1], last = free.columns[free.count - 1];
    if (table->reading->options->format != FORMAT_AUTO ||
        (delimiter != BLANKS && delimiter != '\t') ||
        holds_words(table, free.columns[0]) != holds_words(table, last))
        return "";
    if (table->column_count % 2 == 0)
        return "; or is it -f tsort, -f adj or -f sif?";
    return holds_words(table, second) ? "; or is it -f sif or -f adj?" : "; or is it -f adj?";
}

static struct end_doubt doubt_unnamed_ends(const struct table_profile *table,
                                           struct candidates free, const struct layout *layout) {
    const size_t *at = free.columns;
    // An id may be the rows' own, or their source.
    if (layout->has_names && layout->source > table->first_column &&
        names_identifier(table->columns[table->first_column].name))
        return (struct end_doubt){"", ""};
    if (free.count == 2 || table->is_konect || body_rows(table) == 0)
        return (struct end_doubt){0};
    const char *advice = layout->has_names ? "" : other_formats(table, free);
    if (layout->source == at[0] && starts_with_row_numbers(table, free))
        return (struct end_doubt){", though the first may number the rows", advice};
    const bool is_unsure = holds_words(table, at[2]) || has_relation_between_numbers(table, at) ||
                           starts_with_tag(table, free) || (layout->has_names && free.count > 3) ||
                           rival_end(table, free, layout) != NO_COLUMN;
    return (struct end_doubt){is_unsure ? "" : NULL, advice};
}

// Between blanks, 0,1 is rather a vertex of a grid.
static bool holds_mostly_fractions(const struct table_profile *table, size_t at) {
    const size_t *cells = table->columns[at].cells;
    return cells[CELL_FRACTION] > cells[CELL_WHOLE] + cells[CELL_TEXT] &&
           (table->sample.delimiter == ';' ||
            !text_contains(cell_at(table, table->body_row, at), ','));
}

// As under task,needs, where a cell may be "a, b".
static bool lists_vertices(const struct table_profile *table, size_t column, size_t other) {
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct text cell = cell_at(table, row, column);
        const size_t length = strcspn(cell.bytes, ",;|\n");
        if (length < cell.length &&
            column_holds(table, other, table->body_row, (struct text){cell.bytes, length}))
            return true;
    }
    return false;
}

// Tables that are no edge lists, or whose two end columns number different things.
static struct end_doubt doubt_kind_of_table(const struct table_profile *table,
                                            const struct layout *layout, enum naming naming) {
    const struct column *source = &table->columns[layout->source];
    const struct column *target = &table->columns[layout->target];
    if (layout->has_names && lists_vertices(table, layout->target, layout->source))
        return (struct end_doubt){", and a cell that lists several vertices as one name",
                                  "; an edge list has a row for each"};
    if (table->reading->options->format != FORMAT_AUTO || naming >= NAMED_AS_PARENT)
        return (struct end_doubt){0};
    if (holds_mostly_fractions(table, layout->source) ||
        holds_mostly_fractions(table, layout->target) ||
        (names_coordinate(target->name) && column_is_numeric(target) &&
         layout->weight == NO_COLUMN))
        return (struct end_doubt){", though they look like coordinates",
                                  "; msf -f points reads those"};
    const bool number_different_things =
        text_starts_with(target->name, "item") ||
        (naming == NAMED_NOT && names_identifier(source->name) && names_identifier(target->name));
    if (number_different_things && !layout->is_bipartite && holds_only(source, CELL_WHOLE) &&
        holds_only(target, CELL_WHOLE))
        return (struct end_doubt){", and a number in both as one vertex",
                                  "; --bipartite parts them"};
    return (struct end_doubt){0};
}

static void account_for_doubt(const struct table_profile *table, const struct layout *layout,
                              struct end_doubt doubt) {
    account_doubt(table->reading->account, 0,
                  "took the columns %s and %s as the ends%s (--ends U,V decides%s)",
                  column_label(table->columns, layout->source).text,
                  column_label(table->columns, layout->target).text, doubt.reason, doubt.advice);
}

// Under a header, a first column without a name holds row numbers. So does one called id that
// counts the rows, if it leaves two ends and a weight, and no parent column refers to it.
static void take_index(struct table_profile *table, const struct layout *layout) {
    const struct candidates free = list_candidates(table);
    if (!layout->has_names || free.count < 3)
        return;
    struct column *first = &table->columns[free.columns[0]];
    first->is_taken =
        first->name.length == 0 ||
        (table->column_count > free.columns[0] + 3 && column_rank(first->name, COLUMN_INDEX) >= 0 &&
         counts_rows(table, free.columns[0], table->body_row) &&
         find_named_ends(table).naming != NAMED_AS_PARENT);
}

// Spreadsheets leave columns empty between others, for the eye.
static void take_spacers(struct table_profile *table) {
    for (struct candidates free; (free = list_candidates(table)).count > 3;) {
        struct column *second = &table->columns[free.columns[1]];
        if (second->name.length > 0 || body_rows(table) == 0 ||
            second->cells[CELL_MISSING] < body_rows(table))
            return;
        second->is_taken = true;
    }
}

void choose_ends(struct table_profile *table, struct layout *layout) {
    take_index(table, layout);
    take_spacers(table);
    const struct candidates free = list_candidates(table);
    const struct named_ends named = find_named_ends(table);
    layout->source = free.count > 0 ? free.columns[0] : table->column_count;
    layout->target = free.count > 1 ? free.columns[1] : table->column_count + 1;
    if (named.naming != NAMED_NOT) {
        layout->source = named.source;
        layout->target = named.target;
    }
    if (free.count < 2 || table->reading->options->is_query)
        return;
    const bool are_first_two =
        layout->source == free.columns[0] && layout->target == free.columns[1];
    struct end_doubt doubt = {named.is_settled ? NULL : "", ""};
    if (named.naming == NAMED_NOT ||
        (named.naming == NAMED_AS_PAIR && !named.is_settled && are_first_two)) {
        prefer_overlapping_words(table, free, layout);
        doubt = doubt_unnamed_ends(table, free, layout);
    }
    const struct end_doubt graver = doubt_kind_of_table(table, layout, named.naming);
    if (graver.reason || doubt.reason)
        account_for_doubt(table, layout, graver.reason ? graver : doubt);
}
