// The file of `V W` lines that --vertex-weights names.
#ifndef EDGEKIT_CLI_INPUTS_VERTEX_WEIGHTS_H
#define EDGEKIT_CLI_INPUTS_VERTEX_WEIGHTS_H

#include "cli/cli.h"

// A weight for each vertex, in an array that the caller frees. It is `otherwise` for the vertices
// that the file leaves out, and for all if `path` is NULL. An unknown or repeated vertex, or a
// weight that is no capacity, is an error with its line.
struct decimal *cli_read_vertex_weights(const struct cli *cli, const char *path,
                                        const struct names *names, struct decimal otherwise);

#endif
