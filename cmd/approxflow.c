// approxflow: a flow within a factor of the maximum, and the cut that proves it.
#include "base/memory.h"
#include "cli/print.h"
#include "cli/print_flow.h"
#include "cli/print_kept.h"
#include "electrical/electrical_flow.h"
#include "electrical/resistance.h"

#include <math.h>

enum method {
    METHOD_AUTO,
    METHOD_ELECTRICAL,
};

enum answer {
    ANSWER_VALUE,
    ANSWER_BOUNDS,
    ANSWER_FLOW,
    ANSWER_EDGES,
    ANSWER_SIDE,
    ANSWER_RESISTANCE,
};

enum {
    RESISTANCE_DIGITS = 7
};

static struct network_request request = {.direction = LISTS_UNDIRECTED, .needs_terminals = true};
static double epsilon = 0.01;
static int answer, form;

static const struct option options[] = {
    {"source", "V", "a source; may be repeated (default: the file's)", .letter = 's',
     .list = &request.sources},
    {"sink", "V", "a sink; may be repeated (default: the file's)", .letter = 't',
     .list = &request.sinks},
    {"epsilon", "E", "the share of the maximum that may be missing (0.01)", .letter = 'e',
     .real = &epsilon},
    {"bounds", NULL, "print the flow's value and the cut's capacity", .choice = &answer,
     .chosen = ANSWER_BOUNDS},
    {"flow", NULL, "print the flow: U V AMOUNT", .choice = &answer, .chosen = ANSWER_FLOW},
    {"edges", NULL, "print the cut's edges", .choice = &answer, .chosen = ANSWER_EDGES},
    {"side", NULL, "print the cut's source side", .choice = &answer, .chosen = ANSWER_SIDE},
    {"resistance", NULL, "print the effective resistance; weights are conductances",
     .choice = &answer, .chosen = ANSWER_RESISTANCE},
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
    .methods = (const char *const[]){"auto", "electrical", NULL},
    .options = options,
};

static void check_usage(const struct cli *cli) {
    if (epsilon < 0 || epsilon >= 1)
        cli_usage_error("--epsilon must be at least 0 and below 1");
    if (cli->method == METHOD_ELECTRICAL && answer != ANSWER_RESISTANCE &&
        epsilon < LEAST_ELECTRICAL_EPSILON)
        cli_usage_error("-a electrical needs an --epsilon of at least %g; -a auto can be exact",
                        LEAST_ELECTRICAL_EPSILON);
    if (form == FORM_KEPT && answer != ANSWER_EDGES)
        cli_usage_error("--keep needs --edges");
    if (form == FORM_DRAWN && answer != ANSWER_EDGES)
        cli_usage_error("--draw shows the flow and its cut, and so excludes any other answer");
    if (answer != ANSWER_FLOW && answer != ANSWER_EDGES)
        cli_require_plain_output(cli);
}

static void require_undirected(const struct named_network *loaded, const char *option) {
    if (loaded->network.directed)
        cli_fail(
            "%s: the graph is directed, which %s cannot take; --undirected makes edges of arcs",
            loaded->file, option);
}

static void print_resistance(struct cli *cli, struct named_network *loaded) {
    require_undirected(loaded, "--resistance");
    monitor_record(cli->monitor, "engine", "laplacian");
    double resistance;
    cli_check(effective_resistance(&loaded->network, &loaded->terminals, cli->seed, cli->monitor,
                                   &resistance));
    if (isinf(resistance) || resistance == 0) {
        buffer_put_string(&cli->output.pending, resistance == 0 ? "0\n" : "inf\n");
        return;
    }
    const int exponent = (int)floor(log10(resistance)) + 1 - RESISTANCE_DIGITS;
    cli_print_number(cli, llround(resistance / pow(10, exponent)),
                     exponent - loaded->network.exponent, '\n');
}

// Returns the power of ten that the flow's amounts count: DECIMAL_INFINITE if no cut bounds it.
static int find_flow(const struct cli *cli, const struct named_network *loaded,
                     struct certified_flow *flow) {
    const struct network *network = &loaded->network;
    // A looser cut might hold an infinite edge that it could do without.
    if (network->infinite != 0)
        epsilon = MIN(epsilon, 0.5);
    int decimals = 0;
    if (cli->method == METHOD_ELECTRICAL) {
        require_undirected(loaded, "-a electrical");
        monitor_record(cli->monitor, "engine", "electrical");
        const struct electrical_options settings = {epsilon, cli->seed, cli->monitor, .caution = 0};
        cli_check(electrical_flow(network, &loaded->terminals, &settings, flow, &decimals));
    } else {
        monitor_record(cli->monitor, "engine", "pseudoflow");
        cli_check(near_max_flow(network, &loaded->terminals, epsilon, cli->monitor, flow));
    }
    if (is_infinite(network_unit(network), flow->cut / power_of_ten(decimals)))
        return DECIMAL_INFINITE;
    return network->exponent - decimals;
}

// An unbounded flow is shown on paths of infinite edges alone.
static void find_infinite_paths(struct named_network *loaded, const struct certified_flow *flow) {
    struct certified_flow paths = {.edge_flows = flow->edge_flows};
    keep_infinite_edges(&loaded->network);
    cli_check(max_flow(&loaded->network, &loaded->terminals, NULL, &paths));
}

static void print_flow_answer(struct cli *cli, struct named_network *loaded) {
    struct certified_flow flow = {0};
    if (answer == ANSWER_EDGES || answer == ANSWER_SIDE)
        flow.side = cli_allocated(memory_array(loaded->network.vertex_count, sizeof(bool)));
    if (answer == ANSWER_FLOW || is_drawn(cli))
        flow.edge_flows = cli_allocated(memory_array(loaded->network.edge_count, sizeof(amount_t)));
    const int exponent = find_flow(cli, loaded, &flow);
    if (exponent == DECIMAL_INFINITE && flow.side)
        cli_note_infinite_cut(loaded->file);
    if (exponent == DECIMAL_INFINITE && flow.edge_flows)
        find_infinite_paths(loaded, &flow);
    if (answer == ANSWER_FLOW) {
        cli_print_flow(cli, loaded, flow.edge_flows, exponent);
    } else if (is_drawn(cli)) {
        cli_draw_flow(cli, flow.side, flow.edge_flows, exponent);
    } else if (cli->kept) {
        cli_print_kept_cut(cli, flow.side);
    } else if (answer == ANSWER_EDGES) {
        cli_print_cut_edges(cli, loaded, flow.side);
    } else if (answer == ANSWER_SIDE) {
        cli_print_side(cli, loaded->names, flow.side);
    } else {
        cli_print_number(cli, flow.value, exponent, answer == ANSWER_BOUNDS ? '\t' : '\n');
        if (answer == ANSWER_BOUNDS)
            cli_print_number(cli, flow.cut, exponent, '\n');
    }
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
    request.single_cut = answer != ANSWER_RESISTANCE;
    cli_load_network(&cli, &request, &loaded);
    if (answer == ANSWER_RESISTANCE)
        print_resistance(&cli, &loaded);
    else
        print_flow_answer(&cli, &loaded);
    return cli_finish(&cli);
}
