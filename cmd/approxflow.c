// approxflow: a flow within a factor of the maximum, and the cut that proves it.
#include "base/memory.h"
#include "cli/answers/print.h"
#include "cli/answers/print_electrical.h"
#include "cli/answers/print_flow.h"
#include "cli/answers/print_kept.h"
#include "cli/inputs/vertex_weights.h"
#include "electrical/flows/ckmst.h"
#include "electrical/flows/electrical_flow.h"
#include "electrical/pair_resistances.h"
#include "electrical/resistance.h"
#include "electrical/unit_current.h"
#include "flow/decomposition.h"

#include <math.h>

enum method {
    METHOD_AUTO,
    METHOD_ELECTRICAL,
    METHOD_CKMST,
};

enum answer {
    ANSWER_VALUE,
    ANSWER_BOUNDS,
    ANSWER_FLOW,
    ANSWER_PATHS,
    ANSWER_EDGES,
    ANSWER_SIDE,
    ANSWER_RESISTANCE, // from here on the weights are conductances
    ANSWER_VOLTAGES,
    ANSWER_CURRENTS,
};

static struct network_request request = {.direction = LISTS_UNDIRECTED};
static double epsilon = 0.01;
static int answer, form;
static const char *query_path, *vertex_weights_path;

static const struct option options[] = {
    {"source", "V", "a source; may be repeated (default: the file's)", .letter = 's',
     .list = &request.sources},
    {"sink", "V", "a sink; may be repeated (default: the file's)", .letter = 't',
     .list = &request.sinks},
    {"epsilon", "E", "the share of the maximum that may be missing (0.01)", .letter = 'e',
     .real = &epsilon},
    {"vertex-weights", "FILE", "V W lines: at most W may pass through V",
     .text = &vertex_weights_path},
    {"bounds", NULL, "print the flow's value and the cut's capacity", .choice = &answer,
     .chosen = ANSWER_BOUNDS},
    {"flow", NULL, "print the flow: U V AMOUNT", .choice = &answer, .chosen = ANSWER_FLOW},
    {"paths", NULL, "print the flow as paths: AMOUNT SOURCE ... SINK", .choice = &answer,
     .chosen = ANSWER_PATHS},
    {"edges", NULL, "print the cut's edges", .choice = &answer, .chosen = ANSWER_EDGES},
    {"side", NULL, "print the cut's source side", .choice = &answer, .chosen = ANSWER_SIDE},
    {"resistance", NULL, "print the effective resistance; weights are conductances",
     .choice = &answer, .chosen = ANSWER_RESISTANCE},
    {"query", "FILE", "with --resistance, print U V R for the pairs in FILE", .text = &query_path},
    {"voltages", NULL, "print V VOLTS for one ampere, with the sink at 0", .choice = &answer,
     .chosen = ANSWER_VOLTAGES},
    {"currents", NULL, "print U V AMPERES for one ampere", .choice = &answer,
     .chosen = ANSWER_CURRENTS},
    {"keep", NULL, "with --edges, print them as they came: whole rows, or DOT", .choice = &form,
     .chosen = FORM_KEPT},
    {"draw", NULL, "print the whole graph as DOT, with the flow and its cut", .choice = &form,
     .chosen = FORM_DRAWN},
    {0},
};

static const struct command command = {
    .name = "approxflow",
    .summary = "Print the value of a flow that is proven to be within a share E of the maximum.",
    .example = "printf 'a b 3\\nb c 2\\na c 1\\n' | approxflow -s a -t c --flow",
    .methods = (const char *const[]){"auto", "electrical", "ckmst", NULL},
    .options = options,
};

static void check_usage(const struct cli *cli) {
    const bool is_flow = answer < ANSWER_RESISTANCE;
    if (epsilon < 0 || epsilon >= 1)
        cli_usage_error("--epsilon must be at least 0 and below 1");
    if (cli->method != METHOD_AUTO && is_flow && epsilon < LEAST_ELECTRICAL_EPSILON)
        cli_usage_error("-a %s needs an --epsilon of at least %g; -a auto can be exact",
                        command.methods[cli->method], LEAST_ELECTRICAL_EPSILON);
    if (vertex_weights_path && (cli->method != METHOD_AUTO || !is_flow))
        cli_usage_error("--vertex-weights is for the flows and cuts of -a auto");
    if (vertex_weights_path && form != FORM_PLAIN)
        cli_usage_error("--keep and --draw show a cut of edges, and so exclude --vertex-weights");
    if (query_path && answer != ANSWER_RESISTANCE)
        cli_usage_error("--query needs --resistance");
    if (query_path && request.sources.count + request.sinks.count > 0)
        cli_usage_error("--query names its own pairs, and so excludes --source and --sink");
    if (form == FORM_KEPT && answer != ANSWER_EDGES)
        cli_usage_error("--keep needs --edges");
    if (form == FORM_DRAWN && answer != ANSWER_EDGES)
        cli_usage_error("--draw shows the flow and its cut, and so excludes any other answer");
    if (answer != ANSWER_FLOW && answer != ANSWER_EDGES && answer != ANSWER_CURRENTS && !query_path)
        cli_require_plain_output(cli);
}

static void require_undirected(const struct named_network *loaded) {
    if (loaded->network.directed)
        cli_fail("%s: the graph is directed, which no electrical method can take; --undirected "
                 "makes edges of arcs",
                 loaded->file);
}

static void print_resistances(struct cli *cli, const struct named_network *loaded) {
    struct edge_list pairs = cli_read_queries(cli, query_path, loaded->names);
    double *resistances = cli_allocated(memory_array(pairs.count, sizeof *resistances));
    cli_check(pair_resistances(&loaded->network, &pairs, cli->seed, cli->monitor, resistances));
    cli_print_resistances(cli, loaded, &pairs, resistances);
    memory_free(resistances);
    edge_list_free(&pairs);
}

static void print_unit_current(struct cli *cli, const struct named_network *loaded) {
    const struct network *network = &loaded->network;
    struct unit_current found = {0};
    if (answer == ANSWER_VOLTAGES)
        found.voltages = cli_allocated(memory_array(network->vertex_count, sizeof(double)));
    else
        found.currents = cli_allocated(memory_array(network->edge_count, sizeof(double)));
    const enum status status =
        find_unit_current(network, &loaded->terminals, cli->seed, cli->monitor, &found);
    if (status == STATUS_OVERFLOW)
        cli_fail("%s: the conductances are too far apart for an answer that can be trusted; "
                 "write inf for a short circuit",
                 loaded->file);
    cli_check(status);
    if (isinf(found.resistance))
        cli_fail("%s: no path joins the terminals, so no current can pass", loaded->file);
    if (found.voltages)
        cli_print_voltages(cli, loaded, found.voltages, found.resistance);
    else
        cli_print_currents(cli, loaded, found.currents);
    memory_free(found.voltages);
    memory_free(found.currents);
}

static void print_electrical_answer(struct cli *cli, const struct named_network *loaded) {
    require_undirected(loaded);
    monitor_record(cli->monitor, "engine", "laplacian");
    if (query_path) {
        print_resistances(cli, loaded);
    } else if (answer == ANSWER_RESISTANCE) {
        double resistance;
        cli_check(effective_resistance(&loaded->network, &loaded->terminals, cli->seed,
                                       cli->monitor, &resistance));
        cli_print_resistance(cli, &loaded->network, resistance);
    } else {
        print_unit_current(cli, loaded);
    }
}

// Returns the power of ten that the flow's amounts count: DECIMAL_INFINITE if no cut bounds it.
// Such a flow is shown on paths of infinite edges alone.
static int find_flow(const struct cli *cli, struct network *network,
                     const struct terminals *terminals, struct certified_flow *flow) {
    if (answer == ANSWER_EDGES || answer == ANSWER_SIDE)
        flow->side = cli_allocated(memory_array(network->vertex_count, sizeof(bool)));
    if (answer == ANSWER_FLOW || answer == ANSWER_PATHS || is_drawn(cli))
        flow->edge_flows = cli_allocated(memory_array(network->edge_count, sizeof(amount_t)));
    // A looser cut might hold an infinite edge that it could do without.
    if (network->infinite != 0)
        epsilon = MIN(epsilon, 0.5);
    const struct electrical_options settings = {epsilon, cli->seed, cli->monitor, .caution = 0};
    int decimals = 0;
    monitor_record(cli->monitor, "engine", "%s",
                   cli->method == METHOD_AUTO ? "pseudoflow" : command.methods[cli->method]);
    if (cli->method == METHOD_ELECTRICAL)
        cli_check(electrical_flow(network, terminals, &settings, flow, &decimals));
    else if (cli->method == METHOD_CKMST)
        cli_check(ckmst_flow(network, terminals, &settings, NULL, flow, &decimals));
    else
        cli_check(near_max_flow(network, terminals, epsilon, cli->monitor, flow));
    if (!is_infinite(network_unit(network), flow->cut / power_of_ten(decimals)))
        return network->exponent - decimals;
    if (flow->edge_flows) {
        keep_infinite_edges(network);
        cli_check(max_flow(network, terminals, NULL,
                           &(struct certified_flow){.edge_flows = flow->edge_flows}));
    }
    return DECIMAL_INFINITE;
}

// The same within the vertex weights. The side is one of the split network.
static int find_split_flow(const struct cli *cli, const struct named_network *loaded,
                           struct split_network *split, struct certified_flow *flow) {
    const struct network *network = &loaded->network;
    struct decimal *weights =
        cli_read_vertex_weights(cli, vertex_weights_path, loaded->names, UNLIMITED_WEIGHT);
    cli_check(split_vertices(network, &loaded->original, weights, &loaded->terminals, split));
    memory_free(weights);
    if (split->network.is_rounded && !network->is_rounded)
        cli_note("%s: the weights span over 37 digits, and were rounded down to multiples of 1e%d",
                 vertex_weights_path, split->network.exponent);
    const int exponent = find_flow(cli, &split->network, &split->terminals, flow);
    for (size_t edge = 0; flow->edge_flows && !network->directed && edge < network->edge_count;
         edge++)
        flow->edge_flows[edge] -= flow->edge_flows[network->edge_count + edge];
    return exponent;
}

static void print_flow_answer(struct cli *cli, struct named_network *loaded) {
    struct certified_flow flow = {0};
    struct split_network split = {0};
    if (cli->method != METHOD_AUTO)
        require_undirected(loaded);
    const int exponent = vertex_weights_path
                             ? find_split_flow(cli, loaded, &split, &flow)
                             : find_flow(cli, &loaded->network, &loaded->terminals, &flow);
    if (exponent == DECIMAL_INFINITE && flow.side)
        cli_note_infinite_cut(loaded->file);
    if (flow.edge_flows)
        cli_check(cancel_cycles(&loaded->network, flow.edge_flows));
    if (answer == ANSWER_FLOW) {
        cli_merge_parallel_flows(&loaded->network, flow.edge_flows);
        cli_print_flow(cli, loaded, flow.edge_flows, exponent);
    } else if (answer == ANSWER_PATHS) {
        struct path_printer printer = cli_path_printer(cli, loaded->names, exponent);
        cli_check(visit_paths(&loaded->network, &loaded->terminals, flow.edge_flows, cli_print_path,
                              &printer));
        labels_free(&printer.labels);
    } else if (is_drawn(cli)) {
        cli_draw_flow(cli, flow.side, flow.edge_flows, exponent);
    } else if (cli->kept) {
        cli_print_kept_cut(cli, flow.side);
    } else if (answer == ANSWER_EDGES && vertex_weights_path) {
        cli_print_split_cut(cli, loaded, &split, flow.side);
    } else if (answer == ANSWER_EDGES) {
        cli_print_cut_edges(cli, loaded, flow.side);
    } else if (answer == ANSWER_SIDE) {
        cli_print_side(cli, loaded->names, flow.side);
    } else {
        cli_print_number(cli, flow.value, exponent, answer == ANSWER_BOUNDS ? '\t' : '\n');
        if (answer == ANSWER_BOUNDS)
            cli_print_number(cli, flow.cut, exponent, '\n');
    }
    split_network_free(&split);
    memory_free(flow.side);
    memory_free(flow.edge_flows);
}

int main(int argc, char **argv) {
    static struct cli cli;
    static struct named_network loaded;
    cli_start(&cli, &command, argc, argv);
    if (form == FORM_DRAWN && (answer == ANSWER_VALUE || answer == ANSWER_FLOW))
        answer = ANSWER_EDGES;
    check_usage(&cli);
    cli_keep_input(&cli, (enum answer_form)form);
    request.needs_terminals = !query_path;
    request.single_cut = answer < ANSWER_RESISTANCE;
    cli_load_network(&cli, &request, &loaded);
    if (request.single_cut)
        print_flow_answer(&cli, &loaded);
    else
        print_electrical_answer(&cli, &loaded);
    return cli_finish(&cli);
}
