// The pairs are numbered through all rows and cut into equal tasks, however long the rows are.
// Within a row the text between one varying label and the next never changes, so a line costs two
// copies of a fixed size.
#include "io/writers/pair_writer.h"

#include <inttypes.h>

enum {
    MOST_TASK_PAIRS = 1 << 14,
    LEAST_TASK_PAIRS = 1 << 12,
    TASK_BYTES = 1 << 20,
    PAIRS_AT_ONCE = 1 << 9, // for which room is reserved
    TASKS_PER_REPORT = 64,
    GROUP = 4,
    SHORT_GLUE = 8,
    MEDIUM_GLUE = 16,
    LONG_GLUE = 64,
    LONGEST_QUICK_LABEL = 256,
};

struct pair_listing {
    const struct pair_writer *writer;
    const struct pair_rows *rows;
    bool owner_is_target;
    size_t task_pairs;
};

// The end of one line and the start of the next.
struct glue {
    char bytes[2 * LONG_GLUE + LONGEST_QUICK_LABEL];
    size_t length, ending_length;
};

static char *put_text(char *out, struct text text) {
    if (text.length > 0)
        memcpy(out, text.bytes, text.length);
    return out + text.length;
}

// False if the names are too long for it.
static bool make_glue(const struct pair_listing *listing, vertex_t owner, struct glue *glue) {
    const struct edge_writer *writer = &listing->writer->edges;
    if (MAX(writer->from.room, writer->to.room) > LONGEST_QUICK_LABEL)
        return false;
    char *out = glue->bytes;
    if (listing->owner_is_target)
        out = label_copy(&writer->to, owner, put_text(out, writer->joint));
    out = put_text(out, writer->closing);
    glue->ending_length = (size_t)(out - glue->bytes);
    out = put_text(out, writer->opening);
    if (!listing->owner_is_target)
        out = put_text(label_copy(&writer->from, owner, out), writer->joint);
    glue->length = (size_t)(out - glue->bytes);
    return glue->length <= LONG_GLUE;
}

// Puts GROUP labels, each followed by the glue, if all are shorter than a word; else returns NULL.
// All loads come before the stores, for whose addresses they would otherwise have to wait.
static ALWAYS_INLINE char *put_short_group(char *out, char (*slots)[LABEL_SLOT],
                                           const vertex_t *vertices, const char *glue,
                                           size_t glue_room, size_t glue_length) {
    uint64_t words[GROUP];
    size_t lengths[GROUP], all_lengths = 0;
    for (size_t i = 0; i < GROUP; i++) {
        memcpy(&words[i], slots[vertices[i]], sizeof words[i]);
        all_lengths |= lengths[i] = (unsigned char)slots[vertices[i]][LABEL_SLOT - 1];
    }
    if (all_lengths >= sizeof *words)
        return NULL;
    for (size_t i = 0; i < GROUP; i++) {
        memcpy(out, &words[i], sizeof words[i]);
        memcpy(out + lengths[i], glue, glue_room);
        out += lengths[i] + glue_length;
    }
    return out;
}

static ALWAYS_INLINE char *put_lines(char *out, const struct labels *labels,
                                     const struct glue *glue, size_t glue_room,
                                     const vertex_t *vertices, size_t count) {
    // Local copies, which the bytes written cannot alias.
    char(*const slots)[LABEL_SLOT] = labels->slots;
    const size_t length = glue->length, start_length = length - glue->ending_length;
    char bytes[LONG_GLUE];
    memcpy(bytes, glue->bytes, glue_room);
    memcpy(out, glue->bytes + glue->ending_length, glue_room);
    out += start_length;
    size_t done = 0;
    for (; done + GROUP <= count; done += GROUP) {
        char *end = put_short_group(out, slots, vertices + done, bytes, glue_room, length);
        if (!end)
            break;
        out = end;
    }
    for (; done < count; done++) {
        out = label_copy(labels, vertices[done], out);
        memcpy(out, bytes, glue_room);
        out += length;
    }
    return out - start_length;
}

static void put_row(const struct pair_listing *listing, struct buffer *buffer, vertex_t owner,
                    const vertex_t *vertices, size_t count) {
    const struct edge_writer *writer = &listing->writer->edges;
    struct glue glue;
    if (!make_glue(listing, owner, &glue)) {
        for (size_t i = 0; i < count; i++)
            write_pair(writer, buffer,
                       listing->owner_is_target ? (struct vertex_pair){vertices[i], owner}
                                                : (struct vertex_pair){owner, vertices[i]});
        return;
    }
    const struct labels *labels = listing->owner_is_target ? &writer->from : &writer->to;
    for (size_t begin = 0; begin < count; begin += PAIRS_AT_ONCE) {
        const size_t lines = MIN(count - begin, (size_t)PAIRS_AT_ONCE);
        char *out = buffer_reserve(buffer, (lines + 1) * (labels->room + glue.length) + LONG_GLUE);
        if (!out)
            return;
        if (glue.length <= SHORT_GLUE)
            out = put_lines(out, labels, &glue, SHORT_GLUE, vertices + begin, lines);
        else if (glue.length <= MEDIUM_GLUE)
            out = put_lines(out, labels, &glue, MEDIUM_GLUE, vertices + begin, lines);
        else
            out = put_lines(out, labels, &glue, LONG_GLUE, vertices + begin, lines);
        buffer_commit(buffer, out);
    }
}

static size_t row_of_pair(const struct pair_rows *rows, uint64_t pair) {
    size_t row = 0;
    for (size_t left = rows->count; left > 1; left -= left / 2)
        if (rows->starts[row + left / 2] <= pair)
            row += left / 2;
    return row;
}

static void put_task(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct pair_listing *listing = context;
    const struct pair_rows *rows = listing->rows;
    vertex_t vertices[MOST_TASK_PAIRS];
    uint64_t pair = index * listing->task_pairs;
    const uint64_t end = MIN(pair + listing->task_pairs, rows->starts[rows->count]);
    if (index % TASKS_PER_REPORT == 0)
        monitor_progress(listing->writer->monitor, "%" PRIu64 " pairs written",
                         listing->writer->written + pair);
    for (size_t row = row_of_pair(rows, pair); pair < end && !buffer->failed; row++) {
        const size_t count = MIN(rows->starts[row + 1], end) - pair;
        if (count == 0)
            continue;
        rows->fetch(rows->context, row,
                    (struct row_window){pair - rows->starts[row], count, vertices});
        put_row(listing, buffer, rows->owners[row], vertices, count);
        pair += count;
    }
}

void write_pair_rows(struct pair_writer *writer, const struct pair_rows *rows,
                     bool owner_is_target) {
    const size_t fitting = TASK_BYTES / (writer->edges.from.room + writer->edges.to.room);
    const uint64_t count = rows->starts[rows->count];
    struct pair_listing listing = {
        writer, rows, owner_is_target,
        MAX(MIN(fitting, (size_t)MOST_TASK_PAIRS), (size_t)LEAST_TASK_PAIRS)};
    output_parallel(writer->output, divide_up(count, listing.task_pairs), put_task, &listing);
    writer->written += count;
}
