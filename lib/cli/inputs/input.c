#include "cli/inputs/input.h"

#include "cli/explain.h"
#include "cli/inputs/kept_input.h"
#include "graph/capacities/scaling.h"

#include <stdlib.h>
#include <unistd.h>

void cli_open(struct source *source, const char *path) {
    if (strcmp(path, "-") == 0 && isatty(STDIN_FILENO))
        cli_remark("reading standard input from the terminal; end it with Ctrl-D, or name a file");
    cli_check_source(source_open(source, path), source);
}

// A file that can only write arcs may list each edge both ways, and so by habit may DIMACS.
static bool may_have_twins(const struct cli *cli, const struct graph_facts *facts) {
    if (cli->duplicates != DUPLICATES_KEPT || facts->format == FORMAT_EDGES)
        return false;
    return facts->format == FORMAT_DIMACS || facts->orientation == ORIENTATION_DIRECTED ||
           facts->orientation == ORIENTATION_SYMMETRIC;
}

// Passes batches on, and holds them for --keep and --draw. Where the sink does not collect the
// edges, it also keeps the sum that tells whether the file was mirrored.
struct watched_sink {
    struct edge_sink *inner;
    bool streams;
    const struct cli *cli;
    const struct graph_facts *facts;
    uint64_t imbalance;
};

static enum status watch_batch(struct edge_sink *sink, const struct edge_list *batch,
                               vertex_t vertex_count) {
    struct watched_sink *watch = sink->context;
    struct kept_input *kept = watch->cli->kept;
    if (kept) {
        kept->is_prunable =
            watch->streams && kept->form == FORM_KEPT && watch->facts->format != FORMAT_DOT;
        TRY(kept_input_add(kept, batch, sink->rows));
    }
    if (watch->streams && (kept ? may_have_twins(watch->cli, watch->facts)
                                : watch->facts->orientation == ORIENTATION_DIRECTED))
        watch->imbalance += mirror_imbalance(batch);
    const enum status status = watch->inner->accept(watch->inner, batch, vertex_count);
    sink->wants_rest = watch->inner->wants_rest;
    return status;
}

static enum status watch_rest(struct edge_sink *sink) {
    struct edge_sink *inner = ((struct watched_sink *)sink->context)->inner;
    inner->wants_rest = false;
    return inner->rest(inner);
}

static void read_into(const struct cli *cli, struct source *source, enum weight_rule weights,
                      struct watched_sink *watch, struct graph_facts *facts) {
    struct edge_sink sink = {watch_batch, watch_rest, .context = watch};
    watch->cli = cli;
    watch->facts = facts;
    struct read_options options = cli->reading;
    options.weights = weights;
    options.takes_arcs_as_edges |= cli->direction == DIRECTION_UNDIRECTED;
    options.ignores_weights = cli->unweighted || weights == WEIGHTS_IGNORED;
    *facts = (struct graph_facts){.names = cli_allocated(names_new())};
    if (options.has_default_weight && !options.ignores_weights &&
        why_unfit(weights, options.default_weight))
        cli_usage_error("--default-weight %s", why_unfit(weights, options.default_weight));
    cli_settle_reading(read_graph(source, &options, &sink, facts), source, &facts->account);
    if (cli->kept) {
        cli->kept->facts = *facts;
        cli->kept->has_weights = weights != WEIGHTS_IGNORED;
    }
    // A matrix product must be exact or refused, which its command sees to.
    if (facts->has_rounded_weights && weights != WEIGHTS_ENTRIES)
        cli_note("%s: weights with more digits than 63 bits hold were rounded to 18 digits",
                 source->name);
}

static void read_all(const struct cli *cli, struct source *source, enum weight_rule weights,
                     struct edge_list *edges, struct graph_facts *facts) {
    *edges = (struct edge_list){0};
    struct edge_sink sink = collecting_sink(edges);
    read_into(cli, source, weights, &(struct watched_sink){.inner = &sink}, facts);
}

static bool is_directed(const struct cli *cli, enum direction_rule rule,
                        enum orientation orientation) {
    if (rule == ALWAYS_UNDIRECTED)
        return false;
    if (cli->direction != DIRECTION_BY_FORMAT)
        return cli->direction == DIRECTION_DIRECTED;
    return orientation == ORIENTATION_UNSTATED ? rule == LISTS_DIRECTED
                                               : orientation == ORIENTATION_DIRECTED;
}

// The mirror rule. Returns whether it made edges of pairs of twins.
static bool fold_twins(const struct cli *cli, const struct graph_facts *facts,
                       struct edge_list *edges) {
    bool folded = false;
    if (may_have_twins(cli, facts))
        cli_check(fold_mirrored(edges, &folded));
    if (cli->kept)
        cli->kept->mirrored = folded;
    return folded;
}

static void insist_on_undirected(struct cli *cli) {
    cli->reading.takes_arcs_as_edges = true;
    if (cli->direction == DIRECTION_DIRECTED)
        cli_usage_error("--directed does not apply: the answer is one for undirected graphs");
}

static void note_arcs_as_edges(const struct cli *cli, const char *file,
                               const struct graph_facts *facts) {
    if ((facts->orientation == ORIENTATION_DIRECTED || facts->claims_arcs) &&
        cli->direction == DIRECTION_BY_FORMAT && facts->edge_count > 0)
        cli_note("%s: took each arc as an undirected edge (--undirected says so)", file);
}

static void note_contrary_claim(const struct cli *cli, const char *file,
                                const struct graph_facts *facts, bool directed) {
    if (cli->direction == DIRECTION_BY_FORMAT &&
        (directed ? facts->claims_edges : facts->claims_arcs))
        cli_note("%s: took the rows as %s, though they say otherwise "
                 "(--directed or --undirected decides)",
                 file, directed ? "directed" : "undirected");
}

static _Noreturn void explain_and_exit(struct cli *cli, const struct graph_facts *facts,
                                       bool directed, const struct edge_list *edges) {
    cli_explain(cli, facts, directed, edges);
    exit(cli_finish(cli));
}

static void combine_edges(const struct cli *cli, const char *file, struct edge_list *edges) {
    bool rounded = false;
    cli_check(cli->duplicates == DUPLICATES_SUM
                  ? sum_duplicates(edges, false, &rounded)
                  : combine_duplicates(edges, cli->duplicates, false));
    if (rounded)
        cli_note("%s: the sums of repeated edges were rounded to 18 digits", file);
}

void cli_stream_edges(struct cli *cli, enum weight_rule weights, struct edge_sink *sink,
                      struct graph_facts *facts) {
    insist_on_undirected(cli);
    struct source source;
    struct watched_sink watch = {.inner = sink, .streams = true};
    cli_open(&source, cli->operands.items[0]);
    struct edge_list edges = {0};
    if (cli->duplicates == DUPLICATES_KEPT && !cli->explains) {
        read_into(cli, &source, weights, &watch, facts);
    } else {
        read_all(cli, &source, weights, &edges, facts);
        watch.imbalance = mirror_imbalance(&edges);
        combine_edges(cli, source.name, &edges);
    }
    if (cli->kept)
        cli->kept->mirrored = may_have_twins(cli, facts) && watch.imbalance == 0;
    if (is_drawn(cli) && cli->kept->mirrored) {
        fold_twins(cli, facts, &cli->kept->edges);
        cli->kept->mirrored = false;
    }
    if (watch.imbalance != 0 || facts->claims_arcs)
        note_arcs_as_edges(cli, source.name, facts);
    if (cli->explains)
        explain_and_exit(cli, facts, false, &edges);
    cli_check(feed_sink(sink, &edges, names_count(facts->names)));
    edge_list_free(&edges);
    source_close(&source);
    cli_input_done(names_count(facts->names), facts->edge_count);
}

void cli_load_arcs(struct cli *cli, struct source *source, enum weight_rule weights,
                   struct edge_list *arcs, struct graph_facts *facts) {
    read_all(cli, source, weights, arcs, facts);
    const bool directed = is_directed(cli, LISTS_DIRECTED, facts->orientation) &&
                          facts->orientation != ORIENTATION_SYMMETRIC;
    note_contrary_claim(cli, source->name, facts, directed);
    if (cli->explains && weights == WEIGHTS_IGNORED)
        explain_and_exit(cli, facts, directed, arcs);
    if (cli->kept)
        cli->kept->directed = directed;
    if (!directed && weights != WEIGHTS_IGNORED)
        fold_twins(cli, facts, arcs);
    cli_check(combine_duplicates(arcs, cli->duplicates, directed));
    if (!directed)
        cli_check(edge_list_add_reverses(arcs));
    cli_input_done(names_count(facts->names), facts->edge_count);
}

// Applies the rules for direction and repeats, and returns whether the result is directed.
static bool settle_edges(const struct cli *cli, const struct network_request *request,
                         const struct graph_facts *facts, const char *file,
                         struct edge_list *edges) {
    const enum direction_rule rule = request->direction;
    bool directed = is_directed(cli, rule, facts->orientation);
    const bool needs_reverses = directed && facts->orientation == ORIENTATION_SYMMETRIC;
    if ((cli->direction != DIRECTION_DIRECTED || needs_reverses) && fold_twins(cli, facts, edges))
        directed = needs_reverses;
    else if (rule == ALWAYS_UNDIRECTED)
        note_arcs_as_edges(cli, file, facts);
    else
        note_contrary_claim(cli, file, facts, directed);
    if (!directed && facts->orientation == ORIENTATION_UNSTATED &&
        cli->duplicates == DUPLICATES_KEPT && !request->ignores_repeats && seems_mirrored(edges))
        cli_note("%s: every edge is listed both ways, and so counts twice; "
                 "--duplicates=max counts it once",
                 file);
    // Engines add up parallel edges themselves, and in wider numbers.
    if (cli->duplicates != DUPLICATES_SUM)
        cli_check(combine_duplicates(edges, cli->duplicates, directed && !needs_reverses));
    if (cli->kept)
        cli->kept->directed = directed && !needs_reverses;
    if (needs_reverses)
        cli_check(edge_list_add_reverses(edges));
    return directed;
}

void cli_load_network(struct cli *cli, const struct network_request *request,
                      struct named_network *loaded) {
    if (request->direction == ALWAYS_UNDIRECTED)
        insist_on_undirected(cli);
    struct source source;
    struct graph_facts facts;
    cli_open(&source, cli->operands.items[0]);
    *loaded = (struct named_network){.file = source.name};
    read_all(cli, &source, WEIGHTS_CAPACITY, &loaded->original, &facts);
    source_close(&source);
    loaded->names = facts.names;

    struct cut_problem problem = {QUESTION_ALL_PAIRS, names_count(facts.names), false, {0}};
    if (request->needs_terminals && !cli->explains)
        loaded->terminals =
            cli_choose_terminals(request->sources, request->sinks, &facts, loaded->file);
    if (request->single_cut) {
        problem.question = request->needs_terminals ? QUESTION_TERMINAL_CUT : QUESTION_GLOBAL_CUT;
        problem.terminals = loaded->terminals;
    }
    problem.directed = settle_edges(cli, request, &facts, loaded->file, &loaded->original);
    if (cli->explains)
        explain_and_exit(cli, &facts, problem.directed, &loaded->original);
    if (is_drawn(cli))
        cli_check(kept_input_replace(cli->kept, &loaded->original, problem.directed));
    const enum status status = scale_to_network(&loaded->original, &problem, &loaded->network);
    if (status == STATUS_OVERFLOW)
        cli_fail("%s: the weights span too large a range: with the lightest edges that matter, "
                 "their total needs more than 37 digits",
                 loaded->file);
    cli_check(status);
    if (loaded->network.is_rounded)
        cli_note("%s: the weights span over 37 digits, and were rounded down to multiples of 1e%d",
                 loaded->file, loaded->network.exponent);
    cli_input_done(problem.vertex_count, loaded->network.edge_count);
}

struct edge_list cli_read_queries(const struct cli *cli, const char *path, struct names *names) {
    if (strcmp(path, "-") == 0 && strcmp(cli->operands.items[0], "-") == 0)
        cli_usage_error("the graph and the queries cannot both come from standard input");
    struct source source;
    struct edge_list pairs = {0};
    struct edge_sink sink = collecting_sink(&pairs);
    struct graph_facts facts = {.names = names};
    const struct read_options options = {
        .format = FORMAT_EDGES, .ignores_weights = true, .is_query = true, .monitor = cli->monitor};
    cli_open(&source, path);
    cli_settle_reading(read_graph(&source, &options, &sink, &facts), &source, &facts.account);
    source_close(&source);
    return pairs;
}
