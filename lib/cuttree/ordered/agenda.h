// Shares pieces, and the parts that they are split into, among the threads.
#ifndef EDGEKIT_CUTTREE_ORDERED_AGENDA_H
#define EDGEKIT_CUTTREE_ORDERED_AGENDA_H

#include "cuttree/piece.h"

// Pushes the piece's unfinished parts onto the stack. Frees the piece, even if it fails.
typedef enum status piece_splitter(const void *context, struct piece *piece, unsigned threads,
                                   struct piece **stack);

// A piece with a good share of all the edges gets all threads, and each of the others gets one.
struct piece_agenda {
    piece_splitter *split;
    const void *context;
    unsigned threads;
    size_t edge_count; // of all pieces together, roughly

    // Start these from 0.
    struct piece *large, *small;
    size_t small_count;
    _Atomic enum status status;
};

#define agenda_add WIDTH_NAME(agenda_add)
#define agenda_finish WIDTH_NAME(agenda_finish)

// Takes over a stack of pieces, and may work on some. After a failure it only frees them.
enum status agenda_add(struct piece_agenda *agenda, struct piece *stack);

// Splits all pieces until none is left.
enum status agenda_finish(struct piece_agenda *agenda);

#endif
