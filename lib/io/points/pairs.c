#include "io/points/pairs.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/number/real.h"

#include <inttypes.h>
#include <math.h>

enum {
    WEIGHING_GRAIN = 1 << 12,
    LEAST_BATCH_EDGES = 1 << 16,
    BYTES_PER_LISTED_PAIR = 32, // in the list, and as two arcs of the graph that is made of it
};

struct decimal weight_of_distance(const struct point_set *points, double distance) {
    return decimal_of_real(distance, points->exponent);
}

enum status pair_list_create(struct edge_list *edges, size_t count) {
    *edges = (struct edge_list){count, count, memory_array(count, sizeof *edges->ends),
                                memory_array(count, sizeof *edges->digits),
                                memory_array(count, sizeof *edges->exponents)};
    return edges->ends && edges->digits && edges->exponents ? STATUS_OK : STATUS_NO_MEMORY;
}

struct pair_weighing {
    const struct point_set *points;
    const double *distances;
    struct edge_list *edges;
    atomic_bool overflows;
};

static void weigh_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct pair_weighing *work = context;
    const struct edge_list edges = *work->edges;
    for (size_t at = begin; at < end; at++) {
        const double distance =
            work->distances ? work->distances[at] : point_distance(work->points, edges.ends[at]);
        const struct decimal weight = weight_of_distance(work->points, distance);
        edges.digits[at] = weight.digits;
        edges.exponents[at] = weight.exponent;
        if (isinf(distance))
            atomic_store(&work->overflows, true);
    }
}

enum status weigh_pairs(const struct point_set *points, const double *distances,
                        struct edge_list *edges) {
    struct pair_weighing work = {points, distances, edges, false};
    parallel_ranges(edges->count, WEIGHING_GRAIN, weigh_range, &work);
    return atomic_load(&work.overflows) ? STATUS_OVERFLOW : STATUS_OK;
}

static enum status feed_batches(const struct point_set *points, bool weighs,
                                struct edge_list *batch, struct edge_sink *sink) {
    for (struct vertex_pair pair = {0, 1}; pair.to < points->count;) {
        for (batch->count = 0; batch->count < batch->room && pair.to < points->count;) {
            batch->ends[batch->count++] = pair;
            if (++pair.to == points->count)
                pair = (struct vertex_pair){pair.from + 1, pair.from + 2};
        }
        if (weighs)
            TRY(weigh_pairs(points, NULL, batch));
        const struct edge_list unweighted = {.count = batch->count, .ends = batch->ends};
        TRY(sink->accept(sink, weighs ? batch : &unweighted, points->count));
        TRY(rest_sink(sink));
    }
    return STATUS_OK;
}

enum status feed_pairs(const struct point_set *points, bool weighs, size_t least_batch,
                       struct edge_sink *sink) {
    struct edge_list batch;
    const size_t length = MAX(least_batch, (size_t)LEAST_BATCH_EDGES);
    enum status status = pair_list_create(&batch, MIN(length, point_pair_count(points)));
    if (status == STATUS_OK)
        status = feed_batches(points, weighs, &batch, sink);
    edge_list_free(&batch);
    return status;
}

enum status deliver_points(const struct reading *reading) {
    struct point_set *points = &reading->facts->points;
    const uint64_t pairs = reading->facts->edge_count = point_pair_count(points);
    reading->facts->orientation = ORIENTATION_SYMMETRIC;
    if (reading->options->wants_points && reading->reads_weights)
        return STATUS_OK;
    if (pairs > MIN((size_t)MAX_EDGES, memory_limit() / BYTES_PER_LISTED_PAIR))
        return problem_set(&reading->source->problem, 0,
                           "%" PRIu32 " points make %" PRIu64 " pairs, too many to hold as edges",
                           points->count, pairs);
    const enum status status = feed_pairs(points, reading->reads_weights, 0, reading->sink);
    point_set_free(points);
    return status;
}

enum status read_coordinate(struct text text, char point, struct problem *problem, uint64_t line,
                            bool *rounded, double *coordinate) {
    struct numeral numeral;
    if (text.length == 0)
        return problem_set(problem, line, "a coordinate is missing");
    if (parse_numeral(text.bytes, point, &numeral) != text.bytes + text.length)
        return problem_set(problem, line, "the coordinate '%s' is not a number", shown(text).text);
    const bool is_integer = numeral.kind == NUMERAL_INTEGER;
    *coordinate = is_integer ? (double)numeral.integer : numeral.real;
    if (!isfinite(*coordinate))
        return problem_set(problem, line, "the coordinate '%s' is %s", shown(text).text,
                           numeral.kind == NUMERAL_OUT_OF_RANGE ? "out of range" : "not finite");
    *rounded |= is_integer ? !fits_double(numeral.integer) : numeral.kind == NUMERAL_HUGE_INTEGER;
    return STATUS_OK;
}
