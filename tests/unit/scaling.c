// From weights to capacities: repeats, the mirror rule, and scaling over any range.
#include "graph/capacities/scaling.h"

#include "graph/repeats.h"
#include "support/check.h"
#include "support/networks.h"

#include <math.h>

enum {
    MOST_VERTICES = 7
};

static struct edge_list random_edges(struct random *random, vertex_t vertices, int spread) {
    struct edge_list edges = {0};
    for (int64_t count = between(random, 1, 25); count > 0; count--) {
        bool rounded = false;
        const struct vertex_pair ends = {random_below(random, vertices),
                                         random_below(random, vertices)};
        const int64_t digits = between(random, 0, spread ? INT64_MAX >> between(random, 0, 62) : 3);
        CHECK_OK(edge_list_push(
            &edges, ends, decimal_from(digits, (int)between(random, -spread, spread), &rounded)));
    }
    return edges;
}

static double cut_weight(const struct edge_list *edges, unsigned side, bool directed) {
    double total = 0;
    for (size_t edge = 0; edge < edges->count; edge++) {
        const bool from = side >> edges->ends[edge].from & 1, to = side >> edges->ends[edge].to & 1;
        if (from != to && (from || !directed))
            total += decimal_to_double(edge_weight(edges, edge));
    }
    return total;
}

static bool separates(const struct cut_problem *problem, unsigned side) {
    return problem->question == QUESTION_GLOBAL_CUT || (side & 3) == 1;
}

static void the_lightest_cut_survives_scaling(struct random *random) {
    static const vertex_t source = 0, sink = 1;
    static const int spreads[] = {0, 3, 12, 250};
    struct cut_problem problem = {between(random, QUESTION_GLOBAL_CUT, QUESTION_ALL_PAIRS),
                                  between(random, 2, MOST_VERTICES),
                                  false,
                                  {0}};
    problem.directed = problem.question != QUESTION_ALL_PAIRS && between(random, 0, 1);
    if (problem.question == QUESTION_TERMINAL_CUT)
        problem.terminals = (struct terminals){&source, &sink, 1, 1};
    const int spread = spreads[between(random, 0, 3)];
    struct edge_list edges = random_edges(random, problem.vertex_count, spread), copy = {0};
    CHECK_OK(edge_list_append(&copy, &edges));
    struct network network;
    const enum status status = scale_to_network(&edges, &problem, &network);
    CHECK(status == STATUS_OK ||
          (status == STATUS_OVERFLOW && problem.question == QUESTION_ALL_PAIRS && spread > 3));

    double lightest = INFINITY, chosen = INFINITY;
    amount_t least = -1;
    for (unsigned side = 1; status == STATUS_OK && side + 1 < 1U << problem.vertex_count; side++) {
        bool flags[MOST_VERTICES];
        for (vertex_t v = 0; v < problem.vertex_count; v++)
            flags[v] = side >> v & 1;
        if (!separates(&problem, side))
            continue;
        lightest = fmin(lightest, cut_weight(&copy, side, problem.directed));
        if (least < 0 || plain_cut(&network, flags) < least) {
            least = plain_cut(&network, flags);
            chosen = cut_weight(&copy, side, problem.directed);
        }
    }
    if (status == STATUS_OK) {
        const double value = (double)least * pow(10, network.exponent);
        CHECK(fabs(value - lightest) <= 1e-9 * lightest && chosen <= lightest * (1 + 1e-9));
        network_free(&network);
    }
    edge_list_free(&edges);
    edge_list_free(&copy);
}

// The combined weight of the edges from `from` to `to`, or -1 if there is none.
static int64_t between_pair(const struct edge_list *edges, struct vertex_pair pair,
                            enum duplicates rule, bool directed, size_t *count) {
    int64_t result = -1;
    *count = 0;
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        const int64_t weight = edge_weight(edges, edge).digits;
        if ((ends.from != pair.from || ends.to != pair.to) &&
            (directed || ends.from != pair.to || ends.to != pair.from))
            continue;
        if (++*count == 1)
            result = weight;
        else if (rule == DUPLICATES_SUM)
            result += weight;
        else
            result = rule == DUPLICATES_MAX ? MAX(result, weight) : MIN(result, weight);
    }
    return result;
}

static void duplicates_combine(struct random *random) {
    const enum duplicates rule = between(random, DUPLICATES_SUM, DUPLICATES_MIN);
    const bool directed = between(random, 0, 1);
    struct edge_list edges = random_edges(random, 4, 0), combined = {0};
    CHECK_OK(edge_list_append(&combined, &edges));
    CHECK_OK(combine_duplicates(&combined, rule, directed));
    for (vertex_t pair = 0; pair < 16; pair++) {
        size_t count;
        const struct vertex_pair ends = {pair / 4, pair % 4};
        const int64_t wanted = between_pair(&edges, ends, rule, directed, &count);
        CHECK(between_pair(&combined, ends, rule, directed, &count) == wanted && count <= 1);
    }
    edge_list_free(&edges);
    edge_list_free(&combined);
}

static void only_whole_mirrors_fold(struct random *random) {
    struct edge_list edges = random_edges(random, 4, 0), mirrored = {0};
    edge_list_sweep(&edges, true);
    CHECK_OK(edge_list_append(&mirrored, &edges));
    CHECK_OK(edge_list_add_reverses(&mirrored));
    const bool spoiled = edges.count > 0 && between(random, 0, 1);
    if (spoiled)
        CHECK_OK(edge_list_set_weight(&mirrored, random_below(random, mirrored.count),
                                      (struct decimal){9, 0}));
    bool folded;
    CHECK_OK(fold_mirrored(&mirrored, &folded));
    CHECK(folded == (edges.count > 0 && !spoiled));
    CHECK(mirrored.count == (spoiled ? 2 : 1) * edges.count);
    for (unsigned side = 1; folded && side < 8; side++)
        CHECK(cut_weight(&mirrored, side, false) == cut_weight(&edges, side, false));
    edge_list_free(&edges);
    edge_list_free(&mirrored);
}

int main(void) {
    RUN(the_lightest_cut_survives_scaling, 3000);
    RUN(duplicates_combine, 2000);
    RUN(only_whole_mirrors_fold, 2000);
    return 0;
}
