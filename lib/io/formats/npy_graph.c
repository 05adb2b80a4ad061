// A NumPy array as an adjacency or distance matrix.
#include "base/threads.h"
#include "io/formats/formats.h"
#include "io/matrices/grid.h"
#include "io/matrices/npy.h"
#include "io/number/number.h"
#include "io/number/real.h"

#include <math.h>

struct array_cells {
    const struct matrix *matrix;
    const struct grid *grid;
};

// A real stands for the shortest decimal that reads back as it, so 0.1 is exactly a tenth.
static struct decimal cell_of_real(double real) {
    if (isnan(real))
        return EMPTY_CELL;
    if (fabs(real) <= 0x1p53 && real == (double)(int64_t)real)
        return (struct decimal){(int64_t)real, 0};
    char text[NUMBER_ROOM] = {0};
    struct decimal cell = EMPTY_CELL;
    parse_decimal(text, (size_t)(format_real(text, real) - text), '.', &cell);
    return cell;
}

static void convert_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct array_cells *job = context;
    for (size_t row = begin; row < end; row++)
        for (size_t column = 0; column < job->grid->columns; column++) {
            const union entry entry = matrix_at(job->matrix, row, column);
            struct decimal cell = {entry.integer, 0};
            if (job->matrix->ring.kind == RING_REAL)
                cell = cell_of_real(entry.real);
            else if (entry.integer == INT64_MIN)
                cell = decimal_from(entry.integer, 0, &(bool){false});
            grid_set(job->grid, row, column, cell);
        }
}

static enum status name_vertices(const struct reading *reading, struct grid *grid) {
    if (!reading->options->is_bipartite) {
        names_number(reading->facts->names, (vertex_t)grid->rows);
        return STATUS_OK;
    }
    TRY(grid_part_sides(grid));
    for (size_t row = 0; row < grid->rows; row++)
        grid->row_vertices[row] = (vertex_t)row;
    for (size_t column = 0; column < grid->columns; column++)
        grid->column_vertices[column] = (vertex_t)(grid->rows + column);
    return number_two_sides(reading, grid->rows, grid->columns);
}

static enum status read_array(struct reading *reading, struct matrix *matrix, struct grid *grid) {
    struct source *source = reading->source;
    TRY(refuse_weight_column(reading, "a NumPy array"));
    TRY(read_npy(source, (struct npy_options){0}, matrix));
    TRY(source_peek(source, 1));
    if (source->length > 0)
        return problem_set(&source->problem, 0, "more data follows the array");
    if (matrix->rows != matrix->columns && !reading->options->is_bipartite)
        return problem_set(&source->problem, 0,
                           "a %zu x %zu matrix is not square, as a graph's must be (--bipartite "
                           "keeps rows and columns apart; msf -f points reads coordinates)",
                           matrix->rows, matrix->columns);
    TRY(grid_allocate(grid, matrix->rows, matrix->columns));
    parallel_ranges(matrix->rows, matrix_grain(matrix), convert_rows,
                    &(struct array_cells){matrix, grid});
    return name_vertices(reading, grid);
}

static enum status read_npy_graph(struct reading *reading) {
    struct matrix matrix = {0};
    struct grid grid = {0};
    enum status status = read_array(reading, &matrix, &grid);
    matrix_free(&matrix);
    if (status == STATUS_OK)
        status = grid_deliver(&grid, reading, reading->options->format == FORMAT_DISTANCES);
    grid_free(&grid);
    return status;
}

const struct format_entry npy_format = {"a NumPy array", .read = read_npy_graph,
                                        .takes_bipartite = true};
