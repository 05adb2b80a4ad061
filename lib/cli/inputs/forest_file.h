// The file that --verify names: a forest on the input's vertices.
#ifndef EDGEKIT_CLI_INPUTS_FOREST_FILE_H
#define EDGEKIT_CLI_INPUTS_FOREST_FILE_H

#include "cli/cli.h"

struct forest_file {
    const char *name;
    struct edge_list edges;
    bool has_weights;
    uint64_t *lines; // of each edge; 0 in a format that has no row for each
    size_t line_room;
};

// A vertex that the input lacks, and an edge that closes a cycle, are errors with their line. If
// the input is points, the edges weigh their distances, whatever the file says.
struct forest_file cli_read_forest(const struct cli *cli, const char *path,
                                   const struct graph_facts *input);

// matches[i] is the input's edge that stands for edge i of the file, or SIZE_MAX. A file without
// weights takes theirs. In one with weights, an edge that the input lacks gets a note.
void cli_match_forest(struct forest_file *file, const struct names *names,
                      const struct edge_list *input, const size_t *matches);

void forest_file_free(struct forest_file *file);

#endif
