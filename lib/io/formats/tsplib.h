// The header of a TSPLIB file: `KEYWORD : VALUE` lines, up to the first section of data.
#ifndef EDGEKIT_IO_FORMATS_TSPLIB_H
#define EDGEKIT_IO_FORMATS_TSPLIB_H

#include "io/lines/line_cursor.h"

// Each text is the first word of its keyword's value, and empty where the keyword is missing.
struct tsplib_header {
    struct excerpt type;               // TSP, ATSP, CVRP, HCP...
    struct excerpt edge_weight_type;   // EXPLICIT, EUC_2D, GEO...
    struct excerpt edge_weight_format; // FULL_MATRIX, UPPER_ROW...
    struct excerpt edge_data_format;   // EDGE_LIST or ADJ_LIST
    struct excerpt node_coord_type;    // TWOD_COORDS or THREED_COORDS
    bool has_dimension;
    uint64_t dimension; // the count of vertices, which are numbered from 1
};

// Leaves the cursor on the first line that is no part of the header.
enum status read_tsplib_header(struct line_cursor *cursor, struct tsplib_header *header);

// Passes over other sections, from the present line on, and leaves the cursor just behind the
// keyword of this one. Fails if there is none.
enum status find_tsplib_section(struct line_cursor *cursor, const char *section);

#endif
