#include "io/matrices/plan.h"

#include "io/columns/column_names.h"

void plan_reset(struct plan *plan) {
    memory_free(plan->rows);
    pool_release(&plan->pool);
    *plan = (struct plan){plan->sheet, plan->options, .delimiter = plan->sheet->delimiter};
}

enum status plan_add_row(struct plan *plan, struct plan_row row) {
    if (!memory_reserve(&plan->rows, &plan->row_room, plan->row_count + 1, sizeof row))
        return STATUS_NO_MEMORY;
    plan->rows[plan->row_count++] = row;
    return STATUS_OK;
}

static bool is_taken(const struct plan *plan, size_t index, size_t taken, size_t void_rows) {
    return (taken < void_rows && plan->delimiter != BLANKS) ||
           !is_void_row(sheet_text(plan->sheet, plan->sheet->lines[index]), plan->delimiter);
}

enum status plan_take_rows(struct plan *plan, size_t first, size_t most, size_t void_rows) {
    struct sheet *sheet = plan->sheet;
    size_t end = first;
    for (size_t taken = 0; taken < most; end++) {
        TRY(sheet_reach(sheet, end + 1));
        if (end >= sheet->count)
            break;
        taken += is_taken(plan, end, taken, void_rows);
    }
    // Only now do the bytes stay where they are.
    plan->row_count = 0;
    for (size_t index = first; index < end; index++) {
        if (!is_taken(plan, index, plan->row_count, void_rows))
            continue;
        const struct text line = sheet_text(sheet, sheet->lines[index]);
        struct plan_row row = {{.text = {"", 0}}, line, sheet->lines[index].number};
        struct row_cursor cursor = row_at(line.bytes, line.bytes + line.length, plan->delimiter);
        struct field label;
        if (plan->has_row_labels && next_field(&cursor, &label))
            row = (struct plan_row){label, text_between(cursor.at, cursor.end), row.line};
        TRY(plan_add_row(plan, row));
    }
    return STATUS_OK;
}

enum status plan_take_header(struct plan *plan, struct text line, size_t skipped) {
    plan->column_labels = pool_zeroed(&plan->pool, plan->columns, sizeof *plan->column_labels);
    if (!plan->column_labels)
        return STATUS_NO_MEMORY;
    struct row_cursor row = row_at(line.bytes, line.bytes + line.length, plan->delimiter);
    for (struct field field; row.count < skipped + plan->columns && next_field(&row, &field);)
        if (row.count > skipped)
            plan->column_labels[row.count - skipped - 1] = field;
    return STATUS_OK;
}

bool plan_choose_form(struct plan *plan) {
    // A square of two whose second row is short is rather cut off than an upper triangle.
    const bool has_stated_size = plan->has_header || plan->top > 0;
    const bool is_square_of_two = plan->columns <= 2 && (plan->has_row_labels || !has_stated_size);
    const enum matrix_form end = is_square_of_two ? FORM_UPPER : FORM_COUNT;
    const size_t probed = MIN(plan->row_count, (size_t)PROBED_ROWS);
    size_t votes[FORM_COUNT] = {0};
    for (size_t row = 0; row < probed; row++) {
        const struct text cells = plan->rows[row].cells;
        struct row_summary summary = {0};
        if (cells.length > 0)
            summary = summarise_row(cells, plan->delimiter);
        for (enum matrix_form form = FORM_FULL; form < end; form++) {
            const size_t wanted = form_cells(form, row, plan->columns);
            votes[form] += summary.filled <= wanted && wanted <= summary.count;
        }
    }
    plan->form = FORM_FULL;
    for (enum matrix_form form = FORM_FULL; form < end; form++)
        if (votes[form] > votes[plan->form])
            plan->form = form;
    return votes[plan->form] == probed;
}

bool plan_cell_is_zero(const struct plan *plan, size_t row, size_t index) {
    const struct text cells = plan->rows[row].cells;
    struct row_cursor cursor = row_at(cells.bytes, cells.bytes + cells.length, plan->delimiter);
    struct field field = {0};
    while (cells.length > 0 && cursor.count <= index && next_field(&cursor, &field))
        continue;
    for (size_t i = 0; i < field.text.length && lower_case(field.text.bytes[i]) != 'e'; i++)
        if (field.text.bytes[i] >= '1' && field.text.bytes[i] <= '9')
            return false;
    return true;
}

bool plan_names_ends(const struct plan *plan) {
    bool has_source = false, has_target = false;
    const size_t corner = plan->has_header && plan->has_row_labels && !plan->has_open_corner;
    for (size_t column = 0; plan->has_header && column < plan->columns + corner; column++) {
        const struct text name = column < plan->columns
                                     ? plan->column_labels[column].text
                                     : sheet_summary(plan->sheet, plan->top).first.text;
        has_source |= name.length > 1 && column_rank(name, COLUMN_SOURCE) >= 0;
        has_target |= name.length > 1 && column_rank(name, COLUMN_TARGET) >= 0;
    }
    return has_source && has_target;
}

uint64_t count_on_line(const struct sheet *sheet, size_t index) {
    const struct row_summary row = sheet_summary(sheet, index);
    struct text words = row.first.text;
    uint64_t count, other;
    if (row.filled > 2 || row.later_texts > 0 || !parse_count(take_word(&words), &count))
        return 0;
    return words.length == 0 || parse_count(text_trimmed(words), &other) ? count : 0;
}
