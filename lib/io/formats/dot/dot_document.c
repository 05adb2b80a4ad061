#include "io/formats/dot/dot_document.h"

#include "base/memory.h"

// Whether one more item fits an array whose indexes have 32 bits.
static enum status make_room(void *array_address, size_t *room, size_t count, size_t size) {
    if (count >= MAX_EDGES)
        return STATUS_TOO_LARGE;
    return count < *room || memory_reserve(array_address, room, count + 1, size) ? STATUS_OK
                                                                                 : STATUS_NO_MEMORY;
}

enum status dot_spans_push(struct dot_spans *spans, struct dot_span span) {
    TRY(make_room(&spans->items, &spans->room, spans->count, sizeof span));
    spans->items[spans->count++] = span;
    return STATUS_OK;
}

enum status dot_document_add_piece(struct dot_document *document, struct dot_piece piece) {
    if (piece.text.end - piece.text.begin > UINT32_MAX)
        return STATUS_TOO_LARGE;
    TRY(make_room(&document->pieces, &document->piece_room, document->piece_count, sizeof piece));
    document->pieces[document->piece_count++] = piece;
    return STATUS_OK;
}

enum status dot_document_add_link(struct dot_document *document, struct dot_link link) {
    TRY(make_room(&document->links, &document->link_room, document->link_count, sizeof link));
    document->links[document->link_count++] = link;
    return STATUS_OK;
}

enum status dot_document_spell(struct dot_document *document, vertex_t vertex,
                               struct dot_span spelling) {
    return vertex < document->spellings.count ? STATUS_OK
                                              : dot_spans_push(&document->spellings, spelling);
}

void dot_document_free(struct dot_document *document) {
    if (!document)
        return;
    memory_free(document->text);
    memory_free(document->pieces);
    memory_free(document->links);
    memory_free(document->spellings.items);
    memory_free(document->ports.items);
    memory_free(document);
}
