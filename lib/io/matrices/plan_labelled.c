// A matrix whose header names the same vertices as its first column, as pandas, R and spreadsheets
// write it.
#include "io/columns/columns.h"
#include "io/matrices/plan.h"

enum {
    KEY_ROOM = 256
};

#define NO_MATCH SIZE_MAX

// R makes identifiers of column names: New York becomes New.York, 1 becomes X1, and a column
// without a name is V1. A label and what R made of it have the same key.
static struct text mangled_key(struct text label, char key[KEY_ROOM]) {
    size_t length = 0;
    const bool has_prefix = label.length > 1 && (label.bytes[0] == 'X' || label.bytes[0] == 'V') &&
                            !is_letter(label.bytes[1]);
    for (size_t i = has_prefix; i < label.length && length < KEY_ROOM; i++) {
        const char byte = label.bytes[i];
        if (is_letter(byte) || is_digit(byte) || (byte & 0x80))
            key[length++] = byte;
        else if (length > 0 && key[length - 1] != '.')
            key[length++] = '.';
    }
    return (struct text){key, length - (length > 0 && key[length - 1] == '.')};
}

static struct text key_of(struct field label, bool is_mangled, char key[KEY_ROOM]) {
    label.text.length = MIN(label.text.length, (size_t)MAX_NAME_BYTES);
    return is_mangled ? mangled_key(label.text, key) : label.text;
}

struct matching {
    size_t *row_of_column; // or NO_MATCH
    size_t matched, in_place;
    size_t words;       // matched rows whose label is no number
    size_t first_stray; // the first row without a column of its own
};

static enum status match_with(const struct plan *plan, bool is_mangled, struct names *keys,
                              size_t *column_of_key, struct matching *matching) {
    char key[KEY_ROOM], other[KEY_ROOM];
    for (size_t column = plan->columns; column-- > 0;) {
        vertex_t id;
        TRY(names_add(keys, key_of(plan->column_labels[column], is_mangled, key), &id));
        column_of_key[id] = column;
        matching->row_of_column[column] = NO_MATCH;
    }
    for (size_t row = 0; row < MIN(plan->row_count, plan->columns); row++) {
        const struct text name = key_of(plan->rows[row].label, is_mangled, key);
        const vertex_t id = name.length > 0 ? names_find(keys, name) : NO_VERTEX;
        size_t column = id == NO_VERTEX ? NO_MATCH : column_of_key[id];
        if (is_mangled && id != NO_VERTEX &&
            text_equals(name, key_of(plan->column_labels[row], true, other)))
            column = row;
        if (column == NO_MATCH || matching->row_of_column[column] != NO_MATCH) {
            matching->first_stray = MIN(matching->first_stray, row);
            continue;
        }
        matching->row_of_column[column] = row;
        matching->matched++;
        matching->words += cell_kind_of(plan->rows[row].label.text) == CELL_TEXT;
        matching->in_place += column == row;
    }
    return STATUS_OK;
}

static enum status match_labels(struct plan *plan, bool is_mangled, struct matching *matching) {
    *matching = (struct matching){pool_array(&plan->pool, plan->columns, sizeof(size_t)),
                                  .first_stray = NO_MATCH};
    size_t *column_of_key = pool_array(&plan->pool, plan->columns, sizeof *column_of_key);
    struct names *keys = plan->pool.failed ? NULL : names_new();
    if (!keys)
        return STATUS_NO_MEMORY;
    const enum status status = match_with(plan, is_mangled, keys, column_of_key, matching);
    names_free(keys);
    return status;
}

static size_t count_labels(const struct plan *plan, enum cell_kind kind) {
    size_t count = 0;
    for (size_t column = 0; column < plan->columns; column++)
        count += cell_kind_of(plan->column_labels[column].text) == kind;
    return count;
}

// A first row of numbers may be a row of cells, an edge, or counts.
static bool can_be_header(const struct plan *plan, struct row_summary header, size_t corner) {
    const bool is_stated = plan->options->header == HEADER_PRESENT;
    if (plan->columns < 2 && !is_stated && !plan_is_forced(plan))
        return plan->columns == 1 && corner && plan->has_open_corner;
    if (is_stated)
        return true;
    const size_t words = count_labels(plan, CELL_TEXT);
    if (words > 0)
        return words == plan->columns || plan->has_open_corner || plan->columns > WIDEST_PLAIN_LIST;
    if (count_labels(plan, CELL_WHOLE) < plan->columns && !header.starts_with_text)
        return false;
    if (!corner)
        return header.first.quoted || plan->columns > 2 || plan_is_forced(plan);
    return plan->has_open_corner || header.starts_with_text;
}

static bool starts_with_zero_diagonal(const struct plan *plan, const struct matching *matching) {
    for (size_t column = 0; plan->form == FORM_FULL && column < plan->columns; column++) {
        const size_t row = matching->row_of_column[column];
        if (row < PROBED_ROWS && !plan_cell_is_zero(plan, row, column))
            return false;
    }
    return true;
}

// Whether the labels agree so well that the text must have been meant as a matrix.
static bool is_near_miss(const struct plan *plan, const struct matching *matching,
                         bool has_empty_corner) {
    const size_t rows = MIN(plan->row_count, plan->columns);
    if (matching->words > 1 || (matching->words == 1 && has_empty_corner))
        return 2 * matching->matched > rows &&
               (has_empty_corner || plan->columns >= WIDEST_PLAIN_LIST);
    // Numbers that agree may be the row numbers and column numbers of any table.
    return plan->columns > WIDEST_PLAIN_LIST && rows >= WIDEST_PLAIN_LIST &&
           matching->matched == plan->row_count && starts_with_zero_diagonal(plan, matching);
}

static enum status refuse_near_miss(const struct plan *plan, const struct matching *matching) {
    struct problem *problem = &plan->sheet->source->problem;
    if (matching->first_stray != NO_MATCH) {
        const struct plan_row *row = &plan->rows[matching->first_stray];
        return problem_set(problem, row->line,
                           "the matrix's row '%s' has no column of its own (--bipartite keeps "
                           "rows and columns apart, and -f edges reads an edge list)",
                           shown(row->label.text).text);
    }
    if (plan->row_count > plan->columns)
        return problem_set(problem, plan->rows[plan->columns].line,
                           "a row below the %zu of the matrix (a # before it makes it a comment, "
                           "and --bipartite keeps rows and columns apart)",
                           plan->columns);
    return problem_set(problem, plan->rows[plan->row_count - 1].line,
                       "the matrix has %zu columns, but ends after row %zu: is the file cut off? "
                       "(--bipartite keeps rows and columns apart)",
                       plan->columns, plan->row_count);
}

static enum status try_header(struct plan *plan, struct sheet_line line, size_t body,
                              size_t corner) {
    const struct sheet *sheet = plan->sheet;
    const size_t fields = summarise_row(sheet_text(sheet, line), plan->delimiter).filled;
    if (fields <= corner)
        return STATUS_OK;
    plan->columns = fields - corner;
    plan->has_header = plan->has_row_labels = true;
    TRY(plan_take_rows(plan, body, plan->columns + 1, 0));
    const struct row_summary header = summarise_row(sheet_text(sheet, line), plan->delimiter);
    TRY(plan_take_header(plan, sheet_text(sheet, line), corner));
    plan->has_open_corner = !corner || header.first.text.length == 0;
    if (plan->row_count == 0 || !can_be_header(plan, header, corner))
        return STATUS_OK;
    struct matching matching, mangled;
    TRY(match_labels(plan, false, &matching));
    TRY(match_labels(plan, true, &mangled));
    if (mangled.matched > matching.matched)
        matching = mangled;
    plan_choose_form(plan);
    if (matching.matched < plan->columns || plan->row_count > plan->columns)
        return is_near_miss(plan, &matching, corner && plan->has_open_corner)
                   ? refuse_near_miss(plan, &matching)
                   : STATUS_OK;
    // R numbers the rows of an edge list too, and calls its columns V1, V2 and V3.
    const bool is_unnamed = plan->columns < WIDE_TABLE &&
                            text_is(plan->column_labels[0].text, "V1") &&
                            text_is(plan->rows[0].label.text, "1");
    plan->evidence = is_unnamed ? EVIDENCE_SHAPE : EVIDENCE_LABELS;
    if (matching.in_place < plan->columns)
        plan->place_of_column = matching.row_of_column;
    return STATUS_OK;
}

// The header has no corner if it is shorter than the rows, or starts with a triangle's first label.
static size_t corner_cells(const struct sheet *sheet, struct row_summary header, size_t body) {
    const struct row_summary row = sheet_summary(sheet, body);
    if (header.first.text.length == 0)
        return 1;
    if (row.count == header.count && body + 1 < sheet->count &&
        sheet_summary(sheet, body + 1).count == header.count)
        return 1;
    char key[KEY_ROOM], other[KEY_ROOM];
    return row.filled <= header.filled && row.count != header.count + 1 &&
           !text_equals(mangled_key(header.first.text, key), mangled_key(row.first.text, other));
}

// A row of our own output can seem to be a header with an open corner: if its first name is empty,
// or if its names hold blanks and are parted at them. R would quote the labels as well as the
// corner, and nobody mixes tabs and blanks in a header that is not even indented.
static bool is_own_row(struct text line, char delimiter, size_t corner) {
    const size_t fields = summarise_row(line, '\t').count;
    if (fields < 2 || fields > WIDEST_PLAIN_LIST)
        return false;
    if (text_starts_with(line, "\"\"\t"))
        return line.bytes[strlen("\"\"\t")] != '"';
    return delimiter == BLANKS && corner == 0 && !is_blank(line.bytes[0]);
}

static enum status try_line(struct plan *plan, struct sheet_line line, size_t body) {
    const struct sheet *sheet = plan->sheet;
    const struct row_summary header = summarise_row(sheet_text(sheet, line), sheet->delimiter);
    const struct row_summary row = sheet_summary(sheet, body);
    plan_reset(plan);
    plan->top = body > 0 ? body - 1 : 0;
    // A stray word among the cells is an error to report, but a column of words is no matrix.
    if (row.later_texts > 1 || (row.later_texts == 1 && header.first.text.length > 0) ||
        (row.later_texts == 1 && header.later_texts == 0))
        return STATUS_OK;
    const size_t corner = corner_cells(sheet, header, body);
    if (!plan_is_forced(plan) && is_own_row(sheet_text(sheet, line), sheet->delimiter, corner))
        return STATUS_OK;
    return try_header(plan, line, body, corner);
}

enum status plan_labelled(struct plan *plan) {
    const struct sheet *sheet = plan->sheet;
    if (plan->options->header == HEADER_ABSENT)
        return STATUS_OK;
    for (size_t top = 0; top <= MOST_TITLES && top + 1 < sheet->count; top++) {
        TRY(try_line(plan, sheet->lines[top], top + 1));
        const struct row_summary row = sheet_summary(sheet, top);
        // No title is a row of three numbers, or as wide as the row below it.
        if (plan->evidence != EVIDENCE_NONE || (row.filled > 2 && row.later_texts == 0) ||
            (row.filled > 1 && sheet->delimiter != BLANKS &&
             row.filled == sheet_summary(sheet, top + 1).filled))
            break;
    }
    // A corner such as #names makes the header look like a comment.
    if (plan->evidence == EVIDENCE_NONE && sheet->last_comment.length > 0 && sheet->count > 0 &&
        !is_blank(sheet_text(sheet, sheet->last_comment).bytes[1]))
        TRY(try_line(plan, sheet->last_comment, 0));
    return STATUS_OK;
}
