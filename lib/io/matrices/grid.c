#include "io/matrices/grid.h"

#include "base/threads.h"
#include "io/number/real.h"

#include <math.h>

enum {
    TILE = 64, // rows and columns compared together, so that the mirror image stays in the cache
    BATCH_EDGES = 1 << 14,
};

// Mirrored reals this close are one value computed twice. It is the precision promised for reals.
static const double rounding_noise = 1e-9;

enum status grid_allocate(struct grid *grid, size_t rows, size_t columns) {
    *grid = (struct grid){.rows = rows, .columns = columns};
    grid->digits = pool_zeroed(&grid->pool, rows, columns * sizeof *grid->digits);
    grid->exponents = pool_zeroed(&grid->pool, rows, columns * sizeof *grid->exponents);
    grid->lines = pool_zeroed(&grid->pool, rows, sizeof *grid->lines);
    return grid->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status grid_part_sides(struct grid *grid) {
    grid->row_vertices = pool_array(&grid->pool, grid->rows, sizeof(vertex_t));
    grid->column_vertices = pool_array(&grid->pool, grid->columns, sizeof(vertex_t));
    return grid->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

void grid_free(struct grid *grid) {
    pool_release(&grid->pool);
    *grid = (struct grid){0};
}

// Which cells, besides empty and infinite ones, are no edges.
struct cell_rules {
    bool keeps_zeros, drops_minus_one;
    bool is_exact; // no noise is forgiven
};

static inline bool is_minus_one(struct decimal cell) {
    return cell.digits == -1 && cell.exponent == 0;
}

static inline bool is_edge(struct cell_rules rules, struct decimal cell) {
    if (cell.digits == 0)
        return rules.keeps_zeros && cell.exponent == 0;
    if (cell.exponent >= DECIMAL_INFINITE)
        return cell.digits < 0;
    return !(rules.drops_minus_one && is_minus_one(cell));
}

static inline bool cells_agree(struct cell_rules rules, struct decimal a, struct decimal b) {
    if (LIKELY(a.digits == b.digits && a.exponent == b.exponent))
        return true;
    if (!is_edge(rules, a) || !is_edge(rules, b))
        return is_edge(rules, a) == is_edge(rules, b);
    if (rules.is_exact || (a.exponent >= 0 && b.exponent >= 0))
        return false;
    const double x = real_of_decimal(a), y = real_of_decimal(b);
    return fabs(x - y) <= rounding_noise * fmin(fabs(x), fabs(y));
}

struct mirroring {
    const struct grid *grid;
    struct cell_rules rules;
    atomic_bool differs;
};

static void compare_band(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct mirroring *job = context;
    const struct grid grid = *job->grid;
    for (size_t first = 0; first < end && !atomic_load(&job->differs); first += TILE)
        for (size_t row = begin; row < end; row++)
            for (size_t column = first; column < MIN(first + TILE, row); column++)
                if (!cells_agree(job->rules, grid_at(&grid, row, column),
                                 grid_at(&grid, column, row))) {
                    atomic_store(&job->differs, true);
                    return;
                }
}

static bool is_mirrored(const struct grid *grid, struct cell_rules rules) {
    struct mirroring job = {grid, rules, false};
    parallel_ranges(grid->rows, TILE, compare_band, &job);
    return !atomic_load(&job.differs);
}

// The cells that give edges. Each half includes the diagonal.
enum part {
    PART_WHOLE,
    PART_UPPER,
    PART_LOWER,
};

static size_t first_column(enum part part, size_t row) {
    return part == PART_UPPER ? row : 0;
}

static size_t end_column(const struct grid *grid, enum part part, size_t row) {
    return part == PART_LOWER ? row + 1 : grid->columns;
}

static bool half_is_blank(const struct grid *grid, enum part half, bool zero_is_blank) {
    for (size_t row = 0; row < grid->rows; row++)
        for (size_t column = first_column(half, row); column < end_column(grid, half, row);
             column++) {
            const struct decimal cell = grid_at(grid, row, column);
            if (column != row && !is_empty_cell(cell) && !(zero_is_blank && cell.digits == 0))
                return false;
        }
    return true;
}

// The half that is filled while the other is blank, or PART_WHOLE.
static enum part filled_half(const struct grid *grid, bool zero_is_blank) {
    const bool lacks_lower = half_is_blank(grid, PART_LOWER, zero_is_blank);
    if (lacks_lower == half_is_blank(grid, PART_UPPER, zero_is_blank))
        return PART_WHOLE;
    return lacks_lower ? PART_UPPER : PART_LOWER;
}

bool grid_has_zero_diagonal(const struct grid *grid) {
    for (size_t row = 0; row < grid->rows; row++)
        if (grid_at(grid, row, row).digits != 0)
            return false;
    return true;
}

bool grid_is_symmetric(const struct grid *grid) {
    return filled_half(grid, false) != PART_WHOLE || is_mirrored(grid, (struct cell_rules){0});
}

// The first row with a -1 if no other value is negative; else the count of rows.
static size_t row_of_lone_minus_one(const struct grid *grid) {
    size_t first = grid->rows;
    for (size_t at = 0; at < grid->rows * grid->columns; at++) {
        if (LIKELY(grid->digits[at] >= 0))
            continue;
        if (grid->digits[at] != -1 || grid->exponents[at] != 0)
            return grid->rows;
        if (first == grid->rows)
            first = at / grid->columns;
    }
    return first;
}

static struct cell_rules choose_rules(const struct grid *grid, const struct reading *reading,
                                      bool holds_distances) {
    struct cell_rules rules = {.keeps_zeros = holds_distances,
                               .is_exact = reading->options->weights == WEIGHTS_ENTRIES};
    const size_t row = holds_distances || rules.is_exact ? grid->rows : row_of_lone_minus_one(grid);
    rules.drops_minus_one = row < grid->rows;
    if (rules.drops_minus_one)
        account_doubt(reading->account, grid->lines[row],
                      "took -1 to mean no edge (-f distances keeps it, and zeros too)");
    return rules;
}

// Also sets the orientation.
static enum part choose_part(const struct grid *grid, const struct reading *reading,
                             struct cell_rules rules) {
    enum orientation *orientation = &reading->facts->orientation;
    *orientation = ORIENTATION_UNSTATED;
    if (grid->row_vertices)
        return PART_WHOLE;
    *orientation = ORIENTATION_SYMMETRIC;
    if (is_mirrored(grid, rules))
        return PART_UPPER;
    enum part part = filled_half(grid, false);
    if (part == PART_WHOLE && rules.keeps_zeros) {
        part = filled_half(grid, true);
        if (part != PART_WHOLE)
            account_doubt(reading->account, 0,
                          "one half of the matrix is all zeros, which were taken as padding, not "
                          "as distances (-f matrix drops every zero)");
    }
    *orientation = part == PART_WHOLE ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    return part;
}

struct delivery {
    const struct grid *grid;
    const struct reading *reading;
    struct cell_rules rules;
    enum part part;
    struct edge_list batch;
    bool has_exponents; // in the batch
    bool has_zeros;     // off the diagonal
    bool has_weights;   // other than 1
};

static enum status flush(struct delivery *job) {
    struct edge_list edges = job->batch;
    if (!job->reading->reads_weights)
        edges.digits = NULL;
    if (!job->reading->reads_weights || !job->has_exponents)
        edges.exponents = NULL;
    job->batch.count = 0;
    job->has_exponents = false;
    return reading_deliver(job->reading, &edges);
}

static enum status check_negative(const struct delivery *job, size_t row, size_t column) {
    const struct reading *reading = job->reading;
    const char *fault = why_unfit(reading->options->weights, grid_at(job->grid, row, column));
    if (!fault || !reading->reads_weights)
        return STATUS_OK;
    return problem_set(&reading->source->problem, job->grid->lines[row],
                       "the cell in row %zu, column %zu %s", row + 1, column + 1, fault);
}

static enum status deliver_row(struct delivery *job, size_t row) {
    const struct grid grid = *job->grid;
    struct edge_list *batch = &job->batch;
    const vertex_t from = grid.row_vertices ? grid.row_vertices[row] : (vertex_t)row;
    const size_t end = end_column(&grid, job->part, row);
    for (size_t column = first_column(job->part, row); column < end; column++) {
        const struct decimal cell = grid_at(&grid, row, column);
        const vertex_t to = grid.column_vertices ? grid.column_vertices[column] : (vertex_t)column;
        if (cell.digits == 0 && from == to)
            continue;
        job->has_zeros |= cell.digits == 0 && cell.exponent == 0;
        if (!is_edge(job->rules, cell))
            continue;
        if (cell.digits < 0)
            TRY(check_negative(job, row, column));
        job->has_exponents |= cell.exponent != 0;
        job->has_weights |= cell.digits != 1 || cell.exponent != 0;
        batch->ends[batch->count] = (struct vertex_pair){from, to};
        batch->digits[batch->count] = cell.digits;
        batch->exponents[batch->count] = cell.exponent;
        if (++batch->count == BATCH_EDGES)
            TRY(flush(job));
    }
    return STATUS_OK;
}

static enum status deliver_rows(struct delivery *job) {
    for (size_t row = 0; row < job->grid->rows; row++)
        TRY(deliver_row(job, row));
    // An edge of weight 0 changes a spanning forest, but no cut. Zeros and ones are no distances.
    const struct reading *reading = job->reading;
    if (job->has_zeros && job->has_weights && !job->rules.keeps_zeros && reading->reads_weights &&
        reading->options->weights == WEIGHTS_SIGNED && reading->options->format != FORMAT_MATRIX &&
        !job->grid->row_vertices)
        account_doubt(reading->account, 0,
                      "took a zero off the diagonal as no edge (-f matrix says so, and "
                      "-f distances makes it an edge)");
    return flush(job);
}

enum status grid_deliver(const struct grid *grid, const struct reading *reading,
                         bool holds_distances) {
    struct delivery job = {grid, reading, .rules = choose_rules(grid, reading, holds_distances)};
    job.part = choose_part(grid, reading, job.rules);
    account_choice(reading->account, CHOICE_WEIGHT, reading->reads_weights ? "cells" : "none");
    struct pool pool = {0};
    job.batch =
        (struct edge_list){0, BATCH_EDGES, pool_array(&pool, BATCH_EDGES, sizeof *job.batch.ends),
                           pool_array(&pool, BATCH_EDGES, sizeof *job.batch.digits),
                           pool_array(&pool, BATCH_EDGES, sizeof *job.batch.exponents)};
    const enum status status = pool.failed ? STATUS_NO_MEMORY : deliver_rows(&job);
    pool_release(&pool);
    return status;
}
