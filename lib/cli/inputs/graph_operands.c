// Gives the vertices of graph operands their rows. Graphs among themselves are matched by name.
// Beside a matrix, whose rows have only numbers, a vertex's name must be its row's number.
#include "cli/inputs/graph_operands.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/matrices/dense.h"
#include "io/number/real.h"
#include "matrix/convert.h"
#include "matrix/sparse/triangles.h"

enum {
    GRAIN_ARCS = 1 << 14
};

struct cell_making {
    const struct edge_list *arcs;
    const vertex_t *row_of; // NULL where each vertex keeps its number
    struct ring ring;
    struct keyed *cells; // NULL to fill in `dense` instead
    const struct matrix *dense;
    atomic_bool out_of_range, rounded, unordered;
};

// The infinity that is a tropical ring's zero, and so stands among its integers too.
static bool is_worst(enum ring_sum sum, struct decimal weight) {
    return sum != SUM_PLUS && weight.exponent == DECIMAL_INFINITE &&
           (weight.digits > 0) == (sum == SUM_MIN);
}

static union entry entry_of_weight(struct cell_making *job, struct decimal weight) {
    if (is_worst(job->ring.sum, weight))
        return ring_zero(job->ring);
    if (job->ring.kind == RING_INTEGER) // the digits are never NO_WALK
        return (union entry){.integer = weight.digits};
    const double real = real_of_decimal(weight);
    if (isinf(real) && weight.exponent != DECIMAL_INFINITE)
        atomic_store(&job->out_of_range, true);
    if (isnan(real) && is_tropical(job->ring))
        atomic_store(&job->unordered, true);
    if (weight.exponent == 0 && !fits_double(weight.digits))
        atomic_store(&job->rounded, true);
    return (union entry){.real = real};
}

static void make_cells(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct cell_making *job = context;
    for (size_t arc = begin; arc < end; arc++) {
        struct vertex_pair ends = job->arcs->ends[arc];
        if (job->row_of)
            ends = (struct vertex_pair){job->row_of[ends.from], job->row_of[ends.to]};
        const union entry value = entry_of_weight(job, edge_weight(job->arcs, arc));
        if (job->cells)
            job->cells[arc] = matrix_cell(ends.from, ends.to, value);
        else
            entry_store(job->ring, matrix_row(job->dense, ends.from), ends.to, value);
    }
}

// A positive exponent is a real such as 1e30, unless the file shows that it holds long integers.
static enum ring_kind kind_of_weights(const struct operand *operand, enum ring_sum sum) {
    if (operand->facts.declared_real)
        return RING_REAL;
    const struct edge_list *arcs = &operand->arcs;
    bool has_huge = operand->facts.has_rounded_weights;
    for (size_t arc = 0; arcs->exponents && arc < arcs->count; arc++) {
        if (is_worst(sum, edge_weight(arcs, arc)))
            continue;
        if (arcs->exponents[arc] < 0 || arcs->exponents[arc] >= DECIMAL_INFINITE)
            return RING_REAL;
        has_huge |= arcs->exponents[arc] > 0;
    }
    if (has_huge && (operand->facts.has_rounded_weights || operand->format == FORMAT_MTX))
        cli_fail("%s: a weight is an integer that 64 bits cannot hold", operand->file);
    return has_huge ? RING_REAL : RING_INTEGER;
}

// `is_full` promises that no two arcs have the same ends, and that most places have one.
static void make_matrix(struct ring ring, struct operand *operand, const vertex_t *row_of,
                        size_t rows, size_t columns, bool is_full) {
    const size_t count = operand->arcs.count;
    struct cell_making job = {.arcs = &operand->arcs,
                              .row_of = row_of,
                              .ring = {kind_of_weights(operand, ring.sum), ring.sum, 0}};
    if (is_full) {
        // The reader leaves out an array's entries of 0, which stay 0 in a tropical ring too.
        cli_check(matrix_allocate(&operand->matrix, LAYOUT_DENSE,
                                  (struct ring){.kind = job.ring.kind}, rows, columns));
        operand->matrix.ring = job.ring;
        job.dense = &operand->matrix;
    } else {
        job.cells = cli_allocated(memory_array(count, sizeof *job.cells));
    }
    parallel_ranges(count, GRAIN_ARCS, make_cells, &job);
    edge_list_free(&operand->arcs);
    if (atomic_load(&job.out_of_range))
        cli_fail("%s: a weight is too large for a double", operand->file);
    if (atomic_load(&job.unordered))
        cli_fail("%s: " UNORDERED_ENTRY, operand->file);
    // A file that declares reals may spell them as integers, and expects no more than a double.
    if ((atomic_load(&job.rounded) || operand->facts.has_rounded_weights) &&
        !operand->facts.declared_real && ring.kind != RING_BOOLEAN && ring.kind != RING_SINGLE)
        cli_note("%s: " ROUNDED_ENTRIES, operand->file);
    if (!is_full)
        cli_check(
            matrix_from_cells(&operand->matrix, job.ring, ring, rows, columns, job.cells, count));
    memory_free(job.cells);
}

static bool number_of_vertex(const struct names *names, vertex_t vertex, uint64_t *number) {
    char digits[NAME_DIGITS_ROOM];
    const struct text name = names_text(names, vertex, digits);
    return parse_count(name, number) && (name.bytes[0] != '0' || name.length == 1);
}

// Each vertex's place in numerical order, or NULL unless all names are numbers.
static vertex_t *numerical_ranks(const struct names *names) {
    const vertex_t count = names_count(names);
    struct keyed *order = cli_allocated(memory_array(count, sizeof *order));
    bool numeric = true;
    for (vertex_t vertex = 0; vertex < count && numeric; vertex++) {
        order[vertex].value = vertex;
        numeric = number_of_vertex(names, vertex, &order[vertex].key);
    }
    vertex_t *ranks = numeric ? cli_allocated(memory_array(count, sizeof *ranks)) : NULL;
    if (numeric)
        cli_check(sort_keyed(order, count));
    for (vertex_t rank = 0; numeric && rank < count; rank++)
        ranks[order[rank].value] = rank;
    memory_free(order);
    return ranks;
}

// Where each of the graph's vertices stands among `all`, which gains those it lacks.
static vertex_t *find_among(struct names *all, const struct names *names) {
    const vertex_t count = names_count(names);
    vertex_t *found = cli_allocated(memory_array(count, sizeof *found));
    for (vertex_t vertex = 0; vertex < count; vertex++) {
        char digits[NAME_DIGITS_ROOM];
        found[vertex] = vertex;
        if (names != all)
            cli_check(names_add(all, names_text(names, vertex, digits), &found[vertex]));
    }
    return found;
}

static void match_by_name(struct operands *operands) {
    struct names *all =
        operands->count == 1 ? operands->items[0].facts.names : cli_allocated(names_new());
    vertex_t **rows_of = cli_allocated(memory_array(operands->count, sizeof *rows_of));
    for (size_t index = 0; index < operands->count; index++)
        rows_of[index] = find_among(all, operands->items[index].facts.names);
    // A matrix is printed without names, so its order must be one that the user can tell.
    vertex_t *ranks = is_matrix_form(operands->form) ? numerical_ranks(all) : NULL;
    for (size_t index = 0; index < operands->count; index++) {
        struct operand *operand = &operands->items[index];
        for (vertex_t vertex = 0; ranks && vertex < names_count(operand->facts.names); vertex++)
            rows_of[index][vertex] = ranks[rows_of[index][vertex]];
        make_matrix(operands->ring, operand, rows_of[index], names_count(all), names_count(all),
                    false);
        memory_free(rows_of[index]);
    }
    memory_free(ranks);
    memory_free(rows_of);
    operands->names = all;
}

static void place_by_number(struct ring ring, struct operand *operand, size_t size) {
    const struct names *names = operand->facts.names;
    vertex_t *row_of = cli_allocated(memory_array(names_count(names), sizeof *row_of));
    for (vertex_t vertex = 0; vertex < names_count(names); vertex++) {
        uint64_t number;
        if (!number_of_vertex(names, vertex, &number) || number == 0 || number > size) {
            char digits[NAME_DIGITS_ROOM];
            const struct text name = names_text(names, vertex, digits);
            cli_fail("%s: beside a matrix, a graph's vertices must be numbers from 1 to %zu, but "
                     "one is '%s' (-f dense reads rows of numbers)",
                     operand->file, size, shown(name).text);
        }
        row_of[vertex] = (vertex_t)number - 1;
    }
    make_matrix(ring, operand, row_of, size, size, false);
    memory_free(row_of);
}

static void match_by_number(struct operands *operands, enum direction direction) {
    struct operand *const end = operands->items + operands->count;
    size_t size = 0; // that the next graph needs
    for (struct operand *operand = operands->items; operand < end; operand++) {
        const struct graph_facts *facts = &operand->facts;
        if (operand->format == FORMAT_MTX)
            make_matrix(operands->ring, operand, NULL, facts->rows, facts->columns,
                        operand->is_array && direction != DIRECTION_UNDIRECTED);
        else if (operand->format == FORMAT_DIMACS || operand->format == FORMAT_METIS)
            make_matrix(operands->ring, operand, NULL, names_count(facts->names),
                        names_count(facts->names), false);
        size = size ? size : operand->matrix.rows;
    }
    for (struct operand *operand = operands->items; operand < end; operand++) {
        if (operand->matrix.rows == 0)
            place_by_number(operands->ring, operand, size);
        size = operand->matrix.columns;
    }
}

void cli_make_adjacency_matrices(const struct cli *cli, struct operands *operands) {
    bool all_graphs = true, all_matrix_market = true;
    for (size_t index = 0; index < operands->count; index++) {
        const struct operand *operand = &operands->items[index];
        all_graphs &= operand->facts.names && operand->facts.rows == operand->facts.columns;
        all_graphs &=
            !(operand->is_array && is_tropical(operands->ring)); // or it would lose its 0s
        all_matrix_market &= operand->format == FORMAT_MTX;
    }
    if (all_graphs && !all_matrix_market)
        match_by_name(operands);
    else
        match_by_number(operands, cli->direction);
}

// A directed graph is symmetric too if it lists every arc both ways, as many files do.
static bool is_symmetric(struct operand *operand) {
    if (!operand->is_undirected) {
        cli_check(fold_mirrored(&operand->arcs, &operand->is_undirected));
        if (operand->is_undirected)
            cli_check(edge_list_add_reverses(&operand->arcs));
    }
    return operand->is_undirected;
}

bool cli_trace_by_triangles(struct operands *operands, union entry *trace) {
    struct operand *operand = &operands->items[0];
    const struct graph_facts *facts = &operand->facts;
    const struct ring ring = operands->ring;
    if (!facts->names || operand->is_array || facts->rows != facts->columns || is_real(ring) ||
        is_tropical(ring) || operand->arcs.exponents ||
        kind_of_weights(operand, SUM_PLUS) != RING_INTEGER || !is_symmetric(operand))
        return false;
    cli_input_done(names_count(facts->names), operand->arcs.count);
    uint128 walks;
    const enum status status =
        count_closed_triples(&operand->arcs, names_count(facts->names), &walks);
    if (status == STATUS_OVERFLOW)
        return false;
    cli_check(status);
    return total_value(ring, &(struct total){.whole = (int128)walks}, trace);
}
