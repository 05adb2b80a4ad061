// The vertices that options name.
#ifndef EDGEKIT_CLI_INPUTS_TERMINALS_H
#define EDGEKIT_CLI_INPUTS_TERMINALS_H

#include "cli/cli.h"
#include "graph/capacities/network.h"

// The vertex with this name; fails if there is none, blaming `option`.
vertex_t cli_find_vertex(const struct names *names, const char *name, const char *option);

// A list that is empty is taken from the file, or it is an error.
struct terminals cli_choose_terminals(struct string_list sources, struct string_list sinks,
                                      const struct graph_facts *facts, const char *file);

#endif
