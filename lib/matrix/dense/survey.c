// Strassen's error in any entry is proportional to max|A| max|B|, and the classical error to the
// sum of that entry's terms |a||b|. Call an entry small if it is far below its matrix's largest.
// If the small entries of any row of A and any column of B together are at most three quarters of
// the depth, a quarter of each entry's terms are large, and the two bounds differ by a constant.
// That fails for badly scaled rows or columns of either factor, and for sparse, triangular and
// diagonally dominant matrices, whose exact zeros and small entries Strassen would blur.
#include "matrix/dense/survey.h"

#include "base/memory.h"
#include "base/threads.h"

#include <float.h>

enum {
    GRAIN_ENTRIES = 1 << 18,
    // To read each factor once, "small" is set from a sample of rows, and then verified.
    SAMPLED_ROWS = 16,
    SMALL_BELOW_SAMPLE = 64,
    LARGEST_ABOVE_SAMPLE = 8,
};

struct surveying {
    const struct kernel *kernel;
    const struct matrix *matrix;
    double small;
    uint32_t *small_in_column; // for each worker
    _Atomic uint64_t largest, most_small_in_row;
};

static void raise_to(_Atomic uint64_t *greatest, uint64_t value) {
    uint64_t seen = atomic_load(greatest);
    while (seen < value && !atomic_compare_exchange_weak(greatest, &seen, value))
        continue;
}

static void survey_integer_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct surveying *job = context;
    for (size_t row = begin; row < end; row++)
        raise_to(&job->largest,
                 job->kernel->largest_integer(matrix_row(job->matrix, row), job->matrix->columns,
                                              ring_zero(job->matrix->ring).integer));
}

uint64_t survey_integers(const struct kernel *kernel, const struct matrix *matrix) {
    struct surveying job = {.kernel = kernel, .matrix = matrix};
    parallel_ranges(matrix->rows, divide_up(GRAIN_ENTRIES, matrix->columns), survey_integer_rows,
                    &job);
    return atomic_load(&job.largest);
}

static void survey_real_rows(void *context, size_t begin, size_t end, unsigned worker) {
    struct surveying *job = context;
    const struct dense_kernel *kernel = dense_kernel_for(job->kernel, job->matrix->ring);
    const size_t columns = job->matrix->columns;
    for (size_t row = begin; row < end; row++) {
        uint32_t in_row;
        const union entry largest = {
            .real = kernel->survey_reals(matrix_row(job->matrix, row), columns, job->small, &in_row,
                                         job->small_in_column + worker * columns)};
        raise_to(&job->largest, largest.word);
        raise_to(&job->most_small_in_row, in_row);
    }
}

static double largest_in_sample(const struct matrix *matrix) {
    double largest = 0;
    for (size_t row = 0; row < matrix->rows; row += divide_up(matrix->rows, SAMPLED_ROWS)) {
        for (size_t column = 0; column < matrix->columns; column++) {
            const double size = fabs(matrix_at(matrix, row, column).real);
            largest = MAX(size, largest);
        }
    }
    return largest;
}

struct factor_scale {
    double largest;
    bool has_outliers;
    uint64_t most_small_in_row, most_small_in_column;
};

static enum status measure_scale(const struct kernel *kernel, const struct matrix *matrix,
                                 struct factor_scale *scale) {
    const double sampled = largest_in_sample(matrix);
    const unsigned workers = threads_count();
    struct surveying job = {
        .kernel = kernel, .matrix = matrix, .small = sampled / SMALL_BELOW_SAMPLE};
    job.small_in_column = memory_zeroed(workers * matrix->columns, sizeof(uint32_t));
    if (!job.small_in_column)
        return STATUS_NO_MEMORY;
    parallel_ranges(matrix->rows, divide_up(GRAIN_ENTRIES, matrix->columns), survey_real_rows,
                    &job);

    *scale = (struct factor_scale){.largest = (union entry){atomic_load(&job.largest)}.real,
                                   .most_small_in_row = atomic_load(&job.most_small_in_row)};
    scale->has_outliers = scale->largest > sampled * LARGEST_ABOVE_SAMPLE;
    for (size_t column = 0; column < matrix->columns; column++) {
        uint64_t count = 0;
        for (unsigned worker = 0; worker < workers; worker++)
            count += job.small_in_column[worker * matrix->columns + column];
        scale->most_small_in_column = MAX(scale->most_small_in_column, count);
    }
    memory_free(job.small_in_column);
    return STATUS_OK;
}

enum status survey_real_factors(const struct kernel *kernel, const struct matrix *a,
                                const struct matrix *b, unsigned growth_bits,
                                struct real_survey *survey) {
    struct factor_scale left, right;
    TRY(measure_scale(kernel, a, &left));
    right = left;
    if (b != a)
        TRY(measure_scale(kernel, b, &right));
    // A level halves the depth, and adds up to four products.
    const double growth = ldexp(1, (int)growth_bits);
    const double bound = (left.largest * growth) * (right.largest * growth) * growth;
    const double limit = a->ring.kind == RING_SINGLE ? FLT_MAX : DBL_MAX;
    survey->stays_finite =
        bound * (double)a->columns < limit && MAX(left.largest, right.largest) * growth < limit;
    survey->evenly_scaled =
        !left.has_outliers && !right.has_outliers &&
        4 * (left.most_small_in_row + right.most_small_in_column) <= 3 * a->columns;
    return STATUS_OK;
}
