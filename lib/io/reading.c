#include "io/reading.h"

#include "base/memory.h"
#include "io/number/number.h"
#include "io/number/real.h"

#include <inttypes.h>

struct decimal default_weight(const struct reading *reading) {
    const struct read_options *options = reading->options;
    return options->has_default_weight ? options->default_weight : (struct decimal){1, 0};
}

void doubt_defaulted_weights(const struct reading *reading, uint64_t line, uint64_t count) {
    if (count > 0 && !reading->options->has_default_weight)
        account_doubt(reading->account, line,
                      "an edge without a weight, among edges with one, weighs 1 (%" PRIu64
                      " in all; --default-weight W or --unweighted decides)",
                      count);
}

enum status reading_deliver(const struct reading *reading, const struct edge_list *edges) {
    reading->facts->edge_count += edges->count;
    return feed_sink(reading->sink, edges, names_count(reading->facts->names));
}

static const char *why_no_number(struct text text, char point) {
    struct decimal unused;
    if (point == '.' && parse_decimal(text.bytes, text.length, ',', &unused) != NUMBER_INVALID)
        return "is not a number: a comma is a decimal mark only between semicolons";
    return "is not a number (--weight picks another column, --unweighted none)";
}

const char *why_unfit(enum weight_rule rule, struct decimal weight) {
    if (rule == WEIGHTS_ENTRIES || rule == WEIGHTS_IGNORED)
        return NULL;
    if (weight.exponent == DECIMAL_NAN)
        return "is not a number";
    if (weight.digits < 0 && rule == WEIGHTS_CAPACITY)
        return "is negative, which no capacity can be (--unweighted ignores weights)";
    if (weight.digits < 0 && weight.exponent == DECIMAL_INFINITE)
        return "is infinitely low: write a finite number instead, such as -1e300";
    return NULL;
}

enum status read_weight(enum weight_rule rule, struct text text, char point,
                        struct line_report report, struct decimal *weight) {
    if (text.length == 0)
        return problem_set(report.problem, report.line,
                           "the weight is missing (--unweighted ignores weights)");
    const enum number_reading reading = parse_decimal(text.bytes, text.length, point, weight);
    const char *fault = reading == NUMBER_INVALID        ? why_no_number(text, point)
                        : reading == NUMBER_OUT_OF_RANGE ? "is out of range"
                                                         : why_unfit(rule, *weight);
    if (fault)
        return problem_set(report.problem, report.line, "the weight '%s' %s", shown(text).text,
                           fault);
    // A matrix's entry must fit even where it is exact, or it would pass for a real.
    const bool is_wide_entry = rule == WEIGHTS_ENTRIES && weight->exponent > 0 &&
                               weight->exponent < DECIMAL_INFINITE && !text_contains(text, '.') &&
                               !text_contains(text, 'e') && !text_contains(text, 'E');
    // Real entries are doubles, and so are not expected to keep every digit.
    const bool is_rounded_real =
        reading == NUMBER_ROUNDED_REAL && rule != WEIGHTS_ENTRIES &&
        !spells_double(text.bytes, text.length, point, real_of_decimal(*weight));
    if (reading == NUMBER_ROUNDED_INTEGER || is_wide_entry || is_rounded_real)
        *report.rounded_weight = true;
    return STATUS_OK;
}

enum status read_vertex_number(struct text text, vertex_t count, struct line_report report,
                               vertex_t *vertex) {
    uint64_t number;
    if (text.length == 0)
        return problem_set(report.problem, report.line, "a vertex is missing");
    if (!parse_count(text, &number) || number == 0 || number > count)
        return problem_set(report.problem, report.line, "'%s' is no number from 1 to %" PRIu32,
                           shown(text).text, count);
    *vertex = (vertex_t)(number - 1);
    return STATUS_OK;
}

enum status check_promise(struct problem *problem, uint64_t line, uint64_t vertices,
                          uint64_t edges) {
    if (vertices > MAX_VERTICES)
        return problem_set(problem, line, "too many vertices: the limit is %u", MAX_VERTICES);
    if (edges > INT64_MAX / 2)
        return problem_set(problem, line, "the count of edges is too large");
    return STATUS_OK;
}

enum status check_edge_promise(const struct reading *reading, uint64_t line, uint64_t promised,
                               uint64_t found) {
    if (found < promised)
        return problem_set(&reading->source->problem, line,
                           "%" PRIu64 " edges are promised, but only %" PRIu64
                           " follow: is the file cut off?",
                           promised, found);
    if (found > promised)
        account_doubt(reading->account, line,
                      "%" PRIu64 " edges are promised; took the %" PRIu64 " that follow", promised,
                      found);
    return STATUS_OK;
}

enum status refuse_long_name(struct problem *problem, uint64_t line) {
    return problem_set(problem, line, "a name is longer than the limit of %d bytes",
                       MAX_NAME_BYTES);
}

enum status check_name(const struct reading *reading, struct text name, uint64_t line) {
    // Only an escape can make one, and it would come back from our output as a line end.
    if (text_contains(name, '\r'))
        return problem_set(&reading->source->problem, line, "the name '%s' holds a carriage return",
                           shown(name).text);
    if (name.length > MAX_NAME_BYTES)
        return refuse_long_name(&reading->source->problem, line);
    if (text_contains(name, '\0'))
        return problem_set(&reading->source->problem, line, "a name holds a NUL");
    return STATUS_OK;
}

enum status add_checked_name(const struct reading *reading, struct names *names, struct text name,
                             uint64_t line, vertex_t *vertex) {
    TRY(check_name(reading, name, line));
    return names_add(names, name, vertex);
}

enum status vertex_list_push(struct vertex_list *list, vertex_t vertex) {
    if (!memory_reserve(&list->items, &list->room, list->count + 1, sizeof *list->items))
        return STATUS_NO_MEMORY;
    list->items[list->count++] = vertex;
    return STATUS_OK;
}

enum status refuse_weight_column(const struct reading *reading, const char *format_name) {
    const char *column = reading->options->weight_column;
    if (column &&
        text_among(text_of(column), (const char *[]){"weight", "capacity", "3", NULL}) >= 0)
        return STATUS_OK;
    return refuse_any_weight_column(reading, format_name);
}

enum status refuse_any_weight_column(const struct reading *reading, const char *format_name) {
    const char *column = reading->options->weight_column;
    if (!column || !reading->reads_weights)
        return STATUS_OK;
    return problem_set(&reading->source->problem, 0, "%s has no column '%s' for --weight",
                       format_name, shown(text_of(column)).text);
}
