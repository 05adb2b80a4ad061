#include "cli/cli.h"

#include "base/threads.h"
#include "cli/inputs/kept_input.h"
#include "cli/messages.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    DEFAULT_SEED = 1
};

// In the order of their enums, from the first value that has a name.
#define EDGE_OUTPUTS "tsv", "dot", "dimacs", "graphml"
static const char *const edge_outputs[] = {EDGE_OUTPUTS, NULL};
static const char *const matrix_outputs[] = {EDGE_OUTPUTS, "dense", "mtx", "npy", NULL};
static const char *const duplicate_rules[] = {"sum", "max", "min", NULL};

enum weighting {
    WEIGHTING_BY_COLUMN = 1,
    WEIGHTING_NONE
};

// The shared options whose targets are not of the types in struct cli.
struct shared_settings {
    uint64_t threads;
    int format, output_format, direction, duplicates, header, weighting;
    bool quiet, strict, wants_help, wants_version;
};

static double start_time, input_done_time;
static const struct monitor *monitor;

static int close_output(struct output *output) {
    const int error = output_close(output);
    if (error == ENOMEM)
        cli_check(STATUS_NO_MEMORY);
    // Where SIGPIPE is ignored, a reader that has left still gets no complaint.
    if (error != 0 && error != EPIPE)
        cli_fail("standard output: %s", strerror(error));
    return error == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void put_strings(struct buffer *buffer, const char *const *strings) {
    for (; *strings; strings++)
        buffer_put_string(buffer, *strings);
}

static void put_paragraph(struct buffer *buffer, const char *indent, const char *text) {
    for (struct text rest = text_of(text); rest.length > 0;) {
        const struct text line = text_trimmed(take_line(&rest));
        buffer_put_string(buffer, indent);
        buffer_put(buffer, line.bytes, line.length);
        buffer_put_char(buffer, '\n');
    }
}

static void put_help(struct buffer *buffer, const struct command *command,
                     const struct option *shared) {
    put_strings(buffer, (const char *[]){"Usage: ", command->name, " [OPTION]... [FILE]",
                                         command->takes_matrices ? "...\n" : "\n", NULL});
    put_paragraph(buffer, "", command->summary);
    buffer_put_string(buffer, "With no FILE, or when FILE is -, read standard input.\n\n");
    options_describe(command->options, NULL, buffer);
    buffer_put_string(buffer, "\nOptions shared with the other edgekit commands:\n");
    options_describe(shared, command->unlisted, buffer);
    buffer_put_string(buffer, "\nExample:\n");
    put_paragraph(buffer, "  ", command->example);
    put_strings(buffer, (const char *[]){"\nSee ", command->name,
                                         "(1), edgekit(7) and edgekit-formats(5).\n", NULL});
}

static void parse_arguments(struct cli *cli, const struct command *command, int argc, char **argv,
                            struct shared_settings *settings) {
    const bool matrices = command->takes_matrices;
    const char *formats[FORMAT_DENSE + 2] = {0};
    memcpy(formats, format_names, (FORMAT_DENSE + matrices) * sizeof *formats);
    const struct option shared[] = {
        {"algo", "NAME", "the method", .word = &cli->method, .words = command->methods,
         .letter = 'a'},
        {"format", "F",
         command->takes_points ? "the input's format" : "the input's format (points for msf alone)",
         .word = &settings->format, .words = formats, .letter = 'f'},
        {"output-format", "F", "the output's format", .word = &settings->output_format,
         .words = matrices ? matrix_outputs : edge_outputs, .letter = 'T'},
        {"directed", NULL, "take each line as an arc, whatever the format",
         .choice = &settings->direction, .chosen = DIRECTION_DIRECTED},
        {"undirected", NULL, "take each line as an edge", .choice = &settings->direction,
         .chosen = DIRECTION_UNDIRECTED},
        {"duplicates", "RULE", "how repeated pairs combine", .word = &settings->duplicates,
         .words = duplicate_rules},
        {"weight", "COLUMN", "the weights' column, by name or number from 1",
         .text = &cli->reading.weight_column, .choice = &settings->weighting,
         .chosen = WEIGHTING_BY_COLUMN},
        {"unweighted", NULL, "every edge weighs 1", .given = &cli->unweighted,
         .choice = &settings->weighting, .chosen = WEIGHTING_NONE},
        {"default-weight", "W", "the weight of edges that have none where others do",
         .decimal = &cli->reading.default_weight, .given = &cli->reading.has_default_weight},
        {"ends", "U,V", "the columns of an edge's two ends, by name or number",
         .text = &cli->reading.end_columns},
        {"bipartite", NULL, "the two end columns name different vertices",
         .given = &cli->reading.is_bipartite},
        {"header", NULL, "an edge list's first row names its columns", .choice = &settings->header,
         .chosen = HEADER_PRESENT},
        {"no-header", NULL, "its first row is an edge", .choice = &settings->header,
         .chosen = HEADER_ABSENT},
        {"explain", NULL, "solve nothing; print how the input is read", .given = &cli->explains},
        {"strict", NULL, "make every note an error", .given = &settings->strict},
        {"threads", "N", "use N threads (default: one for each usable CPU)",
         .integer = &settings->threads, .least = 1, .letter = 'j'},
        {"seed", "N", "the seed of random choices (default 1)", .integer = &cli->seed},
        {"stats", NULL, "print key=value statistics on standard error", .given = &cli->wants_stats},
        {"quiet", NULL, "no notes and no progress line", .given = &settings->quiet, .letter = 'q'},
        {"help", NULL, "print this help", .given = &settings->wants_help, .letter = 'h'},
        {"version", NULL, "print the version", .given = &settings->wants_version, .letter = 'V'},
        {0},
    };
    options_parse((const struct option *[]){command->options, shared, NULL}, argc, argv,
                  &cli->operands);
    if (settings->wants_help)
        put_help(&cli->output.pending, command, shared);
    else if (settings->wants_version)
        put_strings(&cli->output.pending,
                    (const char *[]){command->name, " (edgekit) " EDGEKIT_VERSION "\n", NULL});
    if (settings->wants_help || settings->wants_version)
        exit(close_output(&cli->output));
    if (cli->reading.end_columns && !strchr(cli->reading.end_columns, ','))
        cli_usage_error("--ends takes two columns parted by a comma, as in --ends 2,3");
    if (!matrices && cli->operands.count > 1)
        cli_usage_error("extra operand '%s': one file at most", cli->operands.items[1]);
}

void cli_start(struct cli *cli, const struct command *command, int argc, char **argv) {
    start_time = input_done_time = clock_seconds();
    messages_set_command(command->name);
    signal(SIGXFSZ, SIG_IGN); // a file size limit is then a failed write like any other
    *cli = (struct cli){.seed = DEFAULT_SEED};
    cli_check(output_open(&cli->output, STDOUT_FILENO));
    cli->output.before_first_write = messages_before_output;

    struct shared_settings settings = {.output_format = -1, .duplicates = -1};
    parse_arguments(cli, command, argc, argv, &settings);
    cli->reading.format = (enum format)settings.format;
    if (cli->reading.format == FORMAT_POINTS && !command->takes_points)
        cli_usage_error("-f points is for msf alone, whose output this command can read");
    cli->reading.header = (enum header_rule)settings.header;
    cli->output_format = (enum output_format)(OUTPUT_TSV + settings.output_format);
    cli->direction = (enum direction)settings.direction;
    cli->duplicates = (enum duplicates)(DUPLICATES_SUM + settings.duplicates);
    threads_set_count((unsigned)MIN(settings.threads, (uint64_t)MAX_THREADS));
    monitor = cli->monitor = cli->reading.monitor =
        messages_monitor(settings.quiet, settings.strict);
    monitor_record(monitor, "algo", "%s", command->methods[cli->method]);
}

void cli_input_done(uint64_t vertices, uint64_t edges) {
    input_done_time = clock_seconds();
    monitor_count(monitor, "vertices", vertices);
    monitor_count(monitor, "edges", edges);
    monitor_record(monitor, "read_seconds", "%.6f", input_done_time - start_time);
    monitor_record(monitor, "solve_seconds", "0");
}

int cli_finish(struct cli *cli) {
    monitor_record(monitor, "solve_seconds", "%.6f", clock_seconds() - input_done_time);
    kept_input_free(cli->kept);
    const int status = close_output(&cli->output);
    messages_finish(cli->wants_stats && status == EXIT_SUCCESS);
    return status;
}
