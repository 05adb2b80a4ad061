// The text is copied but for the statements that lose an edge. Such a statement gives way to one
// for each edge that it keeps, and one for each vertex that would otherwise vanish, leave a
// subgraph or come under other defaults.
#include "io/writers/kept_dot.h"

#include "base/memory.h"
#include "io/formats/dot/dot_document.h"
#include "io/text/text.h"

enum {
    LONGEST_BUFFERED_COPY = 1 << 16
};

struct dot_copy {
    struct output *output;
    const struct dot_document *document;
    const bool *keeps;
    size_t copied;      // the text before this offset is dealt with
    uint32_t *named_in; // by vertex: 1 plus the last passage whose output names it
    bool needs_blank;   // before the next statement
};

static void put_span(const struct dot_copy *copy, struct dot_span span) {
    const char *bytes = copy->document->text + span.begin;
    if (span.end - span.begin > LONGEST_BUFFERED_COPY)
        output_write(copy->output, bytes, span.end - span.begin);
    else
        buffer_put(&copy->output->pending, bytes, span.end - span.begin);
}

static void leave_out(struct dot_copy *copy, struct dot_span span) {
    put_span(copy, (struct dot_span){copy->copied, span.begin});
    copy->copied = span.end;
}

// We read a bare keyword as a name after an arrow, but at the start of a statement it needs quotes.
static void put_vertex(const struct dot_copy *copy, vertex_t vertex) {
    static const char *const keywords[] = {"graph", "digraph", "subgraph", "node",
                                           "edge",  "strict",  NULL};
    const struct dot_span span = copy->document->spellings.items[vertex];
    const struct text spelling = {copy->document->text + span.begin, span.end - span.begin};
    const char *quote = text_among(spelling, keywords) >= 0 ? "\"" : "";
    buffer_put_string(&copy->output->pending, quote);
    put_span(copy, span);
    buffer_put_string(&copy->output->pending, quote);
}

static void put_mention(const struct dot_copy *copy, struct dot_mention mention) {
    put_vertex(copy, mention.vertex);
    if (mention.port)
        put_span(copy, copy->document->ports.items[mention.port - 1]);
}

// Starts a statement that stands in for the piece.
static void begin_statement(struct dot_copy *copy, const struct dot_piece *piece) {
    if (copy->copied < piece->text.end) {
        leave_out(copy, piece->text);
        copy->needs_blank = !strchr(" \t\n", copy->document->text[piece->text.begin - 1]);
    }
    if (copy->needs_blank)
        buffer_put_char(&copy->output->pending, ' ');
    copy->needs_blank = true;
}

static void put_link(struct dot_copy *copy, const struct dot_piece *piece, struct dot_link link) {
    struct buffer *buffer = &copy->output->pending;
    begin_statement(copy, piece);
    put_mention(copy, link.tail);
    buffer_put_string(buffer, copy->document->directed ? " -> " : " -- ");
    put_mention(copy, link.head);
    if (piece->attributes_length > 0) {
        const size_t begin = piece->text.begin + piece->attributes_at;
        buffer_put_char(buffer, ' ');
        put_span(copy, (struct dot_span){begin, begin + piece->attributes_length});
    }
    buffer_put_char(buffer, ';');
}

static void preserve_vertex(struct dot_copy *copy, const struct dot_piece *piece, vertex_t vertex) {
    if (vertex < piece->first_dependent || copy->named_in[vertex] == piece->passage + 1)
        return;
    copy->named_in[vertex] = piece->passage + 1;
    begin_statement(copy, piece);
    put_vertex(copy, vertex);
    buffer_put_char(&copy->output->pending, ';');
}

// Takes the statement's padding along, and its line if nothing else is on it.
static void erase_statement(struct dot_copy *copy, struct dot_span span) {
    const char *text = copy->document->text;
    struct dot_span padded = span;
    while (padded.begin > copy->copied && is_blank(text[padded.begin - 1]))
        padded.begin--;
    while (is_blank(text[padded.end]))
        padded.end++;
    const bool starts_line = text[padded.begin - 1] == '\n', ends_line = text[padded.end] == '\n';
    if (ends_line)
        leave_out(copy, (struct dot_span){padded.begin, starts_line ? padded.end + 1 : span.end});
    else
        leave_out(copy, (struct dot_span){span.begin, padded.end});
    if (!ends_line && !strchr(" \t\n", text[span.begin - 1]))
        buffer_put_char(&copy->output->pending, ' ');
}

static void rewrite(struct dot_copy *copy, const struct dot_piece *piece) {
    const struct dot_link *links = copy->document->links + piece->first_link;
    if (piece->kind != PIECE_FLAT) {
        leave_out(copy, piece->text);
        buffer_put_char(&copy->output->pending, ';');
        copy->needs_blank = true;
    }
    for (size_t i = 0; i < piece->link_count && piece->kind != PIECE_ARROW; i++) {
        if (copy->keeps[links[i].edge]) {
            put_link(copy, piece, links[i]);
        } else if (piece->kind == PIECE_FLAT) {
            preserve_vertex(copy, piece, links[i].tail.vertex);
            preserve_vertex(copy, piece, links[i].head.vertex);
        }
    }
    if (copy->copied < piece->text.end)
        erase_statement(copy, piece->text);
}

// Notes the vertices of the edges that stay in the passage that starts here, and returns its end.
static size_t survey_passage(struct dot_copy *copy, size_t first) {
    const struct dot_document *document = copy->document;
    const uint32_t passage = document->pieces[first].passage;
    size_t end = first;
    for (; end < document->piece_count && document->pieces[end].passage == passage; end++) {
        const struct dot_piece *piece = &document->pieces[end];
        for (size_t i = 0; piece->kind == PIECE_FLAT && i < piece->link_count; i++) {
            const struct dot_link link = document->links[piece->first_link + i];
            if (copy->keeps[link.edge])
                copy->named_in[link.tail.vertex] = copy->named_in[link.head.vertex] = passage + 1;
        }
    }
    return end;
}

// For each link and one more, how many before it are dropped.
static void count_dropped(const struct dot_copy *copy, uint32_t *dropped) {
    dropped[0] = 0;
    for (size_t link = 0; link < copy->document->link_count; link++)
        dropped[link + 1] = dropped[link] + !copy->keeps[copy->document->links[link].edge];
}

enum status write_kept_dot(struct output *output, const struct dot_document *document,
                           const bool *keeps) {
    struct pool pool = {0};
    struct dot_copy copy = {output, document, keeps,
                            .named_in =
                                pool_zeroed(&pool, document->spellings.count, sizeof(uint32_t))};
    uint32_t *dropped = pool_array(&pool, document->link_count + 1, sizeof *dropped);
    if (pool.failed) {
        pool_release(&pool);
        return STATUS_NO_MEMORY;
    }
    count_dropped(&copy, dropped);
    for (size_t index = 0, surveyed = 0; index < document->piece_count; index++) {
        const struct dot_piece *piece = &document->pieces[index];
        if (index == surveyed)
            surveyed = survey_passage(&copy, index);
        if (dropped[piece->first_link + piece->link_count] > dropped[piece->first_link])
            rewrite(&copy, piece);
    }
    put_span(&copy, (struct dot_span){copy.copied, document->length});
    if (document->text[document->length - 1] != '\n')
        buffer_put_char(&output->pending, '\n');
    pool_release(&pool);
    return STATUS_OK;
}
