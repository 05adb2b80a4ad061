// Finds the columns that a header names as the ends of the edges.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_NAMED_ENDS_H
#define EDGEKIT_IO_TABLE_LAYOUT_NAMED_ENDS_H

#include "io/table/layout/profile.h"

// Columns further right are found only by --ends.
enum {
    SEARCHED_COLUMNS = 64
};

// How the names say it, from the weakest way to the surest.
enum naming {
    NAMED_NOT,
    NAMED_AS_PAIR,   // u and v, gene1 and gene2
    NAMED_AS_PARENT, // id and parent_id
    NAMED_AS_ARC,    // subject and object
    NAMED_AS_ROLES,  // source and target
};

struct named_ends {
    enum naming naming;
    size_t source, target;
    bool is_settled; // no other columns have as good a claim
};

// Passes over the columns that are taken.
struct named_ends find_named_ends(const struct table_profile *table);

#endif
