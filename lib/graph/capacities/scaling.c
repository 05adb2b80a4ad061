#include "graph/capacities/scaling.h"

#include "base/memory.h"

#include <string.h>

enum {
    TRUSTED_DIGITS = 10,
    WIDEST_TOTAL_DIGITS = 37, // 10^37 is under 2^125
    NO_CEILING = INT16_MAX,
    // A lowered weight stays this many digits above any minimum cut, so that no approximate cut
    // holds it either.
    CEILING_MARGIN_DIGITS = 3,
};

// Capacities count units of 10^exponent, and no finite weight counts for more than 10^ceiling.
struct scale {
    int exponent, ceiling;
    int128 infinite; // set by scaled_total
};

static bool exceeds(struct decimal weight, struct scale scale) {
    return scale.ceiling != NO_CEILING && decimal_magnitude(weight) > scale.ceiling;
}

// Rounds down, so that a flow within the capacities is within the weights.
static int128 scaled(struct decimal weight, struct scale scale) {
    if (weight.digits == 0)
        return 0;
    if (weight.exponent == DECIMAL_INFINITE)
        return scale.infinite;
    if (exceeds(weight, scale))
        return power_of_ten(scale.ceiling - scale.exponent);
    const int shift = weight.exponent - scale.exponent;
    if (shift >= 0)
        return weight.digits * power_of_ten(shift);
    return weight.digits / power_of_ten(MIN(-shift, MAX_POWER_OF_TEN));
}

// The total of the scaled weights, or -1 if it is beyond the widest capacities. Chooses the
// capacity of the infinite ones on the way.
static int128 scaled_total(const struct edge_list *edges, struct scale *scale) {
    if (!edges->digits)
        return (int128)edges->count;
    int128 total = 0;
    if (!edges->exponents) {
        for (size_t edge = 0; edge < edges->count; edge++)
            total += edges->digits[edge];
        return total;
    }
    const int128 limit = power_of_ten(WIDEST_TOTAL_DIGITS);
    int128 infinite_count = 0;
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct decimal weight = edge_weight(edges, edge);
        infinite_count += weight.exponent == DECIMAL_INFINITE;
        if (weight.digits == 0 || weight.exponent == DECIMAL_INFINITE)
            continue;
        const int magnitude = decimal_magnitude(weight);
        if (MIN(magnitude, scale->ceiling) - scale->exponent > WIDEST_TOTAL_DIGITS)
            return -1;
        total += scaled(weight, *scale);
        if (total > limit)
            return -1;
    }
    if (infinite_count == 0)
        return total;
    scale->infinite = 2 * total + 1;
    if (scale->infinite > (limit - total) / infinite_count)
        return -1;
    return total + infinite_count * scale->infinite;
}

static bool loses_digits(const struct edge_list *edges, struct scale scale) {
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct decimal weight = edge_weight(edges, edge);
        const int dropped = MIN(scale.exponent - weight.exponent, MAX_POWER_OF_TEN);
        if (dropped > 0 && weight.digits % power_of_ten(dropped) != 0)
            return true;
    }
    return false;
}

static int lowest_exponent(const struct edge_list *edges) {
    int lowest = INT16_MAX;
    for (size_t edge = 0; edges->exponents && edge < edges->count; edge++)
        if (edges->digits[edge] != 0 && edges->exponents[edge] != DECIMAL_INFINITE)
            lowest = MIN(lowest, edges->exponents[edge]);
    return lowest == INT16_MAX ? 0 : lowest;
}

enum width width_for_total(int128 total) {
    if (total < (int128)1 << 29)
        return WIDTH_32;
    return total < (int128)1 << 61 ? WIDTH_64 : WIDTH_128;
}

static size_t width_bytes(enum width width) {
    return sizeof(int32_t) << width;
}

// By memcpy, since `capacities` may be the array that the digits are being read from.
static void store(void *capacities, enum width width, size_t edge, int128 value) {
    const int32_t narrow = (int32_t)value;
    const int64_t middle = (int64_t)value;
    if (width == WIDTH_32)
        memcpy((char *)capacities + edge * sizeof narrow, &narrow, sizeof narrow);
    else if (width == WIDTH_64)
        memcpy((char *)capacities + edge * sizeof middle, &middle, sizeof middle);
    else
        memcpy((char *)capacities + edge * sizeof value, &value, sizeof value);
}

static void store_all(const struct edge_list *shared, struct scale scale, void *capacities,
                      enum width width) {
    const struct edge_list edges = *shared;
    if (!edges.exponents && width == WIDTH_32) {
        for (size_t edge = 0; edge < edges.count; edge++)
            store(capacities, WIDTH_32, edge, edge_weight(&edges, edge).digits);
    } else {
        for (size_t edge = 0; edge < edges.count; edge++)
            store(capacities, width, edge, scaled(edge_weight(&edges, edge), scale));
    }
}

// The network takes over the list's arrays where it can: fresh pages cost more than the copying.
static enum status scale_exactly(struct edge_list *edges, struct scale scale,
                                 struct network *network) {
    const size_t size = width_bytes(network->width);
    const bool in_place = edges->digits && size <= sizeof *edges->digits;
    void *capacities = in_place ? edges->digits : memory_array(edges->count, size);
    if (!capacities)
        return STATUS_NO_MEMORY;
    store_all(edges, scale, capacities, network->width);
    if (in_place) {
        edges->digits = NULL;
        void *shrunk = memory_resize(capacities, edges->count, size);
        capacities = shrunk ? shrunk : capacities;
    }
    network->capacities = capacities;
    network->ends = edges->ends;
    edges->ends = NULL;
    edge_list_free(edges);
    return STATUS_OK;
}

// The finest scale that fits, among those fine enough for an answer of the given magnitude.
static enum status choose_scale(const struct edge_list *edges, enum cut_question question,
                                int magnitude, struct scale *scale) {
    const int count_digits = decimal_magnitude((struct decimal){(int64_t)edges->count, 0});
    if (question != QUESTION_ALL_PAIRS)
        scale->ceiling = magnitude + count_digits + CEILING_MARGIN_DIGITS;
    const int coarsest = MAX(magnitude - 1 - TRUSTED_DIGITS - count_digits, scale->exponent);
    scale->exponent = MAX(scale->exponent, magnitude - WIDEST_TOTAL_DIGITS);
    for (; scale->exponent <= coarsest; scale->exponent++)
        if (scaled_total(edges, scale) >= 0)
            return STATUS_OK;
    return STATUS_OVERFLOW;
}

static enum status scale_roughly(const struct edge_list *edges, const struct cut_problem *problem,
                                 struct scale scale, struct network *network) {
    int magnitude;
    TRY(find_bottleneck(edges, problem, &magnitude));
    // Where the answer is 0 or infinite, all that counts is which weights are.
    if (magnitude == NO_BOTTLENECK || magnitude > DECIMAL_INFINITE)
        scale.ceiling = scale.exponent;
    else
        TRY(choose_scale(edges, problem->question, magnitude, &scale));
    network->exponent = scale.exponent;
    network->is_rounded = loses_digits(edges, scale);
    network->width = width_for_total(scaled_total(edges, &scale));
    network->infinite = scale.infinite;
    network->ends = memory_array(edges->count, sizeof *network->ends);
    network->capacities = memory_array(edges->count, width_bytes(network->width));
    if (!network->ends || !network->capacities) {
        network_free(network);
        return STATUS_NO_MEMORY;
    }
    memcpy(network->ends, edges->ends, edges->count * sizeof *network->ends);
    store_all(edges, scale, network->capacities, network->width);
    return STATUS_OK;
}

enum status scale_to_network(struct edge_list *edges, const struct cut_problem *problem,
                             struct network *network) {
    if (edge_list_has_loops(edges))
        edge_list_sweep(edges, true);
    struct scale scale = {lowest_exponent(edges), NO_CEILING, 0};
    const int128 total = scaled_total(edges, &scale);
    *network = (struct network){.vertex_count = problem->vertex_count,
                                .edge_count = edges->count,
                                .width = width_for_total(total),
                                .directed = problem->directed,
                                .exponent = scale.exponent,
                                .infinite = scale.infinite};
    return total >= 0 ? scale_exactly(edges, scale, network)
                      : scale_roughly(edges, problem, scale, network);
}
