// The steps from a sample to a layout: split it, skip what stands above the table, describe the
// columns, find the header, and assign the roles. Each step adds its doubts to the account.
#include "io/table/layout.h"

#include "base/memory.h"
#include "io/table/layout/dialect.h"
#include "io/table/layout/header.h"
#include "io/table/layout/preamble.h"
#include "io/table/layout/roles.h"
#include "io/table/spelling.h"

// Columns further right can have no role.
enum {
    MOST_COLUMNS = 1 << 16
};

static void split(struct table_profile *table, struct text text, char delimiter) {
    const struct reading *reading = table->reading;
    const struct read_options *options = reading->options;
    enum dialect_fit fit = DIALECT_CLEAR;
    if (delimiter)
        sample_split(&table->sample, text, delimiter, false);
    else
        fit = choose_dialect(&table->sample, text, highest_asked_column(options));
    const char *name = delimiter_name(table->sample.delimiter);
    account_choice(reading->account, CHOICE_DELIMITER, "%s", name);
    if (fit == DIALECT_HIDES_WEIGHTS && reading->reads_weights)
        account_doubt(reading->account, 0,
                      "took the rows as two names with spaces, not as three fields parted by "
                      "blanks (--unweighted or --weight 3 decides)");
    if (fit == DIALECT_TEARS_FIELDS && !options->end_columns && !options->is_query)
        account_doubt(reading->account, 0,
                      "parted the fields by %s, which leaves brackets, punctuation or several "
                      "numbers in a name (--explain shows them, and --ends U,V accepts them)",
                      name);
}

static void count_columns(const struct table_profile *table, struct layout *layout) {
    const struct sample *sample = &table->sample;
    const struct sample_row *first = &sample->rows[table->first_row];
    const bool fits = table->header_shift || row_fits(first->count, first->filled, sample->columns);
    layout->columns = MAX(fits ? sample->columns : first->filled, table->first_column + 2);
    // With a default, weights are to be expected, even if few rows or none of these have one.
    if (table->reading->options->has_default_weight && !row_names_ends(table, table->first_row))
        layout->columns = MAX(MAX(layout->columns, sample->columns), table->first_column + 3);
}

static void describe_first_edge(const struct table_profile *table, struct layout *layout) {
    const struct read_options *options = table->reading->options;
    if (body_rows(table) == 0)
        return;
    const struct text first = cell_at(table, table->body_row, 0);
    if (layout->delimiter == BLANKS && first.length > 0 && first.bytes[first.length] == '\t')
        layout->first_separator = '\t';
    if (layout->counts.count == 0 && !layout->has_header_row && layout->columns == 2 &&
        options->header == HEADER_AUTO && !options->is_query &&
        take_counts(table, table->body_row, &layout->counts))
        layout->first_row = FIRST_ROW_MAY_COUNT;
}

static enum status lay_out(struct table_profile *table, struct layout *layout) {
    const struct reading *reading = table->reading;
    const struct sample *sample = &table->sample;
    layout->delimiter = layout->first_separator = sample->delimiter;
    skip_preamble(table, layout);
    count_columns(table, layout);
    table->column_count = MIN(layout->columns, table->first_column + MOST_COLUMNS);
    table->columns = memory_array(table->column_count, sizeof *table->columns);
    if (!table->columns)
        return STATUS_NO_MEMORY;

    struct text header;
    find_header(table, layout, &header);
    account_choice(reading->account, CHOICE_HEADER, "%s", layout->has_names ? "yes" : "no");
    if (header.bytes)
        TRY(keep_in_heading(reading, header));
    TRY(assign_roles(table, layout));
    layout->end_names[0] = table->columns[layout->source].name;
    layout->end_names[1] = table->columns[layout->target].name;
    const bool weight_is_last = layout->weight == layout->columns - 1 ||
                                (!reading->reads_weights && layout->target < layout->columns - 1);
    layout->least_columns =
        layout->columns - (reading->options->has_default_weight && weight_is_last);
    find_spellings(table, layout);
    describe_first_edge(table, layout);

    // Comments right above the edges are left to the parser, which notes those that look like rows.
    const char *body = header.bytes          ? header.bytes + header.length + 1
                       : table->body_row > 0 ? sample->rows[table->body_row - 1].end
                                             : sample->text.bytes;
    struct source *source = reading->source;
    source_skip_lines(source, MIN((size_t)(body - sample->text.bytes), source->length));
    return STATUS_OK;
}

enum status find_layout(const struct reading *reading, struct layout *layout) {
    *layout = (struct layout){.delimiter = BLANKS,
                              .columns = 2,
                              .least_columns = 2,
                              .target = 1,
                              .weight = NO_COLUMN,
                              .direction = NO_COLUMN};
    struct banner banner;
    size_t length;
    TRY(skip_banner(reading, &banner));
    TRY(copy_first_lines(reading->source, &layout->sample_text, &length));
    layout->is_bipartite =
        (banner.is_bipartite || reading->options->is_bipartite) && !reading->options->is_query;
    struct table_profile table = {.reading = reading, .is_konect = banner.is_konect};
    split(&table, (struct text){layout->sample_text, length}, banner.delimiter);
    const enum status status = table.sample.row_count > 0 ? lay_out(&table, layout) : STATUS_OK;
    memory_free(table.columns);
    return status;
}

void layout_free(struct layout *layout) {
    memory_free(layout->sample_text);
}
