// Matrices that only their shape tells: bare, under a header, or with labels down the side alone.
#include "io/matrices/plan.h"

// Whether each of the first lines has a field more than the one above, as in a lower triangle.
static bool rows_grow(const struct sheet *sheet, size_t first) {
    const size_t end = MIN(sheet->count, first + PROBED_ROWS);
    for (size_t index = first + 1; index < end; index++)
        if (sheet_summary(sheet, index).count != sheet_summary(sheet, index - 1).count + 1)
            return false;
    return true;
}

static bool has_zero_diagonal(const struct plan *plan) {
    for (size_t row = 0; row < plan->row_count; row++)
        if (!plan_cell_is_zero(plan, row, plan->form == FORM_LOWER ? row : 0))
            return false;
    return true;
}

// Without labels, a triangle that lacks the diagonal has a row fewer, and looks like one that has
// it. `size` is the count of vertices if a header or a count line states it, else 0.
static enum status settle_diagonal(struct plan *plan, uint64_t size) {
    if (plan->has_row_labels || (plan->form != FORM_LOWER && plan->form != FORM_UPPER) ||
        (size > 0 ? size != plan->row_count + 1 : has_zero_diagonal(plan)))
        return STATUS_OK;
    const struct plan_row empty = {.cells = {"", 0}, .line = plan->rows[0].line};
    TRY(plan_add_row(plan, empty));
    if (plan->form == FORM_LOWER) {
        memmove(plan->rows + 1, plan->rows, (plan->row_count - 1) * sizeof empty);
        plan->rows[0] = empty;
    }
    plan->form = plan->form == FORM_LOWER ? FORM_STRICT_LOWER : FORM_STRICT_UPPER;
    plan->columns++;
    plan->guessed_diagonal = size == 0;
    return STATUS_OK;
}

// Whether the labels count up from 0 or 1, and further than cells of 0 and 1 could.
static bool counts_up(const struct plan *plan, bool of_rows) {
    uint64_t first = 0, number;
    for (size_t i = 0; i < plan->columns; i++) {
        const struct field label = of_rows ? plan->rows[i].label : plan->column_labels[i];
        if (!parse_count(label.text, i == 0 ? &first : &number) || first > 1 ||
            (i > 0 && number != first + i))
            return false;
    }
    return plan->columns > 2;
}

static enum status try_shape(struct plan *plan, size_t top, bool has_header, bool has_row_labels) {
    const struct sheet *sheet = plan->sheet;
    const size_t body = top + has_header;
    plan_reset(plan);
    plan->top = top;
    plan->has_header = has_header;
    plan->has_row_labels = has_row_labels;
    if (body >= sheet->count || sheet_summary(sheet, body).later_texts > 0)
        return STATUS_OK;
    const struct row_summary first = sheet_summary(sheet, body);
    const size_t most = first.count <= 2 && rows_grow(sheet, body) ? SIZE_MAX : first.count + 1;
    TRY(plan_take_rows(plan, body, most, has_row_labels ? 0 : first.count));
    plan->columns = plan->row_count;
    if (plan->row_count == 0 || plan->row_count == most || !plan_choose_form(plan))
        return STATUS_OK;
    const uint64_t count = top > 0 ? count_on_line(sheet, top - 1) : 0;
    const uint64_t size = has_header ? sheet_summary(sheet, top).filled : count;
    TRY(settle_diagonal(plan, size));
    if ((size > 0 && size != plan->columns) || (count > 0 && count != plan->columns))
        return STATUS_OK;
    if (has_header)
        TRY(plan_take_header(plan, sheet_text(sheet, sheet->lines[top]), 0));
    const struct row_summary above = sheet_summary(sheet, top);
    const bool has_sound_header = !has_header || above.starts_with_text || above.later_texts > 0 ||
                                  plan->options->header == HEADER_PRESENT ||
                                  (plan->form == FORM_FULL && counts_up(plan, false));
    if (has_sound_header && (!has_row_labels || first.starts_with_text || counts_up(plan, true)))
        plan->evidence = EVIDENCE_SHAPE;
    return STATUS_OK;
}

static enum status try_top(struct plan *plan, size_t top) {
    const struct row_summary row = sheet_summary(plan->sheet, top);
    const enum header_rule header = plan->options->header;
    if (header != HEADER_PRESENT && !row.starts_with_text)
        TRY(try_shape(plan, top, false, false));
    // An empty corner stands above a column of labels, which plan_labelled has tried.
    if (plan->evidence == EVIDENCE_NONE && header != HEADER_ABSENT && row.first.text.length > 0 &&
        top + 1 < plan->sheet->count && !sheet_summary(plan->sheet, top + 1).starts_with_text)
        TRY(try_shape(plan, top, true, false));
    if (plan->evidence == EVIDENCE_NONE && header != HEADER_PRESENT)
        TRY(try_shape(plan, top, false, true));
    return STATUS_OK;
}

// A line of counts, or of words that are too few or too many to be a header.
static bool can_be_title(const struct sheet *sheet, size_t index) {
    if (index >= MOST_TITLES || index + 1 >= sheet->count)
        return false;
    const struct row_summary row = sheet_summary(sheet, index);
    const struct row_summary below = sheet_summary(sheet, index + 1);
    if (row.filled <= 1)
        return true;
    if (row.later_texts == 0)
        return row.filled == 2 && below.filled > 2;
    if (below.later_texts > 0)
        return row.filled != below.filled;
    return row.filled != below.filled && row.filled + 1 != below.filled && !below.starts_with_text;
}

enum status plan_bare(struct plan *plan) {
    for (size_t top = 0; top < plan->sheet->count; top++) {
        TRY(try_top(plan, top));
        if (plan->evidence != EVIDENCE_NONE || !can_be_title(plan->sheet, top))
            break;
    }
    return STATUS_OK;
}

// A header is as wide as the rows below it, or lacks only the corner.
static bool starts_table(const struct sheet *sheet, size_t index) {
    const struct row_summary row = sheet_summary(sheet, index);
    const struct row_summary below = sheet_summary(sheet, index + 1);
    return row.filled > 1 && below.later_texts == 0 &&
           (row.count == below.count ||
            (row.count + 1 == below.count && (row.later_texts > 0 || row.first.quoted)));
}

enum status plan_table(struct plan *plan, bool takes_all) {
    const struct sheet *sheet = plan->sheet;
    plan_reset(plan);
    if (sheet->count == 0)
        return STATUS_OK;
    while (can_be_title(sheet, plan->top) && !starts_table(sheet, plan->top))
        plan->top++;
    if (plan->top + 1 == sheet->count && count_on_line(sheet, 0) != 1)
        plan->top = 0;
    const struct row_summary top = sheet_summary(sheet, plan->top);
    const struct row_summary below = sheet_summary(sheet, MIN(plan->top + 1, sheet->count - 1));
    const bool lacks_corner = top.count + 1 == below.count;
    const bool looks_like_header =
        top.later_texts > 0 || top.first.text.length == 0 || (lacks_corner && top.first.quoted);
    const enum header_rule rule = plan->options->header;
    const bool has_header = plan->top + 1 < sheet->count &&
                            (rule == HEADER_AUTO ? looks_like_header : rule == HEADER_PRESENT);
    plan->has_header = has_header;
    plan->has_open_corner = has_header && (lacks_corner || top.first.text.length == 0);
    plan->has_row_labels = plan->has_open_corner || (has_header ? below : top).starts_with_text;
    const size_t corner = plan->has_row_labels && !(has_header && lacks_corner);
    if (top.filled <= corner)
        return STATUS_OK;
    const bool ends_in_delimiter = top.filled + 1 == top.count && below.filled < top.count;
    plan->columns = (has_header || ends_in_delimiter ? top.filled : top.count) - corner;
    TRY(plan_take_rows(plan, plan->top + has_header, takes_all ? SIZE_MAX : PROBED_ROWS, 0));
    if (has_header)
        TRY(plan_take_header(plan, sheet_text(sheet, sheet->lines[plan->top]), corner));
    plan->evidence = plan->row_count > 0 ? EVIDENCE_TABLE : EVIDENCE_NONE;
    return STATUS_OK;
}
