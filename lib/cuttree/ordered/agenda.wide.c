#include "cuttree/ordered/agenda.h"

#include "base/threads.h"

enum {
    BATCH_SIZE = 1024,     // small pieces wait until there are so many, which bounds their memory
    PIECES_PER_THREAD = 4, // a larger piece could keep its thread busy long after the others
};

struct piece_batch {
    struct piece_agenda *agenda;
    struct piece *pieces[BATCH_SIZE];
};

static void finish_alone(struct piece_agenda *agenda, struct piece *stack) {
    while (stack && agenda->status == STATUS_OK) {
        const enum status status = agenda->split(agenda->context, piece_pop(&stack), 1, &stack);
        if (status != STATUS_OK)
            agenda->status = status;
    }
    pieces_free(stack);
}

static void finish_small_piece(void *context, size_t index, unsigned worker) {
    (void)worker;
    struct piece_batch *batch = context;
    finish_alone(batch->agenda, batch->pieces[index]);
}

// Not inlined, since agendas nest and the batch is large.
__attribute__((noinline)) static void finish_small_pieces(struct piece_agenda *agenda) {
    struct piece_batch batch;
    batch.agenda = agenda;
    for (size_t i = 0; i < agenda->small_count; i++)
        batch.pieces[i] = piece_pop(&agenda->small);
    parallel_for(agenda->small_count, finish_small_piece, &batch);
    agenda->small_count = 0;
}

enum status agenda_add(struct piece_agenda *agenda, struct piece *stack) {
    const size_t fair_share = agenda->edge_count / PIECES_PER_THREAD / agenda->threads;
    while (stack) {
        struct piece *piece = piece_pop(&stack);
        if (piece_is_large(piece->edge_count) && piece->edge_count > fair_share) {
            piece_push(&agenda->large, piece);
        } else if (agenda->threads == 1) {
            finish_alone(agenda, piece);
        } else {
            piece_push(&agenda->small, piece);
            if (++agenda->small_count == BATCH_SIZE)
                finish_small_pieces(agenda);
        }
    }
    return agenda->status;
}

enum status agenda_finish(struct piece_agenda *agenda) {
    while (agenda->large && agenda->status == STATUS_OK) {
        struct piece *parts = NULL;
        agenda->status =
            agenda->split(agenda->context, piece_pop(&agenda->large), agenda->threads, &parts);
        agenda_add(agenda, parts);
    }
    if (agenda->small)
        finish_small_pieces(agenda);
    pieces_free(agenda->large);
    return agenda->status;
}
