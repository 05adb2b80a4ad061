#include "io/matrices/sheet.h"

#include "base/memory.h"
#include "io/columns/columns.h"

enum {
    MOST_QUOTED_BYTES = 4 * MAX_NAME_BYTES // two names, with each byte a doubled quote
};

struct row_summary summarise_row(struct text line, char delimiter) {
    struct row_summary summary = {.first.text = {"", 0}};
    struct row_cursor row = row_at(line.bytes, line.bytes + line.length, delimiter);
    for (struct field field; next_field(&row, &field);) {
        const bool is_text = cell_kind_of(field.text) == CELL_TEXT;
        if (row.count == 1) {
            summary.first = field;
            summary.starts_with_text = is_text;
        } else {
            summary.later_texts += is_text;
        }
        if (field.text.length > 0)
            summary.filled = row.count;
    }
    summary.count = row.count;
    summary.later_texts += row.state != ROW_ENDED;
    return summary;
}

bool is_void_row(struct text line, char delimiter) {
    const char *at = line.bytes;
    while (is_blank(*at) || *at == delimiter)
        at++;
    return *at == '\n';
}

struct text sheet_text(const struct sheet *sheet, struct sheet_line line) {
    const bool is_copied = line.offset + line.length > sheet->source->length;
    return (struct text){is_copied ? sheet->last_line : sheet->source->bytes + line.offset,
                         line.length};
}

// A row may start with a mark too: #N/A is a cell, and #rust is a label if the header has it.
static bool is_comment(const struct sheet *sheet, struct text line) {
    const char *mark = first_mark_of_line(line.bytes);
    if (!is_comment_mark(*mark) || text_starts_with(line, "#N/A"))
        return false;
    if (sheet->count == 0 || is_blank(mark[1]) || mark[1] == '\n')
        return true;
    for (const char *delimiter = "\t;, "; *delimiter; delimiter++) {
        const struct row_summary row = summarise_row(line, *delimiter);
        if (row.count > 2 && row.later_texts == 0)
            return false;
    }
    return true;
}

static enum status copy_last_line(struct sheet *sheet, struct text line) {
    sheet->last_line = memory_zeroed(line.length + 1 + SOURCE_PADDING, 1);
    if (!sheet->last_line)
        return STATUS_NO_MEMORY;
    memcpy(sheet->last_line, line.bytes, line.length);
    sheet->last_line[line.length] = '\n';
    return STATUS_OK;
}

// Extends a line whose quoted field runs on, unless the quote is a stray one that stays open.
static enum status take_in_quoted_lines(struct sheet *sheet, size_t offset, struct text *text) {
    if (!(text_starts_with(*text, "\"") || memmem(text->bytes, text->length, "\t\"", 2)) ||
        !has_odd_quotes(*text))
        return STATUS_OK;
    size_t next_offset = sheet->next_offset;
    for (size_t taken = 1; next_offset - sheet->next_offset <= MOST_QUOTED_BYTES; taken++) {
        struct text next;
        TRY(source_peek_line(sheet->source, &next_offset, &next));
        text->bytes = sheet->source->bytes + offset;
        if (!next.bytes)
            break;
        if (has_odd_quotes(next)) {
            *text = text_between(text->bytes, next.bytes + next.length);
            sheet->next_offset = next_offset;
            sheet->next_number += taken;
            break;
        }
    }
    return STATUS_OK;
}

enum status sheet_reach(struct sheet *sheet, size_t count) {
    while (sheet->count < count) {
        struct sheet_line line = {sheet->next_offset, 0, sheet->next_number++};
        struct text text;
        TRY(source_peek_line(sheet->source, &sheet->next_offset, &text));
        if (!text.bytes)
            break;
        TRY(take_in_quoted_lines(sheet, line.offset, &text));
        line.length = text.length + 1;
        if (line.offset + line.length > sheet->source->length)
            TRY(copy_last_line(sheet, text));
        if (text_trimmed(text).length == 0 && !text_contains(text, '\t'))
            continue;
        if (is_comment(sheet, sheet_text(sheet, line))) {
            if (sheet->count == 0)
                sheet->last_comment = line;
            continue;
        }
        if (!memory_reserve(&sheet->lines, &sheet->room, sheet->count + 1, sizeof line))
            return STATUS_NO_MEMORY;
        sheet->lines[sheet->count++] = line;
    }
    return STATUS_OK;
}

// Whether a tab stands within the row's label, or is all that could part two fields with content.
static bool passes_over_tab(struct row_summary row, struct text line, char delimiter) {
    if (row.first.quoted || delimiter == '\t')
        return false;
    return text_contains(text_trimmed(row.first.text), '\t') ||
           (row.filled == 1 && text_contains(line, '\t'));
}

// The cells that a delimiter finds in rows that hold nothing else after their first field.
static size_t count_cells(const struct sheet *sheet, char delimiter, bool has_tab_columns) {
    size_t cells = 0;
    for (size_t index = 0; index < sheet->count; index++) {
        const struct text line = sheet_text(sheet, sheet->lines[index]);
        if (delimiter != BLANKS && !text_contains(line, delimiter))
            continue;
        const struct row_summary row = summarise_row(line, delimiter);
        // In `;2,5` the comma is a decimal mark.
        const struct text first = row.first.text;
        const bool splits_cell = delimiter == ',' && text_contains(first, ';') &&
                                 !row.first.quoted && is_digit(first.bytes[first.length - 1]);
        const bool joins_fields = passes_over_tab(row, line, delimiter);
        if (joins_fields && has_tab_columns)
            return 0;
        if (row.count > 1 && row.later_texts == 0 && !splits_cell && !joins_fields)
            cells += row.count - 1;
    }
    return cells;
}

static bool ends_in_two_cells(struct text field) {
    size_t cells = 0;
    for (struct text word; (word = take_word(&field)).length > 0;)
        cells = cell_kind_of(word) == CELL_TEXT ? 0 : cells + 1;
    return cells >= 2;
}

// Whether tabs part all rows alike and leave no numbers together. Blanks are then within names, and
// the 1 of `Route 1` is no cell.
static bool is_parted_by_tabs(const struct sheet *sheet) {
    size_t fields = 0;
    for (size_t index = 0; index < sheet->count; index++) {
        const struct text line = sheet_text(sheet, sheet->lines[index]);
        struct row_cursor row = row_at(line.bytes, line.bytes + line.length, '\t');
        for (struct field field; next_field(&row, &field);)
            if (!field.quoted && ends_in_two_cells(field.text))
                return false;
        if (row.count < 2 || (index > 0 && row.count != fields))
            return false;
        fields = row.count;
    }
    return true;
}

// Where no row is sound, the first line's own mark gives the clearest error.
static char mark_of_first_line(const struct sheet *sheet) {
    for (const char *mark = "\t;,"; *mark && sheet->count > 0; mark++)
        if (text_contains(sheet_text(sheet, sheet->lines[0]), *mark))
            return *mark;
    return BLANKS;
}

enum status sheet_open(struct sheet *sheet, struct source *source) {
    *sheet = (struct sheet){.source = source, .next_number = source->line};
    TRY(sheet_reach(sheet, PROBED_ROWS));
    sheet->delimiter = mark_of_first_line(sheet);
    size_t most = 0;
    const bool has_tab_columns = is_parted_by_tabs(sheet);
    for (const char *delimiter = has_tab_columns ? "\t;," : "\t;, "; *delimiter; delimiter++) {
        const size_t cells = count_cells(sheet, *delimiter, has_tab_columns);
        if (cells > most) {
            most = cells;
            sheet->delimiter = *delimiter;
        }
    }
    return STATUS_OK;
}

void sheet_close(struct sheet *sheet) {
    memory_free(sheet->lines);
    memory_free(sheet->last_line);
}
