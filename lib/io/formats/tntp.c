// TNTP road networks: `<KEY> VALUE` lines, and then a row for each link, with a `~` comment above
// them that names the columns.
#include "io/formats/formats.h"
#include "io/lines/line_cursor.h"
#include "io/number/number.h"

#include <inttypes.h>

enum {
    MOST_TNTP_COLUMNS = 32, // that have names
    COLUMN_OF_CAPACITY = 2,
    COLUMN_OF_LENGTH = 3,
};

static const char *const standard_columns[] = {"init_node",      "term_node", "capacity", "length",
                                               "free_flow_time", "b",         "power",    "speed",
                                               "toll",           "link_type", NULL};

struct tntp_reader {
    struct reading *reading;
    struct line_cursor cursor;
    uint64_t nodes, links, links_line; // as promised
    struct excerpt titles[MOST_TNTP_COLUMNS];
    size_t title_count, width, weight_column;
    bool has_semicolons;
    struct edge_list edges; // with the file's own numbers as ends
};

static enum status read_metadata(struct tntp_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    const char *end = memchr(cursor->line.bytes, '>', cursor->line.length);
    if (!end)
        return CURSOR_REFUSE(cursor, "a '<' is not closed on its line");
    const struct text key = text_between(cursor->line.bytes + 1, end);
    struct text rest = text_between(end + 1, cursor->line.bytes + cursor->line.length);
    uint64_t count = 0;
    const bool is_count = parse_count(take_word(&rest), &count);
    const bool counts_nodes = text_is(key, "NUMBER OF NODES"),
               counts_links = text_is(key, "NUMBER OF LINKS");
    if (text_is(key, "TOTAL OD FLOW"))
        return CURSOR_REFUSE(cursor, "this is TNTP's table of trips: the network is in *_net.tntp");
    if (!is_count && (counts_nodes || counts_links))
        return CURSOR_REFUSE(cursor, "<%s> needs a count", shown(key).text);
    if (counts_nodes)
        reader->nodes = count;
    if (counts_links) {
        reader->links = count;
        reader->links_line = cursor->number;
    }
    if (text_is(key, "FIRST THRU NODE") && count > 1 &&
        reader->reading->options->format == FORMAT_AUTO)
        account_doubt(reader->reading->account, cursor->number,
                      "took the zones below node %" PRIu64
                      " as ordinary vertices, though TNTP lets "
                      "no route pass through them (-f tntp says so)",
                      count);
    return check_promise(&cursor->source->problem, cursor->number, reader->nodes, reader->links);
}

// Titles are parted by tabs, or else by blanks. They are kept as `free_flow_time`, without a unit.
static void read_titles(struct tntp_reader *reader) {
    struct text rest = {reader->cursor.line.bytes + 1, reader->cursor.line.length - 1};
    const char delimiter = text_contains(text_trimmed(rest), '\t') ? '\t' : ' ';
    if (!has_letter(rest)) // a link that is commented out
        return;
    reader->title_count = 0;
    while (rest.length > 0 && reader->title_count < MOST_TNTP_COLUMNS) {
        const char *end = memchr(rest.bytes, delimiter, rest.length);
        struct text title = end ? text_between(rest.bytes, end) : rest;
        rest = text_between(title.bytes + title.length + (end != NULL), rest.bytes + rest.length);
        for (size_t at = 0; at < title.length; at++)
            if (title.bytes[at] == '(' || title.bytes[at] == ';')
                title.length = at;
        if (text_trimmed(title).length == 0)
            continue;
        reader->titles[reader->title_count] = shown(text_trimmed(title));
        for (char *at = reader->titles[reader->title_count++].text; *at; at++)
            *at = (char)(*at == ' ' ? '_' : lower_case(*at));
    }
}

static const char *title_of(const struct tntp_reader *reader, size_t column) {
    if (reader->title_count > 0)
        return column < reader->title_count ? reader->titles[column].text : "";
    return column + 1 < COUNT_OF(standard_columns) ? standard_columns[column] : "";
}

static size_t column_titled(const struct tntp_reader *reader, const char *name) {
    struct excerpt wanted = shown(text_of(name));
    for (char *at = wanted.text; *at; at++)
        *at = (char)(*at == ' ' ? '_' : *at);
    size_t column = 0;
    while (column < reader->width && !text_is(text_of(wanted.text), title_of(reader, column)))
        column++;
    return column;
}

static enum status choose_weight(struct tntp_reader *reader) {
    const struct reading *reading = reader->reading;
    const char *asked = reading->options->weight_column;
    // A comment with another count of words than the row is no header.
    if (reader->title_count != reader->width)
        reader->title_count = 0;
    const size_t usual =
        reading->options->weights == WEIGHTS_SIGNED ? COLUMN_OF_LENGTH : COLUMN_OF_CAPACITY;
    const char *name = asked ? asked : standard_columns[usual];
    uint64_t number;
    reader->weight_column =
        parse_count(text_of(name), &number) ? number - 1 : column_titled(reader, name);
    if (!reading->reads_weights)
        reader->weight_column = SIZE_MAX;
    else if (reader->weight_column < COLUMN_OF_CAPACITY || reader->weight_column >= reader->width)
        return CURSOR_REFUSE(&reader->cursor,
                             "the links have no column '%s' beside their ends (--weight picks one, "
                             "--unweighted none)",
                             shown(text_of(name)).text);
    account_for_weights(reading, true,
                        reading->reads_weights ? title_of(reader, reader->weight_column) : "");
    for (size_t column = COLUMN_OF_CAPACITY; column < reader->width; column++)
        if (column != reader->weight_column && title_of(reader, column)[0] != '\0')
            account_choice(reading->account, CHOICE_UNUSED, "%s", title_of(reader, column));
    return STATUS_OK;
}

static enum status read_node(struct tntp_reader *reader, struct text word, vertex_t *node) {
    uint64_t number;
    if (!parse_count(word, &number) || number >= NO_VERTEX)
        return CURSOR_REFUSE(&reader->cursor, "'%s' is no node's number", shown(word).text);
    *node = (vertex_t)number;
    return STATUS_OK;
}

static enum status read_link(struct tntp_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    const char *semicolon = memchr(cursor->line.bytes, ';', cursor->line.length);
    const struct text row =
        text_trimmed(semicolon ? text_between(cursor->line.bytes, semicolon) : cursor->line);
    if (reader->edges.count == 0) {
        for (struct text rest = row; rest.length > 0; take_word(&rest))
            reader->width++;
        reader->has_semicolons = semicolon != NULL;
        TRY(choose_weight(reader));
    }
    struct vertex_pair ends = {0};
    struct text rest = row, weight_text = {0};
    TRY(read_node(reader, take_word(&rest), &ends.from));
    TRY(read_node(reader, take_word(&rest), &ends.to));
    size_t width = 2;
    for (; rest.length > 0; width++) {
        const struct text field = take_word(&rest);
        weight_text = width == reader->weight_column ? field : weight_text;
    }
    const bool may_be_cut =
        !semicolon && reader->has_semicolons && reader->weight_column == width - 1;
    const struct text after =
        text_trimmed(text_between(semicolon ? semicolon + 1 : row.bytes + row.length,
                                  cursor->line.bytes + cursor->line.length));
    if (width != reader->width || may_be_cut || (after.length > 0 && after.bytes[0] != '~'))
        return CURSOR_REFUSE(cursor, "this link is not like the first, which has %zu fields%s",
                             reader->width, reader->has_semicolons ? " and a ';'" : "");
    struct decimal weight = {1, 0};
    if (reader->reading->reads_weights)
        TRY(read_weight(reader->reading->options->weights, weight_text, '.',
                        cursor_report(cursor, reader->reading), &weight));
    return edge_list_push(&reader->edges, ends, weight);
}

// The nodes are 1 to their count, unless the links use other numbers, as some networks do.
static enum status name_nodes(struct tntp_reader *reader) {
    struct names *names = reader->reading->facts->names;
    struct vertex_pair *ends = reader->edges.ends;
    bool are_in_range = true;
    for (size_t link = 0; link < reader->edges.count; link++)
        are_in_range &= MAX(ends[link].from - 1, ends[link].to - 1) < reader->nodes;
    if (are_in_range)
        names_number(names, (vertex_t)reader->nodes);
    for (size_t end = 0; end < 2 * reader->edges.count; end++) {
        vertex_t *node = end % 2 ? &ends[end / 2].to : &ends[end / 2].from;
        char digits[NUMBER_ROOM];
        if (are_in_range)
            --*node;
        else
            TRY(names_add(names, text_between(digits, format_unsigned(digits, *node)), node));
    }
    if (reader->nodes > 0 && names_count(names) != reader->nodes)
        account_doubt(reader->reading->account, 0,
                      "the nodes are not 1 to %" PRIu64 ", as promised; took the %" PRIu32
                      " that the links name",
                      reader->nodes, names_count(names));
    return STATUS_OK;
}

static enum status read_network(struct tntp_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    for (;;) {
        TRY(cursor_next_line(cursor, "#%"));
        if (cursor->ended)
            break;
        const char first = cursor->line.bytes[0];
        if (first == '~' && reader->edges.count == 0)
            read_titles(reader);
        else if (first == '<' && reader->edges.count == 0)
            TRY(read_metadata(reader));
        else if (first != '~')
            TRY(read_link(reader));
    }
    if (reader->links_line > 0)
        TRY(check_edge_promise(reader->reading, reader->links_line, reader->links,
                               reader->edges.count));
    else if (reader->edges.count == 0)
        return CURSOR_REFUSE(cursor, "the file ends before any link: is it cut off?");
    TRY(name_nodes(reader));
    reader->reading->facts->orientation = ORIENTATION_DIRECTED;
    return reading_deliver(reader->reading, &reader->edges);
}

static enum status read_tntp(struct reading *reading) {
    struct tntp_reader reader = {reading, .cursor.source = reading->source};
    const enum status status = read_network(&reader);
    edge_list_free(&reader.edges);
    return status;
}

static enum status recognise_tntp(const struct opening *opening, enum verdict *verdict) {
    enum {
        MOST_LINES = 100
    };
    static const char *const keys[] = {"<NUMBER OF ZONES>", "<NUMBER OF NODES>",
                                       "<NUMBER OF LINKS>", "<FIRST THRU NODE>",
                                       "<END OF METADATA>"};
    struct line_cursor cursor = {opening->source, .only_peeks = true};
    size_t known = 0;
    do {
        TRY(cursor_next_line(&cursor, "#%"));
        for (size_t key = 0; key < COUNT_OF(keys); key++)
            known += text_starts_with(cursor.line, keys[key]);
    } while (cursor.number < MOST_LINES &&
             (text_starts_with(cursor.line, "<") || text_starts_with(cursor.line, "~")));
    if (known > 1 || (known == 1 && cursor.ended))
        *verdict = VERDICT_SURE;
    return STATUS_OK;
}

const struct format_entry tntp_format = {"TNTP", .recognise = recognise_tntp, .read = read_tntp};
