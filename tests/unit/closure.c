#include "closure/closure.h"

#include "base/memory.h"
#include "closure/condensation.h"
#include "closure/giant_component.h"
#include "graph/strong_components.h"
#include "support/check.h"
#include "support/digraphs.h"
#include "support/statistics.h"

#include <stdlib.h>

// A job, and its closure by plain search.
struct example {
    struct closure_job job;
    bool *reaches;
    struct pool pool;
};

// Rows are fetched in random pieces, and their pairs noted.
struct collector {
    struct random *random;
    size_t vertex_count;
    bool *seen;
    vertex_t *piece;
    uint64_t count, digest; // the digest depends on the order
};

static void *zeroed(struct example *example, size_t count, size_t size) {
    void *block = pool_zeroed(&example->pool, count, size);
    CHECK(block);
    return block;
}

static bool *closure_of(vertex_t vertex_count, const struct vertex_pair *arcs, size_t count,
                        bool reflexive) {
    struct digraph graph;
    CHECK_OK(digraph_build(vertex_count, arcs, count, &graph));
    bool *reaches = plain_closure(&graph);
    for (size_t vertex = 0; reflexive && vertex < vertex_count; vertex++)
        reaches[vertex * vertex_count + vertex] = true;
    digraph_free(&graph);
    return reaches;
}

static struct example random_example(struct random *random, int most_vertices) {
    struct example example = {0};
    struct digraph graph = random_digraph(random, most_vertices);
    const size_t arc_count = digraph_arc_count(&graph);
    struct vertex_pair *arcs = zeroed(&example, arc_count, sizeof *arcs);
    for (vertex_t tail = 0; tail < graph.vertex_count; tail++)
        for (uint32_t arc = graph.first[tail]; arc < graph.first[tail + 1]; arc++)
            arcs[arc] = (struct vertex_pair){tail, graph.heads[arc]};
    example.job = (struct closure_job){CLOSURE_AUTO, graph.vertex_count, arcs, arc_count,
                                       .reflexive = between(random, 0, 2) == 0};
    example.reaches = closure_of(graph.vertex_count, arcs, arc_count, example.job.reflexive);
    digraph_free(&graph);
    return example;
}

static void example_free(struct example *example) {
    free(example->reaches);
    pool_release(&example->pool);
}

static const bool *random_marks(struct random *random, struct example *example) {
    if (between(random, 0, 2))
        return NULL;
    bool *marks = zeroed(example, example->job.vertex_count, sizeof *marks);
    const double share = random_unit(random);
    for (vertex_t vertex = 0; vertex < example->job.vertex_count; vertex++)
        marks[vertex] = random_unit(random) < share;
    return marks;
}

static void note_pair(struct collector *collector, size_t source, size_t target) {
    const size_t pair = source * collector->vertex_count + target;
    CHECK(!collector->seen[pair]);
    collector->seen[pair] = true;
    collector->count++;
    collector->digest = mix_bits(collector->digest + pair);
}

static enum status collect_rows(struct pair_sink *sink, const struct pair_rows *rows) {
    struct collector *collector = sink->context;
    for (size_t row = 0; row < rows->count; row++) {
        const size_t length = rows->starts[row + 1] - rows->starts[row], owner = rows->owners[row];
        for (size_t done = 0, count; done < length; done += count) {
            count = (size_t)between(collector->random, 1, (int64_t)(length - done));
            collector->piece[count] = NO_VERTEX;
            rows->fetch(rows->context, row, (struct row_window){done, count, collector->piece});
            CHECK(collector->piece[count] == NO_VERTEX);
            for (size_t at = 0; at < count; at++)
                note_pair(collector, sink->owner_is_target ? collector->piece[at] : owner,
                          sink->owner_is_target ? owner : collector->piece[at]);
        }
    }
    return STATUS_OK;
}

// Returns a digest of the pairs in their order.
static uint64_t check_pairs(struct random *random, struct example *example) {
    const struct closure_job *job = &example->job;
    const size_t n = job->vertex_count;
    struct collector collector = {random, n, zeroed(example, n * n, sizeof(bool)),
                                  .piece = zeroed(example, n + 1, sizeof(vertex_t))};
    CHECK_OK(closure_list(job, &(struct pair_sink){collect_rows, .context = &collector}));
    for (size_t u = 0; u < n; u++)
        for (size_t v = 0; v < n; v++) {
            const bool wanted =
                (!job->is_source || job->is_source[u]) && (!job->is_target || job->is_target[v]);
            CHECK(collector.seen[u * n + v] == (wanted && example->reaches[u * n + v]));
        }
    uint64_t count;
    CHECK_OK(closure_count(job, &count));
    CHECK(count == collector.count);
    return collector.digest;
}

static void check_queries(struct random *random, struct example *example) {
    const size_t n = example->job.vertex_count, count = (size_t)between(random, 0, 4 * (int64_t)n);
    struct vertex_pair *pairs = zeroed(example, count, sizeof *pairs);
    for (size_t query = 0; query < count; query++)
        pairs[query] = (struct vertex_pair){(vertex_t)random_below(random, n),
                                            (vertex_t)random_below(random, n)};
    const struct queries queries = {pairs, count, zeroed(example, count, sizeof(bool))};
    CHECK_OK(closure_query(&example->job, queries));
    for (size_t query = 0; query < count; query++)
        CHECK(queries.answers[query] == example->reaches[pairs[query].from * n + pairs[query].to]);
}

static bool mutual(const struct example *example, size_t u, size_t v) {
    const size_t n = example->job.vertex_count;
    return u == v || (example->reaches[u * n + v] && example->reaches[v * n + u]);
}

// A graph is smallest if it has the closure, each vertex has at most one arc within its component,
// no loop is needless, and no arc between components is repeated or has a way round.
static void check_reduction(struct example *example) {
    const struct closure_job *job = &example->job;
    const size_t n = job->vertex_count;
    struct vertex_pair *arcs = zeroed(example, job->arc_count, sizeof *arcs);
    size_t count;
    CHECK_OK(closure_reduce(job, arcs, &count));
    bool *reaches = closure_of(job->vertex_count, arcs, count, job->reflexive);
    CHECK(memcmp(reaches, example->reaches, n * n) == 0);
    free(reaches);
    for (size_t arc = 0; arc < count; arc++) {
        const size_t u = arcs[arc].from, v = arcs[arc].to;
        CHECK(u != v || !job->reflexive);
        for (size_t other = 0; other < count; other++) {
            const size_t x = arcs[other].from, y = arcs[other].to;
            if (other == arc || !mutual(example, u, x))
                continue;
            if (mutual(example, u, v))
                CHECK(x != u || !mutual(example, x, y));
            else if (!mutual(example, x, y))
                CHECK(y != v && !example->reaches[y * n + v]);
        }
    }
}

static void check_methods(struct random *random, int most_vertices) {
    struct example example = random_example(random, most_vertices);
    const bool *is_source = random_marks(random, &example);
    const bool *is_target = random_marks(random, &example);
    uint64_t digests[CLOSURE_BITSETS + 1];
    for (enum closure_method method = CLOSURE_AUTO; method <= CLOSURE_BITSETS; method++) {
        example.job.method = method;
        example.job.is_source = is_source;
        example.job.is_target = is_target;
        digests[method] = check_pairs(random, &example);
        example.job.is_source = example.job.is_target = NULL;
        check_queries(random, &example);
        if (method != CLOSURE_SCHNORR)
            check_reduction(&example);
    }
    CHECK(digests[CLOSURE_AUTO] == digests[CLOSURE_INTERVALS]);
    CHECK(digests[CLOSURE_AUTO] == digests[CLOSURE_BITSETS]);
    example_free(&example);
}

static void methods_are_right_on_small_graphs(struct random *random) {
    check_methods(random, 1 << between(random, 1, 7));
}

static void methods_are_right_across_blocks(struct random *random) {
    setenv("EDGEKIT_CPU", between(random, 0, 1) ? "portable" : "avx2", 1);
    check_methods(random, 2400);
}

static enum status add_up_rows(struct pair_sink *sink, const struct pair_rows *rows) {
    *(uint64_t *)sink->context += rows->starts[rows->count];
    return STATUS_OK;
}

// The pairs listed for n vertices, each but the first with `degree` arcs to the `span` before it.
static uint64_t list_citations(struct random *random, struct closure_job job, int64_t degree,
                               int64_t span) {
    struct vertex_pair *arcs = calloc((size_t)degree * job.vertex_count, sizeof *arcs);
    CHECK(arcs);
    for (vertex_t tail = 1; tail < job.vertex_count; tail++)
        for (int64_t arc = 0; arc < degree; arc++)
            arcs[job.arc_count++] = (struct vertex_pair){
                tail, (vertex_t)between(random, MAX(0, tail - span), tail - 1)};
    job.arcs = arcs;
    uint64_t count = 0;
    CHECK_OK(closure_list(&job, &(struct pair_sink){add_up_rows, .context = &count}));
    free(arcs);
    return count;
}

static void auto_lists_by_intervals_only_where_they_are_few(struct random *random) {
    struct closure_job job = {.vertex_count = 40000, .monitor = fresh_monitor()};
    CHECK(list_citations(random, job, 1, 1) == 40000ULL * 39999 / 2);
    CHECK(recorded("intervals") == 39999 && !was_recorded("blocks"));

    job = (struct closure_job){.vertex_count = 12000, .monitor = fresh_monitor()};
    struct random same = *random;
    const uint64_t count = list_citations(random, job, 3, job.vertex_count);
    CHECK(was_recorded("blocks") && !was_recorded("intervals"));
    job.method = CLOSURE_INTERVALS;
    CHECK(list_citations(&same, job, 3, job.vertex_count) == count);
}

static void a_giant_component_condenses_as_by_search_alone(struct random *random) {
    const vertex_t n = 70000;
    const size_t m = (size_t)between(random, 2 * (int64_t)n, 3 * (int64_t)n);
    struct example example = {0};
    struct vertex_pair *arcs = zeroed(&example, m, sizeof *arcs);
    vertex_t *plain = zeroed(&example, n, sizeof *plain),
             *match = zeroed(&example, n, sizeof *match);
    for (size_t arc = 0; arc < m; arc++)
        arcs[arc] = (struct vertex_pair){random_below(random, n), random_below(random, n)};
    vertex_t count;
    CHECK_OK(label_giant_component(n, arcs, m, plain, &count));
    CHECK(count < n - n / 4);

    struct digraph graph;
    struct condensation condensation;
    CHECK_OK(digraph_build(n, arcs, m, &graph));
    CHECK_OK(strong_components(&graph, plain, &count));
    CHECK_OK(condense(&(struct closure_job){CLOSURE_AUTO, n, arcs, .arc_count = m}, ARCS_AS_GIVEN,
                      &condensation));
    CHECK(condensation.dag.vertex_count == count);
    for (vertex_t vertex = 0; vertex < n; vertex++)
        match[plain[vertex]] = condensation.component[vertex];
    for (vertex_t vertex = 0; vertex < n; vertex++)
        CHECK(match[plain[vertex]] == condensation.component[vertex]);
    for (size_t arc = 0; arc < m; arc++) {
        const vertex_t tail = match[plain[arcs[arc].from]], head = match[plain[arcs[arc].to]];
        CHECK(tail < head || (tail == head && condensation.cyclic[tail]));
    }
    condensation_free(&condensation);
    digraph_free(&graph);
    example_free(&example);
}

// The analysis allows 3/2 arcs for each vertex found, and so 3 for each pair of the closure, at any
// density. Unbounded searches would scan `degree` arcs for each.
static void schnorr_scans_what_the_analysis_allows(struct random *random) {
    const size_t n = 400;
    const double degrees[] = {0.5, 1, 1.5, 2, 4, 20, 150};
    struct vertex_pair *arcs = calloc(n * n, sizeof *arcs);
    CHECK(arcs);
    for (size_t index = 0; index < COUNT_OF(degrees); index++) {
        struct closure_job job = {CLOSURE_SCHNORR, n, arcs, .monitor = fresh_monitor()};
        for (size_t pair = 0; pair < n * n; pair++)
            if (random_unit(random) < degrees[index] / (double)n)
                arcs[job.arc_count++] = (struct vertex_pair){pair / n, pair % n};
        uint64_t count;
        CHECK_OK(closure_count(&job, &count));
        CHECK(recorded("vertices_found") <= (double)(n * (n + 2)));
        CHECK(recorded("arcs_scanned") >= recorded("vertices_found"));
        CHECK(recorded("arcs_scanned") <= 1.5 * recorded("vertices_found"));
        CHECK(recorded("arcs_scanned") <= 3 * (double)count);
    }
    free(arcs);
}

int main(void) {
    RUN(methods_are_right_on_small_graphs, 400);
    RUN(methods_are_right_across_blocks, 4);
    RUN(auto_lists_by_intervals_only_where_they_are_few, 1);
    RUN(a_giant_component_condenses_as_by_search_alone, 2);
    RUN(schnorr_scans_what_the_analysis_allows, 3);
    return 0;
}
