#include "closure/sweeps/spine.h"

#include "base/threads.h"

struct spine_labelling {
    const struct digraph *dag;
    struct spine spine;
};

// Returns the highest vertex.
static vertex_t measure_heights(const struct digraph *dag, struct spine spine) {
    vertex_t highest = dag->vertex_count - 1;
    for (vertex_t tail = dag->vertex_count; tail-- > 0;) {
        uint64_t below = 0;
        for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++)
            below = MAX(below, spine.labels[dag->heads[arc]].height);
        spine.labels[tail] = (struct spine_label){NO_VERTEX, 0, spine.labels[tail].height + below};
        spine.holds[tail] = false;
        if (spine.labels[tail].height > spine.labels[highest].height)
            highest = tail;
    }
    return highest;
}

static vertex_t highest_child(const struct digraph *dag, struct spine spine, vertex_t tail) {
    vertex_t highest = NO_VERTEX;
    for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++)
        if (highest == NO_VERTEX ||
            spine.labels[dag->heads[arc]].height > spine.labels[highest].height)
            highest = dag->heads[arc];
    return highest;
}

static void find_entries(const struct digraph *dag, struct spine spine) {
    for (vertex_t tail = dag->vertex_count; tail-- > 0;) {
        vertex_t entry = NO_VERTEX;
        for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++) {
            const vertex_t head = dag->heads[arc];
            const vertex_t by_head = spine.holds[head] ? head : spine.labels[head].entry;
            entry = MIN(entry, by_head);
        }
        spine.labels[tail].entry = entry;
    }
}

static void find_exits(const struct digraph *dag, struct spine spine) {
    for (vertex_t tail = 0; tail < dag->vertex_count; tail++) {
        const vertex_t exit = spine.holds[tail] ? tail + 1 : spine.labels[tail].exit;
        for (uint32_t arc = dag->first[tail]; exit > 0 && arc < dag->first[tail + 1]; arc++) {
            struct spine_label *label = &spine.labels[dag->heads[arc]];
            label->exit = MAX(label->exit, exit);
        }
    }
}

static void find_entries_or_exits(void *context, size_t task, unsigned worker) {
    (void)worker;
    const struct spine_labelling *labelling = context;
    (task == 0 ? find_entries : find_exits)(labelling->dag, labelling->spine);
}

void spine_find(const struct digraph *dag, struct spine spine) {
    for (vertex_t vertex = measure_heights(dag, spine); vertex != NO_VERTEX;
         vertex = highest_child(dag, spine, vertex))
        spine.holds[vertex] = true;
    parallel_for(2, find_entries_or_exits, &(struct spine_labelling){dag, spine});
}
