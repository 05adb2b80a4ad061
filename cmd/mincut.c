// mincut: the lightest cut of a graph, or between terminals.
#include "base/memory.h"
#include "cli/answers/print.h"
#include "cli/answers/print_kept.h"
#include "cli/answers/print_sides.h"
#include "cli/inputs/vertex_weights.h"
#include "cut/all_cuts.h"
#include "cut/min_cut.h"
#include "cut/terminal/closed_sets.h"
#include "cut/terminal/terminal_cuts.h"
#include "cut/vertex/vertex_cut.h"
#include "flow/max_flow.h"

#define DEFAULT_FAILURE 1e-6
#define MOST_TRIALS 1000000000000000000U

enum answer {
    ANSWER_VALUE,
    ANSWER_EDGES,
    ANSWER_SIDE,
    ANSWER_COUNT,
    ANSWER_ALL,
    ANSWER_VERTICES,
};

static struct network_request request = {.single_cut = true};
static struct cut_options settings = {.failure = DEFAULT_FAILURE};
static const char *weights_path;
static int answer, form;
static bool file_terminals, balanced, failure_given;

static const char *const methods[] = {
    [CUT_AUTO] = "auto",
    [CUT_STOER_WAGNER] = "stoer-wagner",
    [CUT_FLOW] = "flow",
    [CUT_KARGER] = "karger",
    [CUT_KARGER_STEIN] = "karger-stein",
    [CUT_BOOTSTRAP] = "bootstrap",
    NULL,
};

static const struct option options[] = {
    {"source", "V", "cut between V and the sinks; may be repeated", .letter = 's',
     .list = &request.sources},
    {"sink", "V", "cut between the sources and V; may be repeated", .letter = 't',
     .list = &request.sinks},
    {"st", NULL, "cut between the terminals that the file names", .given = &file_terminals},
    {"edges", NULL, "print the cut's edges", .choice = &answer, .chosen = ANSWER_EDGES},
    {"side", NULL, "print the smaller side, or the smallest source side", .choice = &answer,
     .chosen = ANSWER_SIDE},
    {"count", NULL, "print how many minimum cuts there are", .choice = &answer,
     .chosen = ANSWER_COUNT},
    {"all", NULL, "print that side of each minimum cut as a line", .choice = &answer,
     .chosen = ANSWER_ALL},
    {"balanced", NULL, "choose the minimum cut with the most even sides", .given = &balanced},
    {"vertices", NULL, "print a smallest set of vertices to remove, not edges", .choice = &answer,
     .chosen = ANSWER_VERTICES},
    {"vertex-weights", "FILE", "with --vertices, a lightest set by these `V W` lines",
     .text = &weights_path},
    {"keep", NULL, "with --edges, print them as they came: whole rows, or DOT", .choice = &form,
     .chosen = FORM_KEPT},
    {"draw", NULL, "print the whole graph as DOT, with the cut in colour", .choice = &form,
     .chosen = FORM_DRAWN},
    {"failure", "P", "Monte Carlo methods: err with a chance below P (1e-6)",
     .real = &settings.failure, .given = &failure_given},
    {"trials", "N", "Monte Carlo methods: run just N trials", .integer = &settings.trials,
     .least = 1, .most = MOST_TRIALS},
    {"stop-at", "T", "bootstrap: contract to T vertices (the root of n)",
     .integer = &settings.stop_at, .least = 2},
    {0},
};

static const struct command command = {
    .name = "mincut",
    .summary = "Print the weight of a minimum cut: of the whole graph, or between terminals.\n"
               "With --directed alone, of the lightest arcs that break strong connectivity.",
    .example = "printf 'a b 3\\nb c 1\\nc a 1\\n' | mincut --edges",
    .methods = methods,
    .options = options,
};

static bool takes_every_cut(void) {
    return answer == ANSWER_COUNT || answer == ANSWER_ALL;
}

static void check_method(const struct cli *cli, bool is_plain_global) {
    if ((balanced || takes_every_cut() || answer == ANSWER_VERTICES) && cli->method != CUT_AUTO &&
        !(cli->method == CUT_FLOW && (request.needs_terminals || answer == ANSWER_VERTICES)))
        cli_usage_error("--count, --all, --balanced and --vertices need -a auto");
    if (!is_plain_global && cli->method != CUT_AUTO && cli->method != CUT_FLOW)
        cli_usage_error("-a %s takes no terminals and no --directed", methods[cli->method]);
    if ((failure_given || settings.trials) && cli->method < CUT_KARGER)
        cli_usage_error("--failure and --trials need -a karger, karger-stein or bootstrap");
    if (settings.stop_at && cli->method != CUT_BOOTSTRAP)
        cli_usage_error("--stop-at needs -a bootstrap");
    if (failure_given && settings.trials)
        cli_usage_error("--failure and --trials exclude each other");
    if (settings.failure <= 0 || settings.failure >= 1)
        cli_usage_error("--failure must lie between 0 and 1");
}

static void check_usage(const struct cli *cli) {
    const bool is_plain_global = request.direction == ALWAYS_UNDIRECTED;
    if (balanced && !is_plain_global)
        cli_usage_error("--balanced takes no terminals and no --directed");
    if (balanced && (takes_every_cut() || answer == ANSWER_VERTICES))
        cli_usage_error("--balanced chooses one cut of edges, so it excludes --count, --all and "
                        "--vertices");
    if (takes_every_cut() && !is_plain_global && !request.needs_terminals)
        cli_usage_error("with --directed, --count and --all need terminals");
    if (weights_path && answer != ANSWER_VERTICES)
        cli_usage_error("--vertex-weights needs --vertices");
    check_method(cli, is_plain_global);
    if (form == FORM_KEPT && answer != ANSWER_EDGES)
        cli_usage_error("--keep needs --edges");
    if (form == FORM_DRAWN && answer != ANSWER_EDGES)
        cli_usage_error("--draw shows a cut's edges, and so excludes any other answer");
    if (answer != ANSWER_EDGES)
        cli_require_plain_output(cli);
}

static void require_finite(const struct named_network *loaded, amount_t value) {
    if (is_infinite(network_unit(&loaded->network), value))
        cli_fail(
            "%s: every cut is infinite, so there are no minimum cuts to count, list or balance",
            loaded->file);
}

static void print_all_cuts(struct cli *cli, const struct named_network *loaded) {
    struct all_cuts cuts;
    cli_check(all_cuts_find(&loaded->network, cli->monitor, &cuts));
    require_finite(loaded, cuts.value);
    if (cuts.component_count > MOST_COUNTED_COMPONENTS)
        cli_fail("%s: the graph is disconnected, and its %u components make 2^%u - 1 cuts of "
                 "weight 0: too many",
                 loaded->file, cuts.component_count, cuts.component_count - 1);
    if (answer == ANSWER_COUNT) {
        cli_print_number(cli, all_cuts_count(&cuts), 0, '\n');
    } else {
        struct side_printer printer = side_printer_new(cli, loaded->names, cuts.order);
        all_cuts_visit(&cuts, print_side_line, &printer);
        side_printer_free(&printer);
    }
    all_cuts_free(&cuts);
}

static void print_terminal_cuts(struct cli *cli, const struct named_network *loaded) {
    struct terminal_cuts cuts;
    cli_check(terminal_cuts_find(&loaded->network, &loaded->terminals, cli->monitor, &cuts));
    require_finite(loaded, cuts.value);
    if (answer == ANSWER_COUNT) {
        struct big_count count = {0};
        cli_check(count_closed_sets(&cuts.needs, cli->monitor, &count));
        char *text = cli_allocated(big_count_text(&count));
        buffer_put_string(&cli->output.pending, text);
        buffer_put_char(&cli->output.pending, '\n');
        memory_free(text);
        big_count_free(&count);
    } else {
        struct side_printer printer = side_printer_new(cli, loaded->names, cuts.order);
        cli_check(terminal_cuts_visit(&cuts, print_side_line, &printer));
        side_printer_free(&printer);
    }
    terminal_cuts_free(&cuts);
}

static void print_vertex_cut(struct cli *cli, const struct named_network *loaded) {
    const struct network *network = &loaded->network;
    struct decimal *weights =
        cli_read_vertex_weights(cli, weights_path, loaded->names, (struct decimal){1, 0});
    struct vertex_cut cut = {.removed =
                                 cli_allocated(memory_array(network->vertex_count, sizeof(bool)))};
    const enum status status =
        request.needs_terminals
            ? terminal_vertex_cut(network, &loaded->terminals, weights, cli->monitor, &cut)
            : global_vertex_cut(network, weights, cli->monitor, &cut);
    if (status == STATUS_OVERFLOW)
        cli_fail("%s: the weights span too large a range", weights_path);
    cli_check(status);
    if (!cut.exists)
        cli_fail("%s: no set of vertices%s parts the %s", loaded->file,
                 weights_path ? " of finite weight" : "",
                 request.needs_terminals ? "terminals" : "graph");
    if (cut.is_rounded)
        cli_note("%s: the weights span over 37 digits, and were rounded down", weights_path);
    cli_print_side(cli, loaded->names, cut.removed);
    memory_free(cut.removed);
    memory_free(weights);
}

static void find_cut(const struct cli *cli, struct named_network *loaded, struct cut *cut) {
    if (request.needs_terminals) {
        struct certified_flow flow = {.side = answer == ANSWER_VALUE ? NULL : cut->side};
        cli_check(max_flow(&loaded->network, &loaded->terminals, cli->monitor, &flow));
        cut->value = flow.value;
    } else if (balanced) {
        struct all_cuts cuts;
        cli_check(all_cuts_find(&loaded->network, cli->monitor, &cuts));
        if (answer != ANSWER_VALUE)
            require_finite(loaded, cuts.value);
        cli_check(all_cuts_most_even(&cuts, cut->side));
        cut->value = cuts.value;
        all_cuts_free(&cuts);
    } else {
        settings.method = (enum cut_method)cli->method;
        settings.monitor = cli->monitor;
        settings.seed = cli->seed;
        settings.expendable = answer == ANSWER_EDGES ? NULL : &loaded->network;
        cli_check(min_cut(&loaded->network, &settings, cut));
    }
}

static void print_one_cut(struct cli *cli, struct named_network *loaded) {
    const struct unit unit = network_unit(&loaded->network);
    struct cut cut = {.side =
                          cli_allocated(memory_array(loaded->network.vertex_count, sizeof(bool)))};
    find_cut(cli, loaded, &cut);
    if (answer != ANSWER_VALUE && is_infinite(unit, cut.value))
        cli_note_infinite_cut(loaded->file);
    if (cli->kept)
        cli_print_kept_cut(cli, cut.side);
    else if (answer == ANSWER_EDGES)
        cli_print_cut_edges(cli, loaded, cut.side);
    else if (answer == ANSWER_SIDE)
        cli_print_side(cli, loaded->names, cut.side);
    else
        cli_print_amount(cli, unit, cut.value, '\n');
    memory_free(cut.side);
}

int main(int argc, char **argv) {
    static struct cli cli;
    static struct named_network loaded;
    cli_start(&cli, &command, argc, argv);
    request.needs_terminals = file_terminals || request.sources.count || request.sinks.count;
    request.direction = request.needs_terminals || cli.direction == DIRECTION_DIRECTED
                            ? LISTS_UNDIRECTED
                            : ALWAYS_UNDIRECTED;
    if (form == FORM_DRAWN && answer == ANSWER_VALUE)
        answer = ANSWER_EDGES;
    if (answer == ANSWER_VERTICES)
        cli.unweighted = request.ignores_repeats = true;
    check_usage(&cli);
    cli_keep_input(&cli, (enum answer_form)form);
    cli_load_network(&cli, &request, &loaded);
    if (loaded.network.vertex_count < 2)
        cli_fail("%s: a cut needs two vertices or more", loaded.file);
    if ((balanced || takes_every_cut()) && loaded.network.is_rounded)
        cli_fail("%s: the weights span too large a range to tell which cuts are equal",
                 loaded.file);
    if (answer == ANSWER_VERTICES)
        print_vertex_cut(&cli, &loaded);
    else if (takes_every_cut() && request.needs_terminals)
        print_terminal_cuts(&cli, &loaded);
    else if (takes_every_cut())
        print_all_cuts(&cli, &loaded);
    else
        print_one_cut(&cli, &loaded);
    return cli_finish(&cli);
}
