#include "io/writers/labels.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/formats/syntax/references.h"
#include "io/number/number.h"
#include "io/table/spelling.h"
#include "io/writers/quoting.h"

enum {
    LABELS_PER_TASK = 1 << 15
};

// The most bytes that a name of this length takes when it is spelled.
#define SPELLED_ROOM(length) (REFERENCE_ROOM * (length) + 2)

// Within quotes Graphviz has no escape for a backslash before a quote, a line end or the name's
// end, and it loses a line end that stands alone between such marks. Two backslashes there would
// read back as one.
static bool defies_dot_quotes(struct text name, size_t at) {
    if (name.bytes[at] != '\\' && name.bytes[at] != '\n')
        return false;
    if (at + 1 == name.length)
        return true;
    const char next = name.bytes[at + 1];
    return next == '"' || next == '\\' ||
           (name.bytes[at] == '\\' && (next == '\n' || next == '\r'));
}

// What quotes cannot hold is joined on as an HTML string, which has no escapes: "c:"+<\>+"".
static char *spell_for_dot(char *out, struct text name) {
    bool is_in_html = false;
    *out++ = '"';
    for (size_t at = 0; at <= name.length; at++) {
        if (is_in_html != (at < name.length && defies_dot_quotes(name, at))) {
            memcpy(out, is_in_html ? (char[]){'>', '+', '"'} : (char[]){'"', '+', '<'}, 3);
            out += 3;
            is_in_html = !is_in_html;
        }
        if (at < name.length && name.bytes[at] == '"')
            *out++ = '\\';
        if (at < name.length)
            *out++ = name.bytes[at];
    }
    *out++ = '"';
    return out;
}

static char *quote(char *out, struct text name) {
    *out++ = '"';
    for (size_t i = 0; i < name.length; i++) {
        if (name.bytes[i] == '"')
            *out++ = '"';
        *out++ = name.bytes[i];
    }
    *out++ = '"';
    return out;
}

struct label_job {
    const struct names *names;
    enum label_style style;
    enum name_mix mix;
    char (*slots)[LABEL_SLOT];
    atomic_bool has_long_labels;
};

static char *spell(char *out, struct text name, const struct label_job *job) {
    if (job->style == LABELS_DOT)
        return spell_for_dot(out, name);
    if (job->style == LABELS_XML)
        return encode_references(out, name);
    if (needs_quotes(name) || (job->style == LABELS_LEADING && needs_quotes_at_line_start(name)) ||
        needs_quotes_in_mix(name, job->mix))
        return quote(out, name);
    memcpy(out, name.bytes, name.length);
    return out + name.length;
}

// Fills the slots of the short labels, and marks the others as long.
static void fill_slots(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct label_job *job = context;
    char digits[NAME_DIGITS_ROOM] = {0}, spelled[SPELLED_ROOM(LABEL_SLOT)] = {0};
    for (size_t vertex = begin; vertex < end; vertex++) {
        struct text label = job->style == LABELS_DIMACS
                                ? text_between(digits, format_unsigned(digits, vertex + 1))
                                : names_text(job->names, (vertex_t)vertex, digits);
        if (label.length < LABEL_SLOT && (label.bytes != digits || job->style == LABELS_DOT))
            label = text_between(spelled, spell(spelled, label, job));
        if (label.length < LABEL_SLOT)
            memcpy(job->slots[vertex], label.bytes, LABEL_SLOT);
        else if (!atomic_load(&job->has_long_labels))
            atomic_store(&job->has_long_labels, true);
        job->slots[vertex][LABEL_SLOT - 1] = (char)MIN(label.length, (size_t)LABEL_SLOT);
    }
}

static enum status store_long_labels(const struct label_job *job, struct labels *labels) {
    const struct names *names = job->names;
    size_t used = 0, room = 0;
    for (vertex_t vertex = 0; vertex < names_count(names); vertex++) {
        if (labels->slots[vertex][LABEL_SLOT - 1] != LABEL_SLOT)
            continue;
        char digits[NAME_DIGITS_ROOM];
        const struct text name = names_text(names, vertex, digits);
        if (!memory_reserve(&labels->long_bytes, &room, used + SPELLED_ROOM(name.length), 1))
            return STATUS_NO_MEMORY;
        char *out = labels->long_bytes + used;
        const uint64_t offset = used;
        const uint32_t length = (uint32_t)(spell(out, name, job) - out);
        memcpy(labels->slots[vertex], &offset, sizeof offset);
        memcpy(labels->slots[vertex] + sizeof offset, &length, sizeof length);
        labels->room = MAX(labels->room, length);
        used += length;
    }
    return STATUS_OK;
}

static enum name_mix mix_of(const struct names *names) {
    char digits[NAME_DIGITS_ROOM];
    bool has_number = false, has_word = false;
    for (vertex_t vertex = 0; vertex < names_count(names) && !(has_number && has_word); vertex++) {
        const struct text name = names_text(names, vertex, digits);
        has_number |= is_integer(name);
        has_word = has_word || (!is_gap_mark(name) && !is_number(name));
    }
    return !has_number ? MIX_NO_INTEGERS : has_word ? MIX_INTEGERS_AND_WORDS : MIX_NUMBERS_ALONE;
}

enum status labels_build(const struct names *names, enum label_style style, struct labels *labels) {
    *labels = (struct labels){memory_array(names_count(names), LABEL_SLOT), NULL, LABEL_SLOT};
    if (!labels->slots)
        return STATUS_NO_MEMORY;
    const bool is_table = style == LABELS_LEADING || style == LABELS_TRAILING;
    struct label_job job = {names, style,
                            is_table && names_have_text(names) ? mix_of(names) : MIX_NO_INTEGERS,
                            labels->slots, false};
    parallel_ranges(names_count(names), LABELS_PER_TASK, fill_slots, &job);
    const enum status status =
        atomic_load(&job.has_long_labels) ? store_long_labels(&job, labels) : STATUS_OK;
    if (status != STATUS_OK)
        labels_free(labels);
    return status;
}

bool labels_depend_on_place(const struct names *names) {
    char digits[NAME_DIGITS_ROOM];
    for (vertex_t vertex = 0; names_have_text(names) && vertex < names_count(names); vertex++) {
        const struct text name = names_text(names, vertex, digits);
        if (needs_quotes_at_line_start(name))
            return true;
    }
    return false;
}

void labels_free(struct labels *labels) {
    memory_free(labels->slots);
    memory_free(labels->long_bytes);
    *labels = (struct labels){0};
}

char *label_copy_long(const struct labels *labels, vertex_t vertex, char *out) {
    uint64_t offset;
    uint32_t length;
    memcpy(&offset, labels->slots[vertex], sizeof offset);
    memcpy(&length, labels->slots[vertex] + sizeof offset, sizeof length);
    memcpy(out, labels->long_bytes + offset, length);
    return out + length;
}
