// Names the vertices of a matrix after its labels, or by number.
#include "io/matrices/plan.h"
#include "io/number/number.h"

struct label_buffer {
    char *bytes;
    size_t room;
};

static enum status add_label(const struct reading *reading, const char *prefix, struct field label,
                             uint64_t line, struct label_buffer *buffer, vertex_t *vertex) {
    const size_t start = strlen(prefix);
    size_t length = label.text.length;
    if (length == 0)
        return problem_set(&reading->source->problem, line, "a label of the matrix is missing");
    if (start + length > MAX_NAME_BYTES)
        return refuse_long_name(&reading->source->problem, line);
    if (!memory_reserve(&buffer->bytes, &buffer->room, start + length + SOURCE_PADDING, 1))
        return STATUS_NO_MEMORY;
    memcpy(buffer->bytes, prefix, start + 1);
    memcpy(buffer->bytes + start, label.text.bytes, length);
    if (label.needs_unquoting)
        length = unquote(buffer->bytes + start, length);
    return names_add(reading->facts->names, (struct text){buffer->bytes, start + length}, vertex);
}

// With `vertices`, which gets them, a name may be known from the other side.
static enum status name_side(const struct plan *plan, const struct reading *reading, bool of_rows,
                             vertex_t *vertices, struct label_buffer *buffer) {
    const char *prefix = !reading->options->is_bipartite ? "" : of_rows ? "1:" : "2:";
    const bool may_be_known = vertices && !of_rows && !reading->options->is_bipartite;
    for (size_t index = 0; index < (of_rows ? plan->row_count : plan->columns); index++) {
        const uint64_t line =
            of_rows ? plan->rows[index].line : plan->sheet->lines[plan->top].number;
        char digits[NUMBER_ROOM];
        struct field label = {.text = text_between(digits, format_unsigned(digits, index + 1))};
        if (plan->has_row_labels && (of_rows || plan->evidence != EVIDENCE_TABLE))
            label = plan->rows[index].label;
        else if (plan->has_header && (!of_rows || plan->evidence != EVIDENCE_TABLE))
            label = plan->column_labels[index];
        const vertex_t next = names_count(reading->facts->names);
        vertex_t vertex = 0;
        TRY(add_label(reading, prefix, label, line, buffer, &vertex));
        if (vertex != next && !may_be_known)
            return problem_set(&reading->source->problem, line,
                               "the matrix has the label '%s' twice", shown(label.text).text);
        if (vertices)
            vertices[index] = vertex;
    }
    return STATUS_OK;
}

enum status plan_name_vertices(const struct plan *plan, const struct reading *reading,
                               const struct grid *grid) {
    if (!grid->row_vertices && !plan->has_row_labels && !plan->has_header) {
        names_number(reading->facts->names, (vertex_t)plan->columns);
        return STATUS_OK;
    }
    struct label_buffer buffer = {0};
    const bool by_rows = grid->row_vertices || plan->has_row_labels;
    enum status status = name_side(plan, reading, by_rows, grid->row_vertices, &buffer);
    if (status == STATUS_OK && grid->column_vertices)
        status = name_side(plan, reading, false, grid->column_vertices, &buffer);
    memory_free(buffer.bytes);
    return status;
}
