#include "cli/answers/print_electrical.h"

#include "base/memory.h"
#include "cli/answers/print.h"
#include "cli/answers/print_flow.h"

#include <math.h>

enum {
    RESISTANCE_DIGITS = 7,
    VOLTAGE_DIGITS = 10,
    CURRENT_DECIMALS = 10,
    GUARD_DECIMALS = 8, // kept while parallel edges are added up
};

// The power of ten at which a positive value's last digit stands.
static int last_place(double value, int digits) {
    return (int)floor(log10(value)) + 1 - digits;
}

static struct printed_edge rounded_resistance(const struct network *network, double resistance) {
    if (isinf(resistance) || resistance == 0)
        return (struct printed_edge){.exponent = resistance == 0 ? 0 : DECIMAL_INFINITE,
                                     .digits = resistance != 0};
    const int place = last_place(resistance, RESISTANCE_DIGITS);
    return (struct printed_edge){.exponent = place - network->exponent,
                                 .digits = llround(resistance / pow(10, place))};
}

void cli_print_resistance(struct cli *cli, const struct network *network, double resistance) {
    const struct printed_edge number = rounded_resistance(network, resistance);
    cli_print_number(cli, number.digits, number.exponent, '\n');
}

struct resistance_listing {
    const struct network *network;
    const struct vertex_pair *pairs;
    const double *resistances;
};

static struct printed_edge fetch_resistance(const void *context, size_t index) {
    const struct resistance_listing *listing = context;
    struct printed_edge line = rounded_resistance(listing->network, listing->resistances[index]);
    line.ends = listing->pairs[index];
    return line;
}

void cli_print_resistances(struct cli *cli, const struct named_network *loaded,
                           const struct edge_list *pairs, const double *resistances) {
    const struct resistance_listing listing = {&loaded->network, pairs->ends, resistances};
    const struct edge_report report = {pairs->count, fetch_resistance, &listing, false, false};
    cli_print_edges(cli, loaded->names, &report);
}

void cli_print_voltages(struct cli *cli, const struct named_network *loaded, const double *voltages,
                        double greatest) {
    const vertex_t count = loaded->network.vertex_count;
    size_t floating = 0;
    for (vertex_t v = 0; v < count; v++)
        floating += isnan(voltages[v]) != 0;
    if (floating > 0)
        cli_note("%s: left out the vertices that are connected to no terminal, and so have no "
                 "voltage: %zu of them",
                 loaded->file, floating);
    const int place = greatest > 0 ? last_place(greatest, VOLTAGE_DIGITS) : 0;
    const double unit = pow(10, place);
    struct labels labels;
    cli_check(labels_build(loaded->names, LABELS_LEADING, &labels));
    for (vertex_t v = 0; v < count; v++) {
        if (isnan(voltages[v]))
            continue;
        cli_print_label(cli, &labels, v, '\t');
        cli_print_number(cli, llround(voltages[v] / unit), place - loaded->network.exponent, '\n');
    }
    labels_free(&labels);
}

void cli_print_currents(struct cli *cli, const struct named_network *loaded,
                        const double *currents) {
    const size_t count = loaded->network.edge_count;
    const double per_ampere = (double)power_of_ten(CURRENT_DECIMALS + GUARD_DECIMALS);
    const int64_t guard = (int64_t)power_of_ten(GUARD_DECIMALS);
    amount_t *amounts = cli_allocated(memory_array(count, sizeof *amounts));
    for (size_t edge = 0; edge < count; edge++)
        amounts[edge] = llround(currents[edge] * per_ampere);
    cli_merge_parallel_flows(&loaded->network, amounts);
    for (size_t edge = 0; edge < count; edge++)
        amounts[edge] = ((int64_t)amounts[edge] + (amounts[edge] < 0 ? -guard : guard) / 2) / guard;
    cli_print_flow(cli, loaded, amounts, -CURRENT_DECIMALS);
    memory_free(amounts);
}
