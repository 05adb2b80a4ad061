// Usage: graphblas min-plus A B, for arrays of integers, or graphblas min-plus-graph FILE, which
// squares an edge list and prints U V W.
#include "input.h"

#include <GraphBLAS.h>

static void check(GrB_Info info) {
    if (info == GrB_SUCCESS)
        return;
    fprintf(stderr, "graphblas: error %d\n", (int)info);
    exit(1);
}

static GrB_Matrix new_square(GrB_Index n) {
    GrB_Matrix matrix;
    check(GrB_Matrix_new(&matrix, GrB_INT64, n, n));
    return matrix;
}

static GrB_Matrix multiply(GrB_Matrix a, GrB_Matrix b, GrB_Index n) {
    GrB_Matrix c = new_square(n);
    check(GrB_mxm(c, NULL, NULL, GrB_MIN_PLUS_SEMIRING_INT64, a, b, NULL));
    return c;
}

// The library takes the entries over, so they cannot stay in their file.
static GrB_Matrix full_matrix(const long *entries, long n) {
    const size_t bytes = n * n * sizeof *entries;
    void *copy = memcpy(new_matrix(n), entries, bytes);
    GrB_Matrix matrix = new_square(n);
    check(GxB_Matrix_pack_FullR(matrix, &copy, bytes, false, NULL));
    return matrix;
}

static void multiply_arrays(const char *left, const char *right) {
    long n;
    const long *a = read_matrix(left, &n), *b = read_matrix(right, &n);
    void *c;
    GrB_Index bytes;
    check(GxB_Matrix_unpack_FullR(multiply(full_matrix(a, n), full_matrix(b, n), n), &c, &bytes,
                                  NULL, NULL));
    write_matrix(a, c, n);
}

struct tuples {
    GrB_Index *rows, *columns;
    int64_t *values;
};

static struct tuples new_tuples(size_t count) {
    return (struct tuples){calloc(count, sizeof(GrB_Index)), calloc(count, sizeof(GrB_Index)),
                           calloc(count, sizeof(int64_t))};
}

static void free_tuples(struct tuples tuples) {
    free(tuples.rows);
    free(tuples.columns);
    free(tuples.values);
}

// Quicker than printf, which would take longer than the product. The number is not negative.
static void put_number(uint64_t number, char end) {
    char text[24], *first = text + sizeof text;
    *--first = end;
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    fwrite_unlocked(first, 1, text + sizeof text - first, stdout);
}

static void square_graph(const char *path) {
    const struct edges edges = read_edges(path);
    struct tuples arcs = new_tuples(edges.count + 1);
    for (size_t i = 0; i < edges.count; i++) {
        arcs.rows[i] = edges.items[i].from;
        arcs.columns[i] = edges.items[i].to;
        arcs.values[i] = edges.items[i].weight;
    }
    free(edges.items);
    GrB_Matrix a = new_square(edges.vertex_count);
    check(GrB_Matrix_build_INT64(a, arcs.rows, arcs.columns, arcs.values, edges.count,
                                 GrB_MIN_INT64));
    free_tuples(arcs);
    GrB_Matrix c = multiply(a, a, edges.vertex_count);
    GrB_Index count;
    check(GrB_Matrix_nvals(&count, c));
    arcs = new_tuples(count + 1);
    check(GrB_Matrix_extractTuples_INT64(arcs.rows, arcs.columns, arcs.values, &count, c));
    for (size_t i = 0; i < count; i++) {
        put_number(arcs.rows[i] + 1, '\t');
        put_number(arcs.columns[i] + 1, '\t');
        put_number(arcs.values[i], '\n');
    }
    free_tuples(arcs);
}

int main(int argc, char **argv) {
    const bool is_graph = argc > 1 && strcmp(argv[1], "min-plus-graph") == 0;
    if (argc < (is_graph ? 3 : 4))
        return 2;
    check(GrB_init(GrB_NONBLOCKING));
    if (is_graph)
        square_graph(argv[2]);
    else
        multiply_arrays(argv[2], argv[3]);
    return 0;
}
