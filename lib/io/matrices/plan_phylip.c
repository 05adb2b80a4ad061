// PHYLIP's distance matrices: a count, and then each name with its row, which may be wrapped. A
// name is either words, or exactly ten bytes that may hold anything.
#include "io/columns/columns.h"
#include "io/matrices/plan.h"

#include <inttypes.h>

enum {
    NAME_WIDTH = 10,
    TELLING_ROWS = 3, // fewer can be a count line above an edge list
};

struct phylip {
    struct plan *plan;
    uint64_t size;
    enum matrix_form form;
    bool has_fixed_names;
    bool keeps_rows;
    // How far the text fits.
    size_t rows, next_line;
    bool has_numeric_name;
};

static bool is_word_text(struct text word) {
    return cell_kind_of(word) == CELL_TEXT;
}

static struct text take_name(const struct phylip *file, struct text *line) {
    const char *begin = line->bytes;
    if (file->has_fixed_names) {
        const size_t width = MIN(line->length, (size_t)NAME_WIDTH);
        *line = (struct text){begin + width, line->length - width};
    } else {
        take_word(line);
        for (struct text rest = *line; is_word_text(take_word(&rest));)
            *line = rest;
    }
    return text_trimmed(text_between(begin, line->bytes));
}

static struct text line_at(const struct sheet *sheet, size_t index) {
    const struct text line = sheet_text(sheet, sheet->lines[index]);
    return (struct text){line.bytes, line.length - 1};
}

// Adds a line's words to the row's count of cells. False if one shows that this is no such row.
static bool count_cells(const struct phylip *file, struct text line, size_t *cells) {
    const bool has_diagonal = file->form != FORM_STRICT_LOWER && file->form != FORM_STRICT_UPPER;
    const size_t diagonal = file->rows - form_first_column(file->form, file->rows);
    for (struct text word; (word = take_word(&line)).length > 0; ++*cells) {
        if ((*cells == 0 || !is_digit(word.bytes[0])) && is_word_text(word))
            return false;
        for (size_t i = 0; has_diagonal && *cells == diagonal && i < word.length; i++)
            if (word.bytes[i] >= '1' && word.bytes[i] <= '9' && !text_contains(word, 'e') &&
                !plan_is_forced(file->plan))
                return false;
    }
    return true;
}

// Where names are numbers, only its indent tells the rest of a row from an edge.
static bool continues_row(const struct sheet *sheet, size_t first, size_t index, bool is_numeric) {
    struct text line = line_at(sheet, index);
    if (is_numeric && (!is_blank(line.bytes[0]) || is_blank(line_at(sheet, first).bytes[0])))
        return false;
    return !is_word_text(take_word(&line));
}

static enum status take_row(struct phylip *file, bool *fits) {
    struct sheet *sheet = file->plan->sheet;
    const size_t first = file->next_line, wanted = form_cells(file->form, file->rows, file->size);
    *fits = false;
    TRY(sheet_reach(sheet, first + 1));
    if (first == sheet->count)
        return STATUS_OK;
    struct text rest = line_at(sheet, first);
    const struct text name = take_name(file, &rest);
    const bool is_numeric = !is_word_text(take_word(&(struct text){name.bytes, name.length}));
    size_t cells = 0, end = first + 1;
    if (!count_cells(file, rest, &cells) || (cells == 0 && wanted > 0))
        return STATUS_OK;
    for (; cells < wanted; end++) {
        TRY(sheet_reach(sheet, end + 1));
        if (end == sheet->count || !continues_row(sheet, first, end, is_numeric) ||
            !count_cells(file, line_at(sheet, end), &cells))
            return STATUS_OK;
    }
    *fits = cells == wanted;
    if (!*fits)
        return STATUS_OK;
    file->has_numeric_name |= is_numeric;
    file->rows++;
    file->next_line = end;
    if (!file->keeps_rows)
        return STATUS_OK;
    // A wrapped row lies in the look-ahead, where zeros follow a last line without its LF.
    const struct sheet_line last = sheet->lines[end - 1];
    const char *limit = end == first + 1 ? rest.bytes + rest.length + 1
                                         : sheet->source->bytes + last.offset + last.length;
    struct text text = text_between(rest.bytes, limit);
    if (text.bytes[text.length - 1] != '\n') {
        char *copy = pool_zeroed(&file->plan->pool, text.length + SOURCE_PADDING, 1);
        if (!copy)
            return STATUS_NO_MEMORY;
        memcpy(copy, text.bytes, text.length - 1);
        copy[text.length - 1] = '\n';
        text.bytes = copy;
    }
    return plan_add_row(file->plan,
                        (struct plan_row){{.text = name}, text, sheet->lines[first].number});
}

static enum status take_rows(struct phylip *file) {
    file->rows = 0;
    file->next_line = 1;
    for (bool fits = true; fits && file->rows < file->size;)
        TRY(take_row(file, &fits));
    return sheet_reach(file->plan->sheet, file->next_line + 1);
}

static enum status refuse_near_miss(const struct phylip *file) {
    const struct sheet *sheet = file->plan->sheet;
    struct problem *problem = &sheet->source->problem;
    if (file->next_line == sheet->count)
        return problem_set(problem, sheet->lines[sheet->count - 1].number,
                           "the PHYLIP matrix ends after %zu of %" PRIu64
                           " rows: is the file cut off?",
                           file->rows, file->size);
    const uint64_t line = sheet->lines[file->next_line].number;
    if (file->rows == file->size)
        return problem_set(problem, line, "a row below the %zu of the PHYLIP matrix", file->rows);
    return problem_set(problem, line,
                       "row %zu of the PHYLIP matrix should be a name and %zu distances, with 0 "
                       "on the diagonal (-f distances allows any)",
                       file->rows + 1, form_cells(file->form, file->rows, file->size));
}

static bool is_whole(const struct phylip *file) {
    return file->rows == file->size && file->next_line == file->plan->sheet->count;
}

enum status plan_phylip(struct plan *plan) {
    const struct sheet *sheet = plan->sheet;
    struct phylip file = {.plan = plan}, best = file;
    if (sheet->count < 2 || !parse_count(text_trimmed(line_at(sheet, 0)), &file.size) ||
        file.size < 2 || (sheet->delimiter != BLANKS && sheet->delimiter != '\t'))
        return STATUS_OK;
    for (int style = 0; style < 2 * FORM_COUNT && !(best.size && is_whole(&best)); style++) {
        file.form = (enum matrix_form)(style / 2);
        file.has_fixed_names = style % 2;
        file.has_numeric_name = false;
        TRY(take_rows(&file));
        if (file.rows > best.rows || is_whole(&file))
            best = file;
    }
    if (best.size == 0)
        return STATUS_OK;
    if (!is_whole(&best)) {
        const size_t telling = best.form == FORM_FULL ? 1 : TELLING_ROWS;
        const bool is_near = !best.has_numeric_name && best.size >= TELLING_ROWS;
        return is_near && best.rows >= telling ? refuse_near_miss(&best) : STATUS_OK;
    }
    // With numbers for names, a triangle is a bare one.
    if (best.has_numeric_name && (best.form != FORM_FULL || best.size < TELLING_ROWS))
        return STATUS_OK;
    best.keeps_rows = true;
    plan->evidence = EVIDENCE_LABELS;
    plan->form = best.form;
    plan->delimiter = BLANKS;
    plan->top = 1;
    plan->columns = best.size;
    plan->has_row_labels = plan->is_phylip = true;
    return take_rows(&best);
}
