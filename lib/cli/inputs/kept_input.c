#include "cli/inputs/kept_input.h"

#include "base/memory.h"

// Each pruning passes over the vertices, and leaves up to two edges for each. Higher numbers would
// trade memory for fewer prunings.
enum {
    HELD_PER_VERTEX = 4,
    LEAST_HELD = 1 << 16,
};

void cli_keep_input(struct cli *cli, enum answer_form form) {
    if (form == FORM_PLAIN)
        return;
    const bool takes_text =
        cli->output_format == OUTPUT_DEFAULT || cli->output_format == OUTPUT_DOT;
    if (form == FORM_DRAWN && !takes_text)
        cli_usage_error("--draw prints DOT, and so takes no other -T");
    cli->kept = cli_allocated(memory_zeroed(1, sizeof *cli->kept));
    cli->kept->form = form;
    cli->reading.keeps_text = form == FORM_KEPT && takes_text;
}

void kept_input_free(struct kept_input *kept) {
    if (!kept)
        return;
    edge_list_free(&kept->edges);
    memory_free(kept->text);
    memory_free(kept->row_ends);
    memory_free(kept);
}

static enum status add_row(struct kept_input *kept, size_t edge, struct text row) {
    if (!memory_reserve(&kept->text, &kept->text_capacity, kept->text_length + row.length + 1, 1) ||
        !memory_reserve(&kept->row_ends, &kept->row_capacity, edge + 1, sizeof *kept->row_ends))
        return STATUS_NO_MEMORY;
    memcpy(kept->text + kept->text_length, row.bytes, row.length);
    kept->text_length += row.length;
    if (row.length == 0 || row.bytes[row.length - 1] != '\n')
        kept->text[kept->text_length++] = '\n';
    kept->row_ends[edge] = kept->text_length;
    return STATUS_OK;
}

enum status kept_input_add(struct kept_input *kept, const struct edge_list *batch,
                           const struct text *rows) {
    for (size_t at = 0; rows && at < batch->count; at++)
        TRY(add_row(kept, kept->edges.count + at, rows[at]));
    return edge_list_append(&kept->edges, batch);
}

enum status kept_input_replace(struct kept_input *kept, const struct edge_list *edges,
                               bool directed) {
    kept->edges.count = 0;
    kept->directed = directed;
    kept->mirrored = false;
    return edge_list_append(&kept->edges, edges);
}

bool kept_input_is_crowded(const struct kept_input *kept, vertex_t vertex_count) {
    return kept->is_prunable &&
           kept->edges.count >= MAX((size_t)vertex_count * HELD_PER_VERTEX, (size_t)LEAST_HELD);
}

static void prune_rows(struct kept_input *kept, const bool *chosen) {
    size_t count = 0, length = 0;
    for (size_t edge = 0, begin = 0; edge < kept->edges.count; edge++) {
        const size_t end = kept->row_ends[edge];
        if (chosen[edge]) {
            memmove(kept->text + length, kept->text + begin, end - begin);
            length += end - begin;
            kept->row_ends[count++] = length;
        }
        begin = end;
    }
    kept->text_length = length;
}

void kept_input_prune(struct kept_input *kept, const bool *chosen) {
    if (kept->row_ends)
        prune_rows(kept, chosen);
    for (size_t edge = 0; edge < kept->edges.count; edge++)
        if (!chosen[edge])
            kept->edges.ends[edge].from = NO_VERTEX;
    edge_list_sweep(&kept->edges, false);
}
