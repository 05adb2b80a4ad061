// Cuts of a circuit, which bound its flows from above.
#ifndef EDGEKIT_ELECTRICAL_THRESHOLD_CUTS_H
#define EDGEKIT_ELECTRICAL_THRESHOLD_CUTS_H

#include "electrical/circuit.h"

struct best_cut {
    amount_t capacity;
    bool *side;        // for each node, whether it is with the source
    double bottleneck; // some path has at least this capacity; 0 if the circuit is open
    uint32_t *levels;  // scratch, for each node
    double *changes;   // scratch, for each level
};

// Starts with a cut that has no wire above twice the bottleneck, and so is within a factor of 2m of
// the minimum, whatever the capacities. The arrays come from `pool`.
enum status best_cut_begin(const struct circuit *circuit, struct pool *pool, struct best_cut *cut);

// Tries the cuts between high and low potentials. `shift`, from 0 to 1, moves the thresholds.
void best_cut_sweep(const struct circuit *circuit, const double *potentials, double shift,
                    struct best_cut *cut);

#endif
