// The input's edges as they came, held for --keep and --draw.
#ifndef EDGEKIT_CLI_INPUTS_KEPT_INPUT_H
#define EDGEKIT_CLI_INPUTS_KEPT_INPUT_H

#include "cli/cli.h"

// The choice between a command's --keep and --draw options.
enum answer_form {
    FORM_PLAIN,
    FORM_KEPT,
    FORM_DRAWN,
};

struct kept_input {
    enum answer_form form;
    struct edge_list edges; // as the reader gave them: with loops, repeats and mirror images
    // A table's rows, one for each edge and each with a line end.
    char *text;
    size_t *row_ends;
    size_t text_length, text_capacity, row_capacity;

    struct graph_facts facts; // borrowed, once the reading is over
    bool is_prunable;         // the solver has seen every edge held, and none is needed for DOT
    bool has_weights;
    bool directed; // each edge was taken as one arc
    bool mirrored; // the mirror rule made one edge of each two
};

static inline bool is_drawn(const struct cli *cli) {
    return cli->kept && cli->kept->form == FORM_DRAWN;
}

// Has the functions of cli/inputs/input.h fill in cli->kept, unless the form is FORM_PLAIN.
void cli_keep_input(struct cli *cli, enum answer_form form);
void kept_input_free(struct kept_input *kept);

// `rows` may be NULL.
enum status kept_input_add(struct kept_input *kept, const struct edge_list *batch,
                           const struct text *rows);

// For drawing a network: holds its edges instead, with mirrored and repeated ones combined.
enum status kept_input_replace(struct kept_input *kept, const struct edge_list *edges,
                               bool directed);

// Whether to prune before adding more, to keep memory in proportion to the vertices.
bool kept_input_is_crowded(const struct kept_input *kept, vertex_t vertex_count);

// Drops the edges that are not chosen, and their rows.
void kept_input_prune(struct kept_input *kept, const bool *chosen);

#endif
