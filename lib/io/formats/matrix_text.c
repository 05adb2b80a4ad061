// Adjacency and distance matrices as text. The planners of matrices/plan.h find the cells; this
// file decides whether to believe them, and says what it doubts.
#include "io/columns/columns.h"
#include "io/formats/formats.h"
#include "io/matrices/plan.h"
#include "io/table/sample.h"

struct matrix_text {
    struct reading *reading;
    struct sheet sheet;
    struct plan plan;
    struct grid grid;
    struct cell_findings findings;
};

static enum status find_plan(struct plan *plan) {
    plan_reset(plan);
    TRY(plan_labelled(plan));
    if (plan->evidence != EVIDENCE_NONE)
        return STATUS_OK;
    plan_reset(plan);
    const enum status as_phylip = plan_phylip(plan);
    if (plan->evidence != EVIDENCE_NONE || as_phylip == STATUS_NO_MEMORY)
        return as_phylip;
    // A count and a header can start like PHYLIP, so its fault stands only if nothing else fits.
    TRY(plan_bare(plan));
    return plan->evidence == EVIDENCE_NONE || !plan->has_header ? as_phylip : STATUS_OK;
}

static void account_for_plan(const struct matrix_text *text) {
    const struct plan *plan = &text->plan;
    struct account *account = text->reading->account;
    account_choice(account, CHOICE_DELIMITER, "%s", delimiter_name(plan->delimiter));
    account_choice(account, CHOICE_HEADER, plan->has_header ? "yes" : "no");
    for (size_t index = 0; index < plan->top && !plan_is_forced(plan); index++) {
        const struct sheet_line line = text->sheet.lines[index];
        const struct text title = sheet_text(&text->sheet, line);
        if (!is_void_row(title, plan->delimiter) &&
            count_on_line(&text->sheet, index) != plan->row_count) {
            account_doubt(account, line.number, "skipped '%s' above the matrix (-f matrix says so)",
                          shown(text_trimmed((struct text){title.bytes, title.length - 1})).text);
            break;
        }
    }
    if (plan->guessed_diagonal)
        account_doubt(account, plan->rows[0].line,
                      "took the triangle to lack its diagonal, and so to have %zu vertices (their "
                      "count on a line above it decides)",
                      plan->columns);
    if (text->findings.thousands_line > 0 && text->reading->reads_weights)
        account_doubt(account, text->findings.thousands_line,
                      "took the commas in cells as decimal marks, not as marking thousands");
}

static enum status deliver(struct matrix_text *text, bool parts_sides) {
    struct reading *reading = text->reading;
    const enum format asked = reading->options->format;
    const bool holds_distances =
        asked == FORMAT_DISTANCES || (asked == FORMAT_AUTO && text->plan.is_phylip);
    reading->facts->format = holds_distances ? FORMAT_DISTANCES : FORMAT_MATRIX;
    reading->facts->has_rounded_weights |=
        text->findings.has_rounded_weights && reading->reads_weights;
    if (parts_sides || reading->options->is_bipartite)
        TRY(grid_part_sides(&text->grid));
    TRY(plan_name_vertices(&text->plan, reading, &text->grid));
    account_for_plan(text);
    return grid_deliver(&text->grid, reading, holds_distances);
}

static enum status fill_grid(struct matrix_text *text) {
    grid_free(&text->grid);
    return plan_fill_grid(&text->plan, &text->grid, &text->findings,
                          &text->reading->source->problem);
}

// For a guess: a faulty cell only means that this is no matrix.
static enum status try_fill_grid(struct matrix_text *text, bool *is_sound) {
    const enum status status = fill_grid(text);
    *is_sound = status == STATUS_OK;
    text->reading->source->problem = (struct problem){0};
    return status == STATUS_FAILED ? STATUS_OK : status;
}

// In a product, rows and columns are matched by their labels, so they need not be the same.
static bool parts_sides(const struct plan *plan) {
    return plan->options->is_bipartite ||
           (plan->options->weights == WEIGHTS_ENTRIES && plan->has_header && plan->has_row_labels);
}

static enum status read_table(struct matrix_text *text) {
    struct plan *plan = &text->plan;
    struct problem *problem = &text->reading->source->problem;
    TRY(plan_table(plan, true));
    if (text->sheet.count == 0)
        return STATUS_OK;
    if (plan->evidence == EVIDENCE_NONE)
        return problem_set(problem, text->sheet.lines[plan->top].number,
                           "a row of the matrix's cells should be here");
    TRY(fill_grid(text));
    if (parts_sides(plan))
        return deliver(text, true);
    if (plan->row_count != plan->columns)
        return problem_set(problem, plan->rows[MIN(plan->row_count - 1, plan->columns)].line,
                           "a %zu x %zu matrix is not square, as a graph's must be (--bipartite "
                           "keeps rows and columns apart; --header skips a first row of labels)",
                           plan->row_count, plan->columns);
    if (plan->has_header && plan->has_row_labels)
        account_doubt(text->reading->account, text->sheet.lines[plan->top].number,
                      "the columns are not labelled as the rows are, but were taken as the same "
                      "vertices in order (--bipartite keeps them apart)");
    return deliver(text, false);
}

enum numbering {
    NUMBERING_NONE, // some label is no whole number, or --header vouches for them
    NUMBERING_ASCENDING,
    NUMBERING_UNORDERED,
};

static bool has_guessed_labels(const struct plan *plan) {
    return plan->has_header && plan->has_row_labels && plan->options->header == HEADER_AUTO;
}

static enum numbering numbering_of(const struct plan *plan) {
    if (!has_guessed_labels(plan))
        return NUMBERING_NONE;
    bool ascends = true;
    uint64_t label, previous = 0;
    for (size_t column = 0; column < plan->columns; column++, previous = label) {
        if (!parse_count(plan->column_labels[column].text, &label))
            return NUMBERING_NONE;
        ascends &= label >= previous;
    }
    return ascends ? NUMBERING_ASCENDING : NUMBERING_UNORDERED;
}

// The first row and column of a bare symmetric matrix agree too.
static enum status deliver_planned(struct matrix_text *text) {
    const struct plan *plan = &text->plan;
    if (numbering_of(plan) == NUMBERING_UNORDERED && plan->has_open_corner &&
        is_empty_cell(grid_at(&text->grid, 0, 0)))
        account_doubt(text->reading->account, text->sheet.lines[plan->top].number,
                      "took the first row and column as labels (--header says so, and "
                      "-f matrix --no-header makes them cells)");
    return deliver(text, false);
}

static void doubt_edge_list(const struct matrix_text *text) {
    account_doubt(text->reading->account, 0,
                  "took the rows as edges, though they have the shape of a matrix (-f matrix or "
                  "-f edges decides)");
}

// Three rows of our own output, of which the first is such as `NAME 1 2` or `NAME NA 0.5`.
static bool may_be_three_edges(const struct plan *plan) {
    return plan->delimiter == '\t' && plan->columns + 1 == WIDEST_PLAIN_LIST &&
           has_guessed_labels(plan) && !plan->has_open_corner &&
           is_number(plan->column_labels[1].text) && plan->options->weights != WEIGHTS_ENTRIES;
}

// pandas numbers the rows and columns of a short edge list just as it does those of a matrix.
static enum status judge_labels(struct matrix_text *text, bool *is_matrix) {
    const struct plan *plan = &text->plan;
    if (may_be_three_edges(plan)) {
        bool is_sound;
        TRY(try_fill_grid(text, &is_sound));
        if (is_sound)
            doubt_edge_list(text);
        *is_matrix = false;
        return STATUS_OK;
    }
    TRY(fill_grid(text));
    *is_matrix = plan->columns > WIDEST_PLAIN_LIST || numbering_of(plan) == NUMBERING_NONE ||
                 plan->options->weights == WEIGHTS_ENTRIES || grid_is_symmetric(&text->grid) ||
                 grid_has_zero_diagonal(&text->grid);
    if (*is_matrix)
        return deliver_planned(text);
    doubt_edge_list(text);
    return STATUS_OK;
}

static enum status read_stated(struct matrix_text *text) {
    TRY(refuse_weight_column(text->reading, "a matrix"));
    if (!text->reading->options->is_bipartite)
        TRY(find_plan(&text->plan));
    if (text->plan.evidence == EVIDENCE_NONE)
        return read_table(text);
    TRY(fill_grid(text));
    return deliver_planned(text);
}

static enum status judge_shape(struct matrix_text *text, bool *is_matrix) {
    const struct plan *plan = &text->plan;
    bool is_sound = false;
    if (plan->columns >= WIDEST_PLAIN_LIST)
        TRY(try_fill_grid(text, &is_sound));
    if (!is_sound)
        return STATUS_OK;
    const bool is_wide = plan->columns > WIDEST_PLAIN_LIST;
    const bool has_zero_diagonal = grid_has_zero_diagonal(&text->grid);
    // Ragged rows with no sign of a diagonal may as well be rows of neighbours.
    *is_matrix =
        is_wide && !plan->guessed_diagonal && (has_zero_diagonal || grid_is_symmetric(&text->grid));
    if (*is_matrix) {
        account_doubt(text->reading->account, 0,
                      "read as a %zu x %zu matrix (-f matrix, -f distances or -f edges decides)",
                      plan->columns, plan->columns);
        return deliver(text, false);
    }
    if ((is_wide || has_zero_diagonal) && !plan_names_ends(plan))
        doubt_edge_list(text);
    return STATUS_OK;
}

static bool has_distinct_words_as_labels(const struct plan *plan) {
    size_t words = 0;
    for (size_t row = 0; row < plan->row_count; row++) {
        words += cell_kind_of(plan->rows[row].label.text) == CELL_TEXT;
        for (size_t other = 0; other < row; other++)
            if (text_equals(plan->rows[row].label.text, plan->rows[other].label.text))
                return false;
    }
    return words > 0;
}

// Whether the first rows are numbers under labels, beside labels that name no edge's end.
static enum status probe_table(struct matrix_text *text, bool *is_labelled, bool *is_wide) {
    struct plan *plan = &text->plan;
    *is_labelled = *is_wide = false;
    TRY(plan_table(plan, false));
    if (plan->evidence == EVIDENCE_NONE || plan_names_ends(plan))
        return STATUS_OK;
    if (plan->has_header && plan->has_row_labels && has_distinct_words_as_labels(plan) &&
        (plan->has_open_corner || plan->columns >= WIDEST_PLAIN_LIST))
        return try_fill_grid(text, is_labelled);
    return plan->columns >= WIDE_TABLE && plan->row_count > 1 ? try_fill_grid(text, is_wide)
                                                              : STATUS_OK;
}

static enum status read_guessed_table(struct matrix_text *text) {
    if (!text->plan.has_open_corner)
        account_doubt(text->reading->account, 0,
                      "read as a matrix with labels (-f matrix or -f edges decides)");
    return read_table(text);
}

static enum status read_if_matrix(struct matrix_text *text, bool *is_matrix) {
    struct plan *plan = &text->plan;
    bool is_labelled, is_wide;
    TRY(probe_table(text, &is_labelled, &is_wide));
    const bool may_part_sides = is_labelled && parts_sides(plan);
    *is_matrix = true;
    if (may_part_sides && plan->options->is_bipartite)
        return read_guessed_table(text);
    const bool has_open_corner = plan->has_open_corner;
    TRY(find_plan(plan));
    if (plan->evidence == EVIDENCE_LABELS)
        return judge_labels(text, is_matrix);
    if (may_part_sides && has_open_corner)
        return read_table(text);
    *is_matrix = false;
    if (plan->evidence == EVIDENCE_SHAPE)
        return judge_shape(text, is_matrix);
    if (is_labelled || is_wide)
        account_doubt(text->reading->account, 0,
                      "took the rows as edges, though they look like a matrix whose rows and "
                      "columns differ (-f matrix --bipartite or -f edges decides)");
    return STATUS_OK;
}

static enum status open_text(struct matrix_text *text, struct source *source,
                             const struct read_options *options) {
    text->plan = (struct plan){.sheet = &text->sheet, .options = options};
    return sheet_open(&text->sheet, source);
}

static enum status close_text(struct matrix_text *text, enum status status) {
    grid_free(&text->grid);
    plan_reset(&text->plan);
    sheet_close(&text->sheet);
    return status;
}

static enum status read_matrix_text(struct reading *reading) {
    struct matrix_text text = {.reading = reading};
    const enum status status = open_text(&text, reading->source, reading->options);
    return close_text(&text, status == STATUS_OK ? read_stated(&text) : status);
}

static enum status confirm_matrix(struct reading *reading, struct attempt *attempt) {
    if (reading->options->weight_column)
        return STATUS_OK;
    struct matrix_text text = {.reading = reading};
    const enum status status = open_text(&text, reading->source, reading->options);
    return close_text(&text,
                      status == STATUS_OK ? read_if_matrix(&text, &attempt->was_read) : status);
}

enum status has_matrix_labels(struct source *source, const struct read_options *options,
                              bool *has_labels) {
    // Numbers above a labelled matrix are its count of rows, or labels in quotes.
    struct opening opening;
    TRY(find_opening(source, &opening));
    const struct text line = opening_line(&opening);
    *has_labels = false;
    if (!parse_count(line, &(uint64_t){0}) && !text_starts_with(line, "\""))
        return STATUS_OK;
    struct matrix_text text = {0};
    enum status status = open_text(&text, source, options);
    if (status == STATUS_OK)
        status = find_plan(&text.plan);
    *has_labels = text.plan.evidence == EVIDENCE_LABELS;
    return close_text(&text, status);
}

// Titles and labels can be anything, so it takes the planners to rule a matrix out.
static enum status recognise_matrix(const struct opening *opening, enum verdict *verdict) {
    *verdict = opening->first_length > 0 ? VERDICT_POSSIBLE : VERDICT_NO;
    return STATUS_OK;
}

const struct format_entry matrix_format = {"a matrix", .recognise = recognise_matrix,
                                           .read = read_matrix_text, .confirm = confirm_matrix,
                                           .takes_bipartite = true};

const struct format_entry distances_format = {"a matrix", .read = read_matrix_text,
                                              .takes_bipartite = true};
