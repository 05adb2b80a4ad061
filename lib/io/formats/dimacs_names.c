#include "io/formats/dimacs_names.h"

#include "base/memory.h"

#include <inttypes.h>

static const char announcement[] = "c edgekit vertex names";

void write_dimacs_names(struct buffer *buffer, const struct names *names) {
    buffer_put_string(buffer, announcement);
    buffer_put_char(buffer, '\n');
    for (vertex_t vertex = 0; vertex < names_count(names); vertex++) {
        char digits[NAME_DIGITS_ROOM];
        const struct text name = names_text(names, vertex, digits);
        buffer_put_string(buffer, "c ");
        buffer_put_number(buffer, vertex + 1, 0);
        buffer_put_string(buffer, " \"");
        char *out = buffer_reserve(buffer, 2 * name.length);
        if (!out)
            return;
        for (size_t i = 0; i < name.length; i++) {
            const char byte = name.bytes[i];
            if (strchr("\"\\\n", byte))
                *out++ = '\\';
            *out++ = (char)(byte == '\n' ? 'n' : byte);
        }
        buffer_commit(buffer, out);
        buffer_put_string(buffer, "\"\n");
    }
}

// Reads `c NUMBER "NAME"` into `spelled`, which has room for the line.
static bool parse_name_line(struct text line, uint64_t number, char *spelled, struct text *name) {
    uint64_t found;
    if (!text_is(take_word(&line), "c") || !parse_count(take_word(&line), &found) ||
        found != number)
        return false;
    line = text_trimmed(line);
    if (line.length < 2 || line.bytes[0] != '"' || line.bytes[line.length - 1] != '"')
        return false;
    *name = (struct text){spelled, 0};
    for (size_t i = 1; i + 1 < line.length; i++) {
        const bool is_escape = line.bytes[i] == '\\';
        const char byte = line.bytes[i += is_escape];
        spelled[name->length++] = (char)(is_escape && byte == 'n' ? '\n' : byte);
    }
    return name->length <= MAX_NAME_BYTES && !text_contains(*name, '\0');
}

static enum status read_next_name(struct source *source, struct names *names, char **spelled,
                                  size_t *room) {
    const vertex_t expected = names_count(names);
    size_t offset = 0;
    struct text line, name;
    TRY(source_peek_line(source, &offset, &line));
    if (!memory_reserve(spelled, room, line.length + 1, 1))
        return STATUS_NO_MEMORY;
    if (!line.bytes || !parse_name_line(line, (uint64_t)expected + 1, *spelled, &name))
        return problem_set(&source->problem, source->line,
                           "the name of vertex %" PRIu32 " should stand here, as c NUMBER \"NAME\"",
                           expected + 1);
    vertex_t vertex;
    TRY(names_add(names, name, &vertex));
    if (vertex != expected)
        return problem_set(&source->problem, source->line, "two vertices have the same name");
    source_skip_lines(source, offset);
    return STATUS_OK;
}

enum status read_dimacs_names(struct source *source, vertex_t count, struct names *names) {
    size_t offset = 0, room = 0;
    struct text line;
    TRY(source_peek_line(source, &offset, &line));
    if (!text_is(text_trimmed(line), announcement)) {
        names_number(names, count);
        return STATUS_OK;
    }
    source_skip_lines(source, offset);
    char *spelled = NULL;
    enum status status = STATUS_OK;
    while (status == STATUS_OK && names_count(names) < count)
        status = read_next_name(source, names, &spelled, &room);
    memory_free(spelled);
    return status;
}
