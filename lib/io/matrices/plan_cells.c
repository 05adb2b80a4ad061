// Parses the rows of a plan into a grid.
#include "base/threads.h"
#include "io/columns/columns.h"
#include "io/matrices/plan.h"
#include "io/number/digits.h"
#include "io/number/number.h"
#include "io/number/real.h"

enum {
    GRAIN_CELLS = 1 << 14
};

struct row_findings {
    bool is_faulty, has_rounded_weights;
    bool has_comma, has_sure_decimal_comma;
};

static bool could_part_thousands(struct text text) {
    return text.length >= sizeof "1,000" - 1 && text.length <= sizeof "100,000" - 1 &&
           text.bytes[text.length - 4] == ',' && text.bytes[0] != '0';
}

// Returns what is wrong with the cell, or NULL.
static const char *parse_cell(const struct plan *plan, struct text text, struct decimal *cell,
                              struct row_findings *findings) {
    const bool has_comma = plan->delimiter == ';' && text_contains(text, ',');
    findings->has_comma |= has_comma;
    findings->has_sure_decimal_comma |= has_comma && !could_part_thousands(text);
    const char point = has_comma ? ',' : '.';
    const enum number_reading reading =
        text.length > 0 ? parse_decimal(text.bytes, text.length, point, cell) : NUMBER_INVALID;
    findings->has_rounded_weights |=
        reading == NUMBER_ROUNDED_INTEGER ||
        (reading == NUMBER_ROUNDED_REAL && plan->options->weights != WEIGHTS_ENTRIES &&
         !spells_double(text.bytes, text.length, point, real_of_decimal(*cell)));
    if (reading == NUMBER_OUT_OF_RANGE)
        return "is out of range";
    if (reading != NUMBER_INVALID && !is_empty_cell(*cell))
        return NULL;
    *cell = EMPTY_CELL;
    const enum cell_kind kind = text.length > 0 ? cell_kind_of(text) : CELL_MISSING;
    if (kind == CELL_MISSING)
        return NULL;
    return kind == CELL_TEXT ? "is not a number"
                             : "is not a number: a comma is a decimal mark only between semicolons";
}

// Returns the start of the next cell, or NULL unless this one is a plain number.
static ALWAYS_INLINE const char *scan_plain_cell(const char *at, char delimiter,
                                                 struct decimal *cell) {
    *cell = (struct decimal){at[0] - '0', 0};
    const char *end = is_digit(at[0]) && at[1] == delimiter ? at + 1 : scan_weight(at, true, cell);
    return end && (*end == delimiter || *end == '\n') ? end + 1 : NULL;
}

static void leave_rest_empty(const struct plan *plan, const struct grid *grid, size_t row) {
    const size_t first = form_first_column(plan->form, row);
    const size_t end = first + form_cells(plan->form, row, plan->columns);
    for (size_t column = 0; plan->form != FORM_FULL && column < plan->columns; column++)
        if (column < first || column >= end)
            grid_set(grid, row, plan->place_of_column ? plan->place_of_column[column] : column,
                     EMPTY_CELL);
}

// With no grid, it only checks the row.
static enum status parse_row(const struct plan *plan, size_t row, const struct grid *grid,
                             struct row_findings *findings, struct problem *problem) {
    const char delimiter = plan->delimiter;
    const uint64_t line = plan->rows[row].line;
    const char *at = plan->rows[row].cells.bytes, *const end = at + plan->rows[row].cells.length;
    const size_t first = form_first_column(plan->form, row);
    const size_t wanted = form_cells(plan->form, row, plan->columns);
    const size_t *const places = plan->place_of_column;
    size_t count = 0, filled = 0;
    while (at < end) {
        struct decimal cell;
        const char *next = scan_plain_cell(at, delimiter, &cell);
        if (LIKELY(next)) {
            filled = count + 1;
        } else if (delimiter == BLANKS && (is_blank(*at) || *at == '\n')) {
            at++;
            continue;
        } else {
            struct row_cursor cursor = row_at(at, end, delimiter);
            struct field field;
            if (!next_field(&cursor, &field))
                return problem_set(problem, line, "a quote is misplaced or never closed");
            const char *fault = parse_cell(plan, field.text, &cell, findings);
            if (fault)
                return problem_set(problem, line, "the matrix's cell '%s' %s",
                                   shown(field.text).text, fault);
            filled = field.text.length > 0 ? count + 1 : filled;
            next = cursor.at;
        }
        if (grid && count < wanted)
            grid_set(grid, row, places ? places[first + count] : first + count, cell);
        count++;
        at = next;
    }
    if (count < wanted || filled > wanted)
        return problem_set(problem, line, "row %zu of the matrix needs %zu cell%s, but has %zu",
                           row + 1, wanted, wanted == 1 ? "" : "s",
                           count < wanted ? count : filled);
    if (grid)
        leave_rest_empty(plan, grid, row);
    return STATUS_OK;
}

struct filling {
    const struct plan *plan;
    const struct grid *grid;
    struct row_findings *rows;
};

static void parse_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct filling *job = context;
    struct problem unused;
    for (size_t row = begin; row < end; row++) {
        struct row_findings findings = {0};
        const enum status status = parse_row(job->plan, row, job->grid, &findings, &unused);
        findings.is_faulty = status != STATUS_OK;
        job->rows[row] = findings;
    }
}

// A few bytes must not claim the room of a vast matrix.
static enum status check_short_rows(const struct plan *plan, struct problem *problem) {
    struct row_findings unused = {0};
    for (size_t row = 0; row < plan->row_count; row++)
        if (plan->rows[row].cells.length < form_cells(plan->form, row, plan->columns))
            for (size_t earlier = 0; earlier <= row; earlier++)
                TRY(parse_row(plan, earlier, NULL, &unused, problem));
    return STATUS_OK;
}

enum status plan_fill_grid(const struct plan *plan, struct grid *grid,
                           struct cell_findings *findings, struct problem *problem) {
    TRY(check_short_rows(plan, problem));
    TRY(grid_allocate(grid, plan->row_count, plan->columns));
    struct filling job = {plan, grid, pool_array(&grid->pool, grid->rows, sizeof *job.rows)};
    if (!job.rows)
        return STATUS_NO_MEMORY;
    parallel_ranges(grid->rows, divide_up(GRAIN_CELLS, grid->columns), parse_rows, &job);
    *findings = (struct cell_findings){0};
    bool has_sure_decimal_comma = false;
    for (size_t row = 0; row < grid->rows; row++) {
        if (job.rows[row].is_faulty)
            return parse_row(plan, row, NULL, &job.rows[row], problem);
        grid->lines[row] = plan->rows[row].line;
        findings->has_rounded_weights |= job.rows[row].has_rounded_weights;
        has_sure_decimal_comma |= job.rows[row].has_sure_decimal_comma;
        if (job.rows[row].has_comma && findings->thousands_line == 0)
            findings->thousands_line = grid->lines[row];
    }
    if (has_sure_decimal_comma)
        findings->thousands_line = 0;
    return STATUS_OK;
}
