// What the names of columns and attributes mean. Case and punctuation never count.
#ifndef EDGEKIT_IO_COLUMNS_COLUMN_NAMES_H
#define EDGEKIT_IO_COLUMNS_COLUMN_NAMES_H

#include "io/text/text.h"

enum column_role {
    COLUMN_SOURCE,
    COLUMN_TARGET,
    COLUMN_PARENT, // the other end, in a table with a row for each vertex
    COLUMN_WEIGHT,
    COLUMN_CAPACITY,  // the same names in another order
    COLUMN_INDEX,     // row numbers, as R and pandas add them
    COLUMN_DIRECTION, // as Gephi's Type
};

// How well the name says the role: 0 is best, and -1 not at all. For the ends, affixes such as
// "node" and "id" do not count.
int column_rank(struct text name, enum column_role role);

// Whether the names say "source" and "target" beyond doubt.
bool are_end_columns(struct text first, struct text second);

enum pairing {
    PAIRING_NONE,
    PAIRING_BY_PLACE, // u and v, parent and child, gene1 and gene2: the left one is the source
    PAIRING_FORWARD,  // subject and object, start_station and end_station
    PAIRING_BACKWARD,
};

// Whether two names are alike but for one word, in which they differ as the ends of an edge do.
enum pairing pairing_of(struct text left, struct text right);

bool names_identifier(struct text name); // id, edge_key
bool names_date(struct text name);       // year, timestamp, created_at
bool names_measure(struct text name);    // edge_length, combined_score
bool names_coordinate(struct text name); // x, start_lat

// A word that heads columns far more often than it names a vertex, such as "city".
bool names_kind_of_thing(struct text name);

#endif
