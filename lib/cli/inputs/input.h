// A command's input, read under the shared options, with the rules for direction and repeats
// applied and their notes given.
#ifndef EDGEKIT_CLI_INPUTS_INPUT_H
#define EDGEKIT_CLI_INPUTS_INPUT_H

#include "cli/inputs/terminals.h"

// What a command makes of direction where no option says.
enum direction_rule {
    ALWAYS_UNDIRECTED, // arcs are taken as edges, with a note; --directed is bad usage
    LISTS_UNDIRECTED,  // as the format has it, and an edge list is undirected
    LISTS_DIRECTED,    // as the format has it, and an edge list is directed
};

// Opens an operand, saying so if it is about to wait for a terminal.
void cli_open(struct source *source, const char *path);

// Feeds the undirected edges of the operand to `sink`, without holding them unless --duplicates
// must combine them first. Fills in all of `facts`.
void cli_stream_edges(struct cli *cli, enum weight_rule weights, struct edge_sink *sink,
                      struct graph_facts *facts);

// Reads a graph as arcs, loops included: an undirected edge becomes two. Parallel arcs stay apart
// unless --duplicates combines them. Fills in all of `facts`.
void cli_load_arcs(struct cli *cli, struct source *source, enum weight_rule weights,
                   struct edge_list *arcs, struct graph_facts *facts);

struct network_request {
    enum direction_rule direction;
    // With needs_terminals, a list that is empty is taken from the file, or it is an error.
    bool needs_terminals;
    struct string_list sources, sinks;
    // The answer is one minimum cut or maximum flow, so capacities far above it may be lowered
    // when the weights span more than 128 bits hold.
    bool single_cut;
    bool ignores_repeats; // parallel edges change nothing, so a mirrored list needs no note
};

struct named_network {
    struct network network;
    struct terminals terminals;
    struct names *names;
    const char *file;          // for messages
    struct edge_list original; // the network's edges, where scaling changed some weight
};

void cli_load_network(struct cli *cli, const struct network_request *request,
                      struct named_network *loaded);

// The pairs in a --query file, in order. An unknown name is an error with its line.
struct edge_list cli_read_queries(const struct cli *cli, const char *path, struct names *names);

#endif
