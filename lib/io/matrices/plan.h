// Where the labels and cells of a matrix lie in a text. Each way of writing a matrix has a planner,
// which looks at the sheet and either fills in the plan or leaves its `evidence` at none.
#ifndef EDGEKIT_IO_MATRICES_PLAN_H
#define EDGEKIT_IO_MATRICES_PLAN_H

#include "io/matrices/grid.h"
#include "io/matrices/sheet.h"

enum {
    WIDEST_PLAIN_LIST = 3, // U V WEIGHT: a square no wider than this is an everyday edge list
    WIDE_TABLE = 8,        // few edge lists have this many columns, all of numbers
};

// Which cells each row writes out. A strict triangle leaves out the diagonal.
enum matrix_form {
    FORM_FULL,
    FORM_LOWER,
    FORM_STRICT_LOWER,
    FORM_UPPER,
    FORM_STRICT_UPPER,
    FORM_COUNT
};

static inline size_t form_first_column(enum matrix_form form, size_t row) {
    return form == FORM_UPPER ? row : form == FORM_STRICT_UPPER ? row + 1 : 0;
}

static inline size_t form_cells(enum matrix_form form, size_t row, size_t columns) {
    if (form == FORM_LOWER || form == FORM_STRICT_LOWER)
        return row + (form == FORM_LOWER);
    return columns - MIN(columns, form_first_column(form, row));
}

enum evidence {
    EVIDENCE_NONE,
    EVIDENCE_TABLE,  // rows of numbers, whose columns need not be the same vertices
    EVIDENCE_SHAPE,  // a square or triangle of numbers, which an edge list can be too
    EVIDENCE_LABELS, // the rows and columns are named alike, or it is PHYLIP
};

struct plan_row {
    struct field label;
    struct text cells; // up to an LF; in PHYLIP, over several lines
    uint64_t line;
};

struct plan {
    struct sheet *sheet;
    const struct read_options *options;
    enum evidence evidence;
    enum matrix_form form;
    char delimiter;
    size_t top; // the lines above this one are titles or counts
    struct plan_row *rows;
    size_t row_count, row_room, columns;
    bool has_row_labels, has_header, is_phylip;
    bool has_open_corner;  // the header's first cell is empty or left out
    bool guessed_diagonal; // nothing but its cells tells whether a triangle has one
    struct field *column_labels;
    size_t *place_of_column; // NULL where the columns are in the order of the rows
    struct pool pool;
};

// Each fails where the text is plainly a matrix of its kind, but a faulty one.
enum status plan_labelled(struct plan *plan);
enum status plan_phylip(struct plan *plan);
enum status plan_bare(struct plan *plan);

// Any table of numbers: of all rows if `takes_all`, else of enough rows to judge it by.
enum status plan_table(struct plan *plan, bool takes_all);

// Forgets what a planner filled in, and frees it.
void plan_reset(struct plan *plan);

// Whether -f says that this is a matrix.
static inline bool plan_is_forced(const struct plan *plan) {
    return plan->options->format != FORMAT_AUTO;
}

enum status plan_add_row(struct plan *plan, struct plan_row row);

// Takes up to `most` rows from the sheet's line `first` on. Rows of empty cells count only among
// the first `void_rows`.
enum status plan_take_rows(struct plan *plan, size_t first, size_t most, size_t void_rows);

// Takes the labels of `columns` columns from a line, after `skipped` fields.
enum status plan_take_header(struct plan *plan, struct text line, size_t skipped);

// The form that most of the first rows fit. Returns whether all of them do.
bool plan_choose_form(struct plan *plan);

// Whether the row's cell at this index has no digit but zeros, before any exponent.
bool plan_cell_is_zero(const struct plan *plan, size_t row, size_t index);

// Whether the header calls its columns what an edge list would.
bool plan_names_ends(const struct plan *plan);

// The number that starts a line of one or two whole numbers, or else 0.
uint64_t count_on_line(const struct sheet *sheet, size_t index);

// Parses the cells on all threads. A faulty cell or row fails, with its cause in `problem`.
struct cell_findings {
    bool has_rounded_weights;
    uint64_t thousands_line; // the first with a decimal comma, if all could be thousands marks
};
enum status plan_fill_grid(const struct plan *plan, struct grid *grid,
                           struct cell_findings *findings, struct problem *problem);

// Where the grid parts its sides, this also fills in their vertices.
enum status plan_name_vertices(const struct plan *plan, const struct reading *reading,
                               const struct grid *grid);

#endif
