#include "io/table/layout/named_ends.h"

#include "io/columns/column_names.h"

static size_t searched(const struct table_profile *table) {
    return MIN(table->column_count, (size_t)SEARCHED_COLUMNS);
}

// The column whose name says the role best, but for `excluded`.
static size_t best_for_role(const struct table_profile *table, enum column_role role,
                            size_t excluded) {
    size_t best = NO_COLUMN;
    int best_rank = INT16_MAX;
    for (size_t column = 0; column < searched(table); column++) {
        const int rank = column_rank(table->columns[column].name, role);
        if (rank >= 0 && rank < best_rank && column != excluded) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

static bool may_hold_vertices(const struct column *column) {
    return !column->is_taken &&
           column->cells[CELL_FRACTION] <= column->cells[CELL_WHOLE] + column->cells[CELL_TEXT];
}

// The leftmost pair of names that has no column in common with `other`.
static struct named_ends first_pair(const struct table_profile *table, struct named_ends other) {
    const struct column *columns = table->columns;
    for (size_t left = 0; left < searched(table); left++)
        for (size_t right = left + 1; right < searched(table); right++) {
            if (left == other.source || left == other.target || right == other.source ||
                right == other.target || !may_hold_vertices(&columns[left]) ||
                !may_hold_vertices(&columns[right]))
                continue;
            const enum pairing pairing = pairing_of(columns[left].name, columns[right].name);
            if (pairing == PAIRING_BACKWARD)
                return (struct named_ends){NAMED_AS_ARC, right, left, false};
            if (pairing != PAIRING_NONE)
                return (struct named_ends){
                    pairing == PAIRING_FORWARD ? NAMED_AS_ARC : NAMED_AS_PAIR, left, right, false};
        }
    return (struct named_ends){NAMED_NOT, NO_COLUMN, NO_COLUMN, false};
}

// Whether only identifiers, row numbers and columns of measures stand to the left.
static bool leads(const struct table_profile *table, struct named_ends ends) {
    size_t others = 0;
    for (size_t column = 0; column < MIN(ends.source, ends.target); column++) {
        const struct column *left = &table->columns[column];
        others += may_hold_vertices(left) && !names_identifier(left->name) &&
                  column_rank(left->name, COLUMN_WEIGHT) < 0 && left->name.length > 0 &&
                  !counts_rows(table, column, table->body_row);
    }
    return others == 0;
}

// V1, V2, V3 or a, b, c only number the columns.
static bool is_series(const struct table_profile *table, size_t second) {
    if (second + 1 == table->column_count)
        return false;
    const struct text a = table->columns[second].name, b = table->columns[second + 1].name;
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length - 1) == 0 &&
           b.bytes[b.length - 1] == a.bytes[a.length - 1] + 1 && !text_is(b, "w");
}

// The parents are vertices, so the column that holds most of them has each row's own vertex.
static struct named_ends child_and_parent(const struct table_profile *table) {
    struct named_ends ends = {NAMED_NOT, NO_COLUMN, best_for_role(table, COLUMN_PARENT, NO_COLUMN),
                              true};
    size_t best = 0;
    for (size_t column = 0; ends.target != NO_COLUMN && column < searched(table); column++) {
        const struct column *child = &table->columns[column];
        if (column == ends.target || !may_hold_vertices(child) || child->name.length == 0)
            continue;
        const bool is_id = names_identifier(child->name);
        const size_t claim = 2 * shared_cells(table, ends.target, column) + is_id;
        if (claim > best && (is_id || column < ends.target || table->column_count > 2)) {
            best = claim;
            ends.source = column;
            ends.naming = NAMED_AS_PARENT;
        }
    }
    return ends;
}

static struct named_ends ends_by_role(const struct table_profile *table) {
    struct named_ends ends = {NAMED_AS_ROLES, best_for_role(table, COLUMN_SOURCE, NO_COLUMN),
                              best_for_role(table, COLUMN_TARGET, NO_COLUMN), false};
    if (ends.source == NO_COLUMN || ends.target == NO_COLUMN)
        return (struct named_ends){NAMED_NOT, NO_COLUMN, NO_COLUMN, false};
    // Under person1,person2,from,to the last two are rather years.
    const struct named_ends rival = first_pair(table, ends);
    ends.is_settled = best_for_role(table, COLUMN_SOURCE, ends.source) == NO_COLUMN &&
                      best_for_role(table, COLUMN_TARGET, ends.target) == NO_COLUMN &&
                      MIN(rival.source, rival.target) > MIN(ends.source, ends.target);
    return ends;
}

struct named_ends find_named_ends(const struct table_profile *table) {
    struct named_ends ends = ends_by_role(table);
    if (ends.naming != NAMED_NOT)
        return ends;
    ends = first_pair(table, ends);
    if (ends.naming == NAMED_NOT)
        return child_and_parent(table);
    ends.is_settled = leads(table, ends) && first_pair(table, ends).naming == NAMED_NOT &&
                      !is_series(table, MAX(ends.source, ends.target));
    const struct named_ends tree = ends.is_settled ? ends : child_and_parent(table);
    return tree.naming != NAMED_NOT && !leads(table, ends) ? tree : ends;
}
