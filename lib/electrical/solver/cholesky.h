// An approximate Cholesky factor of a circuit's Laplacian, with both terminals grounded.
#ifndef EDGEKIT_ELECTRICAL_SOLVER_CHOLESKY_H
#define EDGEKIT_ELECTRICAL_SOLVER_CHOLESKY_H

#include "electrical/circuit.h"

// The part of an eliminated node's current that goes to one neighbour.
struct share {
    vertex_t node;
    float part;
};

struct factor_column {
    vertex_t node;
    uint32_t share_count;
    double resistance; // one over the node's total conductance
    double scale;      // of the parts, so that rounding them leaks no current
};

// Columns in order of elimination, which touch only the nodes of one range.
struct panel {
    struct factor_column *columns;
    struct share *shares;
    size_t column_count, column_room, share_count, share_room;
};

enum {
    MAX_STAGES = 8
};

// Stage s has panels[first_panel[s]] up to panels[first_panel[s + 1]], over disjoint ranges.
// Start from {0}.
struct cholesky {
    struct panel *panels;
    size_t first_panel[MAX_STAGES + 1];
    unsigned stage_count;
};

// Factors the present conductances. A factor of the same circuit may be passed again.
enum status cholesky_factor(const struct circuit *circuit, uint64_t seed, struct cholesky *factor);

// Turns the currents that enter the inner nodes into rough potentials, in place.
void cholesky_solve(const struct cholesky *factor, double *values);

void cholesky_free(struct cholesky *factor);

#endif
