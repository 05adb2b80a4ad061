// Makefile rules, as gcc -MM writes them: an arc from each target to each of its prerequisites.
// Nothing is expanded, so a rule that needs make's variables is refused.
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/formats/make/row_likeness.h"
#include "io/lines/line_cursor.h"

struct make_reader {
    struct reading *reading;
    struct line_cursor cursor;
    struct names *names; // the reader's own, until it is sure that these are rules
    struct edge_list arcs;
    struct vertex_list targets; // of the present rule
    char *text;                 // the present line, joined with those that continue it
    size_t length, room;
    bool starts_with_tab;
    uint64_t first_pattern_line;
    struct row_likeness rows;
};

static enum status join_lines(struct make_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    reader->length = 0;
    for (bool continues = true; continues;) {
        const bool is_first = reader->length == 0;
        TRY(cursor_any_line(cursor));
        if (cursor->ended)
            return is_first
                       ? STATUS_OK
                       : CURSOR_REFUSE(cursor, "the file ends after a backslash: is it cut off?");
        const struct text line = cursor->line;
        if (text_contains(line, '\0'))
            return CURSOR_REFUSE(cursor, "a NUL byte, which no text holds");
        if (is_first)
            reader->starts_with_tab = cursor->starts_with_tab;
        continues = line.length > 0 && line.bytes[line.length - 1] == '\\';
        if (continues)
            compare_continued_line(&reader->rows, line, cursor->starts_with_tab);
        if (!memory_reserve(&reader->text, &reader->room, reader->length + line.length + 2, 1))
            return STATUS_NO_MEMORY;
        memcpy(reader->text + reader->length, line.bytes, line.length);
        reader->length += line.length + !continues;
        reader->text[reader->length - 1] = ' ';
    }
    reader->text[reader->length] = '\0';
    return STATUS_OK;
}

// The colon of C:\ or C:/ belongs to its word.
static bool is_mark(const char *at, const char *word) {
    if (*at == ':')
        return at != word + 1 || !is_letter(*word) || (at[1] != '\\' && at[1] != '/');
    return *at == '|' || *at == ';' || *at == '#' || *at == '=';
}

// Takes a word and undoes its escapes, or takes a mark. `*mark` is 0 for a word.
static struct text take_make_word(char **rest, char *mark) {
    char *at = *rest;
    while (is_blank(*at))
        at++;
    char *const word = at;
    char *out = word;
    *mark = (char)(is_mark(at, at) ? *at++ : 0);
    for (; !*mark && *at != '\0' && !is_blank(*at) && !is_mark(at, word); at++) {
        at += (*at == '\\' && (at[1] == ' ' || at[1] == '#' || at[1] == ':')) ||
              (at[0] == '$' && at[1] == '$');
        *out++ = *at;
    }
    *rest = at;
    return text_between(word, out);
}

// What a line holds before its comment or recipe.
struct rule_survey {
    bool has_colon, assigns, expands, is_pattern;
};

static struct rule_survey survey(const char *at) {
    struct rule_survey survey = {0};
    for (; *at != '\0' && *at != '#' && *at != ';'; at++) {
        survey.has_colon |= *at == ':';
        survey.assigns |= *at == '=';
        survey.expands |= *at == '$' && at[1] != '$';
        survey.is_pattern |= *at == '%' && !survey.has_colon;
        at += at[1] != '\0' && (*at == '\\' || *at == '$');
    }
    return survey;
}

// .PHONY and its like say something about their prerequisites, but do not need them.
static bool is_special_target(struct text word) {
    for (size_t at = 1; at < word.length; at++)
        if ((word.bytes[at] < 'A' || word.bytes[at] > 'Z') && word.bytes[at] != '_')
            return false;
    return word.length > 2 && word.bytes[0] == '.';
}

static enum status add_word(struct make_reader *reader, struct text word, bool is_target) {
    vertex_t vertex = 0;
    TRY(add_checked_name(reader->reading, reader->names, word, reader->cursor.number, &vertex));
    if (is_target)
        return vertex_list_push(&reader->targets, vertex);
    for (size_t i = 0; i < reader->targets.count; i++)
        TRY(edge_list_push(&reader->arcs, (struct vertex_pair){reader->targets.items[i], vertex},
                           (struct decimal){1, 0}));
    return STATUS_OK;
}

static enum status read_rule(struct make_reader *reader) {
    reader->targets.count = 0;
    bool is_past_colon = false;
    for (char *rest = reader->text, mark;;) {
        const struct text word = take_make_word(&rest, &mark);
        if (mark == ';' || mark == '#' || (!mark && word.length == 0))
            break;
        if (mark == ':' && (is_past_colon || reader->targets.count == 0))
            return CURSOR_REFUSE(&reader->cursor,
                                 "a rule is TARGET...: PREREQUISITE..., with one colon");
        if (mark == ':') {
            is_past_colon = true;
            rest += *rest == ':';
        } else if (!is_past_colon && is_special_target(word)) {
            return STATUS_OK;
        } else if (!mark && !text_is(word, "&")) {
            TRY(add_word(reader, word, !is_past_colon));
        }
    }
    if (!is_past_colon)
        return CURSOR_REFUSE(&reader->cursor, "a rule needs a colon after its targets");
    return STATUS_OK;
}

static enum status read_line(struct make_reader *reader) {
    const struct text line = text_trimmed((struct text){reader->text, reader->length});
    if (line.length == 0 || line.bytes[0] == '#')
        return STATUS_OK;
    const struct rule_survey found = survey(reader->text);
    const bool is_rule =
        !(reader->starts_with_tab && reader->rows.rules > 0) && !found.assigns && !found.is_pattern;
    compare_with_rows(&reader->rows, line, is_rule, reader->starts_with_tab);
    if (!is_rule) {
        if (!reader->starts_with_tab && !found.assigns && reader->first_pattern_line == 0)
            reader->first_pattern_line = reader->cursor.number;
        return STATUS_OK;
    }
    if (!found.has_colon)
        return CURSOR_REFUSE(&reader->cursor, "'%s' is no rule, recipe or assignment",
                             shown(line).text);
    if (found.expands)
        return CURSOR_REFUSE(&reader->cursor,
                             "a rule has a variable, which is not expanded (make -pn prints the "
                             "rules without them)");
    return read_rule(reader);
}

static enum status read_rules(struct make_reader *reader) {
    if (!reader->names)
        return STATUS_NO_MEMORY;
    for (;;) {
        TRY(join_lines(reader));
        if (reader->cursor.ended || (reader->cursor.only_peeks && reader->rows.has_plain_row))
            return STATUS_OK;
        TRY(read_line(reader));
    }
}

static enum status deliver(struct make_reader *reader) {
    struct reading *reading = reader->reading;
    TRY(refuse_any_weight_column(reading, "a Makefile"));
    if (reader->first_pattern_line > 0)
        account_doubt(reading->account, reader->first_pattern_line,
                      "skipped a pattern rule, which names no files (make -pn prints the rules "
                      "that it makes)");
    account_for_weights(reading, false, "");
    struct names *unused = reading->facts->names;
    reading->facts->names = reader->names;
    reader->names = unused;
    reading->facts->orientation = ORIENTATION_DIRECTED;
    return reading_deliver(reading, &reader->arcs);
}

static void release(struct make_reader *reader) {
    names_free(reader->names);
    edge_list_free(&reader->arcs);
    memory_free(reader->targets.items);
    memory_free(reader->text);
}

static enum status read_make(struct reading *reading) {
    struct make_reader reader = {reading, .cursor.source = reading->source, .names = names_new()};
    enum status status = read_rules(&reader);
    if (status == STATUS_OK)
        status = deliver(&reader);
    release(&reader);
    return status;
}

static enum status has_chain(const struct make_reader *reader, bool *found) {
    const struct edge_list *arcs = &reader->arcs;
    bool *is_target = memory_zeroed(names_count(reader->names), sizeof *is_target);
    if (!is_target)
        return STATUS_NO_MEMORY;
    *found = false;
    for (size_t arc = 0; arc < arcs->count; arc++)
        is_target[arcs->ends[arc].from] = true;
    for (size_t arc = 0; arc < arcs->count; arc++)
        *found |= is_target[arcs->ends[arc].to];
    memory_free(is_target);
    return STATUS_OK;
}

static enum status deliver_if_convincing(struct make_reader *reader, struct attempt *attempt) {
    bool is_chained;
    TRY(has_chain(reader, &is_chained));
    const enum likeness_verdict verdict = judge_likeness(&reader->rows, is_chained);
    if (verdict == PROBABLY_RULES)
        account_doubt(reader->reading->account, 0,
                      "read as rules of a Makefile, in which numbers are vertices and no weights "
                      "(-f make says so)");
    if (verdict == PROBABLY_ROWS)
        account_doubt(reader->reading->account, 0,
                      "read as an edge list, though the lines could be rules of a Makefile "
                      "(-f make or -f edges decides)");
    attempt->was_read = verdict >= PROBABLY_RULES;
    return attempt->was_read ? deliver(reader) : STATUS_OK;
}

static enum status confirm_make(struct reading *reading, struct attempt *attempt) {
    if (reading->options->header != HEADER_AUTO || reading->options->weight_column)
        return STATUS_OK;
    struct source *source = reading->source;
    struct make_reader reader = {reading, {source, .only_peeks = true}, .names = names_new()};
    enum status status = read_rules(&reader);
    if (status == STATUS_OK) {
        status = deliver_if_convincing(&reader, attempt);
    } else if (status == STATUS_FAILED && source->problem.line > 0) {
        if (reader.rows.rules > 2 || reader.rows.has_file_names)
            problem_set(&attempt->near_miss, source->problem.line,
                        "it starts like a Makefile, but %s (-f edges reads it as an edge list)",
                        source->problem.text);
        source->problem = (struct problem){0};
        status = STATUS_OK;
    }
    release(&reader);
    return status;
}

static enum status recognise_make(const struct opening *opening, enum verdict *verdict) {
    for (struct text rest = opening_line(opening); rest.length > 0;) {
        const struct text word = take_word(&rest);
        if (word.bytes[word.length - 1] == ':' || (rest.length == 0 && text_is(word, "\\")))
            *verdict = VERDICT_POSSIBLE;
    }
    return STATUS_OK;
}

const struct format_entry make_format = {"a Makefile", .recognise = recognise_make,
                                         .read = read_make, .confirm = confirm_make};
