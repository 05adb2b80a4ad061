// Points, as a table or a NumPy array with a row of coordinates for each.
#include "base/memory.h"
#include "io/detect.h"
#include "io/matrices/npy.h"
#include "io/number/real.h"
#include "io/points/pairs.h"
#include "io/points/point_layout.h"
#include "io/points/point_rows.h"

#include <math.h>

static enum status copy_array(const struct reading *reading, const struct matrix *array,
                              const struct point_layout *layout) {
    struct point_set *points = &reading->facts->points;
    double *out = memory_array(array->rows, layout->dimensions * sizeof *out);
    if (!out)
        return STATUS_NO_MEMORY;
    *points = (struct point_set){(vertex_t)array->rows, layout->dimensions, .coordinates = out};
    const bool has_reals = array->ring.kind == RING_REAL;
    bool rounded = false;
    for (size_t row = 0; row < array->rows; row++)
        for (size_t column = 0; column < array->columns; column++) {
            if (layout->roles[column] != POINT_COORDINATE)
                continue;
            const union entry entry = matrix_at(array, row, column);
            if (has_reals && !isfinite(entry.real))
                return problem_set(&reading->source->problem, 0,
                                   "the coordinate in row %zu, column %zu is not finite", row + 1,
                                   column + 1);
            rounded |= !has_reals && !fits_double(entry.integer);
            *out++ = has_reals ? entry.real : (double)entry.integer;
        }
    if (rounded)
        doubt_rounded_coordinates(reading, 0);
    return STATUS_OK;
}

static enum status read_array(const struct reading *reading, struct matrix *array,
                              struct point_layout *layout) {
    struct source *source = reading->source;
    if (reading->options->name_column)
        return problem_set(&source->problem, 0,
                           "--names does not apply to an array, whose rows are numbered "
                           "(--coordinates leaves columns out)");
    TRY(read_npy(source, (struct npy_options){0}, array));
    TRY(source_peek(source, 1));
    if (source->length > 0)
        return problem_set(&source->problem, 0, "more data follows the array");
    TRY(bare_point_layout(reading, array->columns, layout));
    return copy_array(reading, array, layout);
}

static enum status read_table(struct reading *reading, struct point_layout *layout, size_t *names) {
    TRY(find_point_layout(reading, layout));
    return layout->column_count > 0 ? read_point_rows(reading, layout, names) : STATUS_OK;
}

static enum status read_rows(struct reading *reading, bool is_npy) {
    struct graph_facts *facts = reading->facts;
    struct point_layout layout = {0};
    struct matrix array = {0};
    size_t names = NO_COLUMN;
    const enum status status =
        is_npy ? read_array(reading, &array, &layout) : read_table(reading, &layout, &names);
    matrix_free(&array);
    if (status == STATUS_OK) {
        if (names == NO_COLUMN)
            names_number(facts->names, facts->points.count);
        point_set_make_whole(&facts->points);
        account_for_points(reading, &layout, names);
    }
    point_layout_free(&layout);
    return status == STATUS_OK ? deliver_points(reading) : status;
}

// A TSPLIB file holds points too, and says itself how far apart they are.
static enum status read_points(struct reading *reading) {
    bool is_npy;
    TRY(detect_npy(reading->source, &is_npy));
    if (is_npy)
        return read_rows(reading, true);
    struct opening opening;
    enum verdict verdict = VERDICT_NO;
    TRY(find_opening(reading->source, &opening));
    TRY(tsplib_format.recognise(&opening, &verdict));
    if (verdict != VERDICT_SURE)
        return read_rows(reading, false);
    reading->facts->format = FORMAT_TSPLIB;
    return tsplib_format.read(reading);
}

const struct format_entry points_format = {"points", .read = read_points};
