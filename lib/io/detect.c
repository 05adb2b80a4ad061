#include "io/detect.h"

#include "io/matrices/npy.h"

#define AS_NAME(constant, name, entry) name,
const char *const format_names[] = {"auto", EACH_FORMAT(AS_NAME) "dense", NULL};

#define AS_ENTRY(constant, name, entry) [constant] = &(entry),
static const struct format_entry *const entries[FORMAT_DENSE + 1] = {EACH_FORMAT(AS_ENTRY)};

const struct format_entry *entry_of_format(enum format format) {
    return entries[format];
}

enum status find_opening(struct source *source, struct opening *opening) {
    TRY(source_begin_text(source));
    *opening = (struct opening){.source = source, .first_number = source->line};
    for (size_t offset = 0;; opening->first_number++) {
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            return STATUS_OK;
        line = text_trimmed(line);
        if (line.length > 0 && line.bytes[0] != '#' && line.bytes[0] != '%') {
            opening->first_offset = (size_t)(line.bytes - source->bytes);
            opening->first_length = line.length;
            return STATUS_OK;
        }
    }
}

static enum status ask(const struct opening *opening, struct candidate candidate,
                       struct recognition *recognition) {
    const struct format_entry *entry = candidate.entry;
    const struct text line = opening_line(opening);
    enum verdict verdict = VERDICT_NO;
    // With a tab it is a row of names, odd as they are.
    if (entry->telltale && text_starts_with(line, entry->telltale) && !text_contains(line, '\t'))
        verdict = VERDICT_SURE;
    else if (entry->recognise)
        TRY(entry->recognise(opening, &verdict));
    if (verdict == VERDICT_POSSIBLE && recognition->possible_count < MOST_CANDIDATES)
        recognition->possible[recognition->possible_count++] = candidate;
    if (verdict != VERDICT_SURE)
        return STATUS_OK;
    if (!entry->read)
        return problem_set(&opening->source->problem, opening->first_number,
                           "this looks like %s, which is not read: %s (or give -f edges if it is "
                           "an edge list)",
                           entry->title, entry->advice);
    *recognition = (struct recognition){.sure = candidate.format};
    return STATUS_OK;
}

enum status recognise_format(struct source *source, struct recognition *recognition) {
    // The one binary format is told before the input is taken for text.
    bool is_npy;
    TRY(detect_npy(source, &is_npy));
    *recognition = (struct recognition){.sure = is_npy ? FORMAT_NPY : FORMAT_EDGES};
    if (is_npy)
        return STATUS_OK;
    TRY(source_begin_text(source));
    TRY(source_peek(source, START_BYTES));
    for (enum format format = FORMAT_EDGES; format < FORMAT_DENSE; format++)
        if (entries[format] && entries[format]->starts_as && entries[format]->starts_as(source)) {
            recognition->sure = format;
            return STATUS_OK;
        }
    struct opening opening;
    TRY(find_opening(source, &opening));
    for (enum format format = FORMAT_EDGES;
         format < FORMAT_DENSE && recognition->sure == FORMAT_EDGES; format++)
        TRY(ask(&opening, (struct candidate){format, entries[format]}, recognition));
    for (const struct format_entry *entry = foreign_formats;
         entry->title && recognition->sure == FORMAT_EDGES; entry++)
        TRY(ask(&opening, (struct candidate){FORMAT_AUTO, entry}, recognition));
    return STATUS_OK;
}

bool passes_for_other_format(struct text start) {
    char padded[START_BYTES + SOURCE_PADDING] = {0};
    struct source source = {.bytes = padded,
                            .length = MIN(start.length, (size_t)START_BYTES),
                            .ended = true,
                            .line = 1,
                            .is_text = true};
    memcpy(padded, start.bytes, source.length);
    struct recognition recognition = {.sure = FORMAT_EDGES};
    return recognise_format(&source, &recognition) == STATUS_FAILED ||
           recognition.sure != FORMAT_EDGES;
}
