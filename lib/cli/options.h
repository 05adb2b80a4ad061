// A command's description, from which its options are parsed and its --help is printed.
#ifndef EDGEKIT_CLI_OPTIONS_H
#define EDGEKIT_CLI_OPTIONS_H

#include "base/decimal.h"
#include "io/writers/output.h"

struct string_list {
    const char **items;
    size_t count;
};

// One option. It sets each target that is not NULL.
struct option {
    const char *name;     // without the dashes; NULL ends a table
    const char *argument; // its name in --help; NULL where the option takes none
    const char *help;

    bool *given;
    const char **text;
    struct string_list *list; // for an option that may be repeated
    uint64_t *integer;        // from `least` to `most`; a `most` of 0 sets no limit
    uint64_t least, most;
    double *real;             // any finite number: the command checks the range
    struct decimal *decimal;  // exactly as written, and perhaps infinite
    int *word;                // the argument's index among `words`
    const char *const *words; // ends with NULL
    int *choice;              // options that share a choice exclude each other
    int chosen;               // what this one sets it to; not 0, which is the default

    char letter; // 0 for none
};

struct command {
    const char *name;
    const char *summary;        // a line or two for --help
    const char *example;        // a command line for --help
    const char *const *methods; // for --algo: "auto" first, NULL last
    const struct option *options;
    const char *const *unlisted; // shared options that change nothing here, and stay out of --help
    bool takes_points;
    bool takes_matrices; // several operands, and the matrix formats
};

// Sets the targets of the options in `tables`, which ends with NULL, and collects the operands.
// Bad usage ends the process.
void options_parse(const struct option *const *tables, int argc, char **argv,
                   struct string_list *operands);

// Lists a table's options for --help, but for those named in `unlisted`, which may be NULL.
void options_describe(const struct option *table, const char *const *unlisted,
                      struct buffer *buffer);

#endif
