// What a row says of its own direction: by an arrow between its ends, or in Gephi's Type column.
#ifndef EDGEKIT_IO_TABLE_CLAIMS_H
#define EDGEKIT_IO_TABLE_CLAIMS_H

#include "io/text/text.h"

enum claim {
    CLAIM_NONE,
    CLAIM_JOINED, // a mark such as `-`, which says nothing of direction
    CLAIM_EDGE,
    CLAIM_ARC,
    CLAIM_REVERSED_ARC,
};

enum claim claim_of(struct text cell);

#endif
