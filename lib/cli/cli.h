// What every command does around its algorithm: options, messages, statistics and the exit.
// Functions in cli/ do not return failures: they print the cause and end the process.
#ifndef EDGEKIT_CLI_CLI_H
#define EDGEKIT_CLI_CLI_H

#include "cli/options.h"
#include "graph/repeats.h"
#include "io/reader.h"
#include "io/writers/writer.h"

enum direction {
    DIRECTION_BY_FORMAT,
    DIRECTION_DIRECTED,
    DIRECTION_UNDIRECTED,
};

// The shared options, and the way out.
struct cli {
    struct string_list operands; // at least one; "-" is standard input
    int method;                  // index into the command's methods; 0 is auto
    uint64_t seed;
    struct read_options reading;
    enum output_format output_format;
    enum direction direction;
    enum duplicates duplicates;
    bool unweighted;
    bool explains, wants_stats;
    const struct monitor *monitor;
    struct kept_input *kept; // NULL without --keep and --draw
    struct output output;
};

// Parses the arguments, and answers --help, --version and bad usage itself.
void cli_start(struct cli *cli, const struct command *command, int argc, char **argv);

// Ends the time counted as reading, and records the input's size for --stats. The functions of
// cli/inputs/input.h call it themselves.
void cli_input_done(uint64_t vertices, uint64_t edges);

// Finishes the output, prints --stats, and returns the exit status.
int cli_finish(struct cli *cli);

// Print `COMMAND: text` on standard error. The first exits with 2 and the second with 1. A note
// is an error under --strict, which a remark never is; --quiet silences both.
_Noreturn void cli_usage_error(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void cli_fail(const char *format, ...) PRINTF_LIKE(1, 2);
void cli_note(const char *format, ...) PRINTF_LIKE(1, 2);
void cli_remark(const char *format, ...) PRINTF_LIKE(1, 2);

// Return only if all went well. The second tells of a source's problem with its file and line.
void cli_check(enum status status);
void cli_check_source(enum status status, const struct source *source);

// Returns its argument, or fails for lack of memory if that is NULL.
void *cli_allocated(void *block) __attribute__((returns_nonnull));

#endif
