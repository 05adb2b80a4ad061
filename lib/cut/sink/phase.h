// One phase of a local flow: a search from the sources, and the drawing in of the deficit it saw.
#ifndef EDGEKIT_CUT_SINK_PHASE_H
#define EDGEKIT_CUT_SINK_PHASE_H

#include "cut/sink/growing_sink.h"

struct flow_phase {
    capacity_t demand;
    capacity_t width;    // arcs with less residual capacity are not followed
    uint64_t least_arcs; // the search goes this far even if it has seen enough
    uint64_t most_arcs;  // and gives up here if it has seen nothing
    bool relabels;       // deficit that sticks on the way goes on by push-relabel

    // What the search found.
    bool is_exhausted; // it had nowhere left to go
    capacity_t widest_passed_over;
};

#define run_flow_phase WIDTH_NAME(run_flow_phase)

// Starts from the first search.source_count vertices in search.reached, and brings search.gathered
// up to date. That rises if the search has seen any deficit.
void run_flow_phase(struct growing_sink *sink, struct flow_phase *phase);

#endif
