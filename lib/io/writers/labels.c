#include "io/writers/labels.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/number.h"
#include "io/writers/quoting.h"

enum {
    LABELS_PER_TASK = 1 << 15
};

// Needs twice the name's length, and two bytes more.
static char *spell(char *out, struct text name, enum label_style style) {
    if (style != LABELS_DOT && !needs_quotes(name) &&
        !(style == LABELS_LEADING && needs_quotes_at_line_start(name))) {
        memcpy(out, name.bytes, name.length);
        return out + name.length;
    }
    *out++ = '"';
    for (size_t i = 0; i < name.length; i++) {
        if (style == LABELS_DOT && (name.bytes[i] == '"' || name.bytes[i] == '\\'))
            *out++ = '\\';
        else if (name.bytes[i] == '"')
            *out++ = '"';
        *out++ = name.bytes[i];
    }
    *out++ = '"';
    return out;
}

struct label_job {
    const struct names *names;
    enum label_style style;
    char (*slots)[LABEL_SLOT];
    atomic_bool has_long_labels;
};

// Fills the slots of the short labels, and marks the others as long.
static void fill_slots(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct label_job *job = context;
    char digits[NAME_DIGITS_ROOM] = {0}, spelled[2 * LABEL_SLOT + 2] = {0};
    for (size_t vertex = begin; vertex < end; vertex++) {
        struct text label = job->style == LABELS_DIMACS
                                ? text_between(digits, format_unsigned(digits, vertex + 1))
                                : names_text(job->names, (vertex_t)vertex, digits);
        if (label.length < LABEL_SLOT && (label.bytes != digits || job->style == LABELS_DOT))
            label = text_between(spelled, spell(spelled, label, job->style));
        if (label.length < LABEL_SLOT)
            memcpy(job->slots[vertex], label.bytes, LABEL_SLOT);
        else if (!atomic_load(&job->has_long_labels))
            atomic_store(&job->has_long_labels, true);
        job->slots[vertex][LABEL_SLOT - 1] = (char)MIN(label.length, (size_t)LABEL_SLOT);
    }
}

static enum status store_long_labels(const struct names *names, enum label_style style,
                                     struct labels *labels) {
    size_t used = 0, room = 0;
    for (vertex_t vertex = 0; vertex < names_count(names); vertex++) {
        if (labels->slots[vertex][LABEL_SLOT - 1] != LABEL_SLOT)
            continue;
        char digits[NAME_DIGITS_ROOM];
        const struct text name = names_text(names, vertex, digits);
        if (!memory_reserve(&labels->long_bytes, &room, used + 2 * name.length + 2, 1))
            return STATUS_NO_MEMORY;
        char *out = labels->long_bytes + used;
        const uint64_t offset = used;
        const uint32_t length = (uint32_t)(spell(out, name, style) - out);
        memcpy(labels->slots[vertex], &offset, sizeof offset);
        memcpy(labels->slots[vertex] + sizeof offset, &length, sizeof length);
        labels->room = MAX(labels->room, length);
        used += length;
    }
    return STATUS_OK;
}

enum status labels_build(const struct names *names, enum label_style style, struct labels *labels) {
    *labels = (struct labels){memory_array(names_count(names), LABEL_SLOT), NULL, LABEL_SLOT};
    if (!labels->slots)
        return STATUS_NO_MEMORY;
    struct label_job job = {names, style, labels->slots, false};
    parallel_ranges(names_count(names), LABELS_PER_TASK, fill_slots, &job);
    const enum status status =
        atomic_load(&job.has_long_labels) ? store_long_labels(names, style, labels) : STATUS_OK;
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
