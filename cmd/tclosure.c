// tclosure: the pairs that a path joins, their number, answers about some, or the reduction.
#include "base/memory.h"
#include "cli/answers/print.h"
#include "cli/answers/print_closure.h"
#include "cli/answers/print_kept.h"
#include "closure/closure.h"
#include "closure/needed_arcs.h"

enum answer {
    ANSWER_PAIRS,
    ANSWER_COUNT,
    ANSWER_QUERIES,
    ANSWER_REDUCTION,
};

static int answer, form;
static bool reflexive;
static struct string_list from, to;
static const char *query_path;

static const char *const methods[] = {
    [CLOSURE_AUTO] = "auto",
    [CLOSURE_SCHNORR] = "schnorr",
    [CLOSURE_INTERVALS] = "intervals",
    [CLOSURE_BITSETS] = "bitsets",
    NULL,
};

static const struct option options[] = {
    {"reflexive", .help = "let every vertex reach itself", .given = &reflexive},
    {"from", "V", "keep the pairs that start at V; may be repeated", .list = &from},
    {"to", "V", "keep the pairs that end at V; may be repeated", .list = &to},
    {"count", .help = "print the number of pairs instead", .choice = &answer,
     .chosen = ANSWER_COUNT},
    {"query", "FILE", "print U V 1 or U V 0 for each pair in FILE instead", .text = &query_path,
     .choice = &answer, .chosen = ANSWER_QUERIES},
    {"reduce", .help = "print a smallest graph with the same closure instead", .choice = &answer,
     .chosen = ANSWER_REDUCTION},
    {"keep", .help = "with --reduce, only drop arcs, and print the rest as they came",
     .choice = &form, .chosen = FORM_KEPT},
    {0},
};

static const struct command command = {
    .name = "tclosure",
    .summary = "Print U V for every pair of vertices joined by a path of one arc or more.",
    .example = "printf 'a b\\nb c\\n' | tclosure",
    .methods = methods,
    .options = options,
    .unlisted =
        (const char *const[]){"duplicates", "weight", "unweighted", "default-weight", "seed", NULL},
};

static void check_usage(const struct cli *cli) {
    if ((from.count || to.count) && (answer == ANSWER_QUERIES || answer == ANSWER_REDUCTION))
        cli_usage_error("--from and --to do not go with --query or --reduce");
    if (answer == ANSWER_REDUCTION && cli->method == CLOSURE_SCHNORR)
        cli_usage_error("-a schnorr finds pairs, not a reduction: leave it out for --reduce");
    if (form == FORM_KEPT && answer != ANSWER_REDUCTION)
        cli_usage_error("--keep needs --reduce");
    if (answer == ANSWER_COUNT || answer == ANSWER_QUERIES)
        cli_require_plain_output(cli);
}

// NULL for an empty list.
static const bool *mark_vertices(const struct names *names, struct string_list list,
                                 const char *option, struct pool *pool) {
    if (list.count == 0)
        return NULL;
    bool *marks = cli_allocated(pool_zeroed(pool, names_count(names), sizeof *marks));
    for (size_t index = 0; index < list.count; index++)
        marks[cli_find_vertex(names, list.items[index], option)] = true;
    return marks;
}

static uint64_t count_pairs(const struct closure_job *job) {
    uint64_t count = 0;
    cli_check(closure_count(job, &count));
    return count;
}

static void print_pairs(struct cli *cli, const struct names *names, const struct closure_job *job) {
    struct pair_printer printer;
    pair_printer_start(&printer, cli, names,
                       cli->output_format == OUTPUT_DIMACS ? count_pairs(job) : 0);
    pair_printer_finish(&printer, closure_list(job, &printer.sink));
}

static struct printed_edge fetch_answer(const void *context, size_t index) {
    const struct queries *queries = context;
    return (struct printed_edge){queries->pairs[index], 0, queries->answers[index]};
}

static void print_answers(struct cli *cli, struct names *names, const struct closure_job *job) {
    struct edge_list asked = cli_read_queries(cli, query_path, names);
    const struct queries queries = {asked.ends, asked.count,
                                    cli_allocated(memory_array(asked.count, sizeof(bool)))};
    cli_check(closure_query(job, queries));
    cli_print_edges(cli, names,
                    &(struct edge_report){asked.count, fetch_answer, &queries, .directed = true});
    memory_free(queries.answers);
    edge_list_free(&asked);
}

static struct printed_edge fetch_arc(const void *context, size_t index) {
    return (struct printed_edge){.ends = ((const struct vertex_pair *)context)[index]};
}

static void print_reduction(struct cli *cli, const struct names *names,
                            const struct closure_job *job) {
    struct vertex_pair *arcs = cli_allocated(memory_array(job->arc_count, sizeof *arcs));
    struct edge_report report = {0, fetch_arc, arcs, .directed = true, .unweighted = true};
    cli_check(closure_reduce(job, arcs, &report.count));
    cli_print_edges(cli, names, &report);
    memory_free(arcs);
}

static void print_needed_arcs(struct cli *cli, struct closure_job job) {
    job.arcs = cli->kept->edges.ends;
    job.arc_count = cli->kept->edges.count;
    bool *needed = cli_allocated(memory_zeroed(job.arc_count, sizeof *needed));
    cli_check(cli->kept->directed ? closure_mark_needed(&job, needed)
                                  : mark_needed_edges(&job, needed));
    cli_print_kept(cli, needed);
    memory_free(needed);
}

int main(int argc, char **argv) {
    struct cli cli;
    cli_start(&cli, &command, argc, argv);
    check_usage(&cli);
    cli_keep_input(&cli, (enum answer_form)form);

    struct source source;
    struct edge_list arcs = {0};
    struct graph_facts facts = {0};
    cli_open(&source, cli.operands.items[0]);
    cli_load_arcs(&cli, &source, WEIGHTS_IGNORED, &arcs, &facts);
    source_close(&source);

    struct pool pool = {0};
    struct closure_job job = {
        (enum closure_method)cli.method, names_count(facts.names), arcs.ends, arcs.count, reflexive,
        .monitor = cli.monitor};
    job.is_source = mark_vertices(facts.names, from, "--from", &pool);
    job.is_target = mark_vertices(facts.names, to, "--to", &pool);
    if (answer == ANSWER_PAIRS)
        print_pairs(&cli, facts.names, &job);
    else if (answer == ANSWER_COUNT)
        cli_print_number(&cli, count_pairs(&job), 0, '\n');
    else if (answer == ANSWER_QUERIES)
        print_answers(&cli, facts.names, &job);
    else if (cli.kept)
        print_needed_arcs(&cli, job);
    else
        print_reduction(&cli, facts.names, &job);
    pool_release(&pool);
    edge_list_free(&arcs);
    graph_facts_free(&facts);
    return cli_finish(&cli);
}
