// The readers of the graph formats, and the tests that detection asks of each.
#ifndef EDGEKIT_IO_FORMATS_FORMATS_H
#define EDGEKIT_IO_FORMATS_FORMATS_H

#include "io/reading.h"

enum status read_edge_list(struct reading *reading);
enum status read_adjacency_rows(struct reading *reading);

// These take a trimmed line. A problem of an unknown type counts only if nothing but comments
// came before it.
bool is_dimacs_type(struct text word);
bool is_dimacs_comment(struct text line);
bool is_dimacs_problem(struct text line, bool is_first);
enum status read_dimacs(struct reading *reading);

bool is_matrix_market_banner(struct text line);
enum status read_matrix_market(struct reading *reading);

enum status starts_as_dot(struct source *source, bool *is_dot);
enum status read_dot(struct reading *reading);

// Reads the input if it is METIS through and through, and otherwise skips nothing. If it was METIS
// for a good while, `near_miss` says where it stopped being so.
enum status try_metis(struct reading *reading, bool *is_metis, struct problem *near_miss);
enum status read_metis(struct reading *reading);

#endif
