#include "io/columns/attributed_edges.h"

#include "base/memory.h"
#include "io/columns/column_names.h"
#include "io/number/digits.h"

enum {
    // Past this many values of an attribute that is not kept, only those that start with a digit
    // are tried as numbers.
    TELLING_VALUES = 1000,
    LONGEST_PLAIN_COUNT = 18, // digits that always fit
};

// No weight has this exponent.
#define ABSENT_VALUE ((struct decimal){0, INT16_MIN})

struct attribute {
    struct column column; // without its name, which lies in `keys`
    size_t seen;
    bool is_kept, is_style, has_rounded;
    // By edge, for the first `value_count`; laid out so that the edge list can take them over.
    int64_t *digits;
    int16_t *exponents;
    size_t value_count, digit_room, exponent_room;
    struct decimal fallback;
    struct problem *fault; // the first value that is no weight; only where `is_kept`
};

static bool is_absent(struct decimal value) {
    return value.exponent == ABSENT_VALUE.exponent;
}

enum status attributed_edges_add(struct attributed_edges *graph, struct vertex_pair ends) {
    return edge_list_push(&graph->edges, ends, (struct decimal){1, 0});
}

static enum status find_or_make(struct attributed_edges *graph, struct text name,
                                size_t *attribute) {
    if (!graph->keys)
        graph->keys = names_new();
    if (!graph->keys || !memory_reserve(&graph->attributes, &graph->attribute_room,
                                        graph->attribute_count + 1, sizeof *graph->attributes))
        return STATUS_NO_MEMORY;
    vertex_t number;
    name.length = MIN(name.length, (size_t)MAX_NAME_BYTES);
    TRY(names_add(graph->keys, name, &number));
    *attribute = number;
    if (number < graph->attribute_count)
        return STATUS_OK;
    struct attribute *made = &graph->attributes[graph->attribute_count++];
    *made = (struct attribute){.fallback = ABSENT_VALUE};
    if (!may_hold_weights(graph->reading, name))
        return STATUS_OK;
    made->fault = memory_zeroed(1, sizeof *made->fault);
    made->is_kept = made->fault != NULL;
    return made->is_kept ? STATUS_OK : STATUS_NO_MEMORY;
}

enum status attribute_find(struct attributed_edges *graph, struct text name, size_t *attribute) {
    if (LIKELY(recent_names_find(&graph->recent, name, attribute)))
        return STATUS_OK;
    TRY(find_or_make(graph, name, attribute));
    recent_names_put(&graph->recent, name, *attribute);
    return STATUS_OK;
}

bool attribute_is_kept(const struct attributed_edges *graph, size_t attribute) {
    return graph->attributes[attribute].is_kept;
}

void attribute_mark_as_style(struct attributed_edges *graph, size_t attribute) {
    graph->attributes[attribute].is_style = !graph->attributes[attribute].is_kept;
}

// The commonest value, which every rule for weights allows.
static bool read_plain_count(struct text value, struct decimal *count) {
    if (value.length == 0 || value.length > LONGEST_PLAIN_COUNT)
        return false;
    const struct digit_run run =
        value.length >= WORD_DIGITS ? scan_word(value.bytes) : (struct digit_run){0};
    int64_t digits = (int64_t)run.value;
    for (size_t i = run.length; i < value.length; i++) {
        if (!is_digit(value.bytes[i]))
            return false;
        digits = 10 * digits + (value.bytes[i] - '0');
    }
    *count = (struct decimal){digits, 0};
    return true;
}

// Counts the value's kind, and reads it if it may be needed.
static struct decimal observe(const struct reading *reading, struct attribute *attribute,
                              struct text value, uint64_t line) {
    struct decimal weight = ABSENT_VALUE;
    if (attribute->is_style) {
        attribute->column.cells[CELL_TEXT]++;
        return weight;
    }
    if (read_plain_count(value, &weight)) {
        attribute->column.cells[CELL_WHOLE]++;
        return weight;
    }
    value = text_trimmed(value);
    if (value.length == 0)
        return weight;
    if (attribute->is_kept) {
        struct problem later;
        const struct line_report report = {attribute->fault->text[0] ? &later : attribute->fault,
                                           line, &attribute->has_rounded};
        if (read_weight(reading->options->weights, value, '.', report, &weight) == STATUS_OK) {
            attribute->column.cells[weight.exponent < 0 ? CELL_FRACTION : CELL_WHOLE]++;
            return weight;
        }
    }
    const enum cell_kind kind =
        attribute->seen++ < TELLING_VALUES || attribute->is_kept || is_digit(value.bytes[0])
            ? cell_kind_of(value)
            : CELL_TEXT;
    attribute->column.cells[kind]++;
    return ABSENT_VALUE;
}

// Marks the values from `value_count` to `count` as absent, and leaves room for `room` in all.
static enum status extend_values(struct attribute *attribute, size_t count, size_t room) {
    if (room > attribute->exponent_room &&
        (!memory_reserve(&attribute->digits, &attribute->digit_room, room, sizeof(int64_t)) ||
         !memory_reserve(&attribute->exponents, &attribute->exponent_room, room, sizeof(int16_t))))
        return STATUS_NO_MEMORY;
    for (; attribute->value_count < count; attribute->value_count++)
        attribute->exponents[attribute->value_count] = ABSENT_VALUE.exponent;
    return STATUS_OK;
}

enum status attribute_set(struct attributed_edges *graph, size_t number, size_t edge,
                          struct text value, uint64_t line) {
    struct attribute *attribute = &graph->attributes[number];
    const struct decimal weight = observe(graph->reading, attribute, value, line);
    if (!attribute->is_kept)
        return STATUS_OK;
    TRY(extend_values(attribute, edge + 1, edge + 1));
    attribute->digits[edge] = weight.digits;
    attribute->exponents[edge] = weight.exponent;
    return STATUS_OK;
}

void attribute_set_default(struct attributed_edges *graph, size_t number, struct text value,
                           uint64_t line) {
    struct attribute *attribute = &graph->attributes[number];
    attribute->fallback = observe(graph->reading, attribute, value, line);
}

void attribute_imply_default(struct attributed_edges *graph, size_t number) {
    struct attribute *attribute = &graph->attributes[number];
    if (is_absent(attribute->fallback))
        attribute->fallback = default_weight(graph->reading);
}

static enum status fill_in_weights(struct attributed_edges *graph, struct attribute *chosen) {
    const struct reading *reading = graph->reading;
    if (chosen->fault->text[0] != '\0') {
        reading->source->problem = *chosen->fault;
        return STATUS_FAILED;
    }
    reading->facts->has_rounded_weights |= chosen->has_rounded;
    struct edge_list *edges = &graph->edges;
    TRY(extend_values(chosen, edges->count, edges->room));
    const bool has_fallback = !is_absent(chosen->fallback);
    const struct decimal fallback = has_fallback ? chosen->fallback : default_weight(reading);
    uint64_t defaulted = 0;
    bool has_digits = false, has_exponents = false;
    for (size_t edge = 0; edge < edges->count; edge++) {
        if (chosen->exponents[edge] == ABSENT_VALUE.exponent) {
            chosen->digits[edge] = fallback.digits;
            chosen->exponents[edge] = fallback.exponent;
            defaulted += !has_fallback;
        }
        has_digits |= chosen->digits[edge] != 1;
        has_exponents |= chosen->exponents[edge] != 0;
    }
    if (has_digits || has_exponents) {
        edges->digits = chosen->digits;
        chosen->digits = NULL;
    }
    if (has_exponents) {
        edges->exponents = chosen->exponents;
        chosen->exponents = NULL;
    }
    doubt_defaulted_weights(reading, 0, defaulted);
    return STATUS_OK;
}

// Lists the attributes that some edge has, and the number of each.
static size_t list_columns(const struct attributed_edges *graph, struct column *columns,
                           size_t *numbers, char (*digits)[NAME_DIGITS_ROOM]) {
    size_t count = 0;
    for (size_t number = 0; number < graph->attribute_count; number++) {
        const struct column *column = &graph->attributes[number].column;
        if (column_numbers(column) + column->cells[CELL_TEXT] + column->cells[CELL_MISSING] == 0)
            continue;
        columns[count] = *column;
        columns[count].name = names_text(graph->keys, (vertex_t)number, digits[count]);
        numbers[count++] = number;
    }
    return count;
}

// A doubt suggests the first numeric column, which should be the one that most edges were given.
static void put_fullest_first(struct column *columns, size_t *numbers, size_t count) {
    size_t fullest = 0, most = 0;
    for (size_t column = 0; column < count; column++)
        if (column_numbers(&columns[column]) > most && !names_identifier(columns[column].name) &&
            !names_date(columns[column].name)) {
            fullest = column;
            most = column_numbers(&columns[column]);
        }
    if (fullest == 0)
        return;
    const struct column column = columns[fullest];
    const size_t number = numbers[fullest];
    memmove(columns + 1, columns, fullest * sizeof *columns);
    memmove(numbers + 1, numbers, fullest * sizeof *numbers);
    columns[0] = column;
    numbers[0] = number;
}

enum status attributed_edges_weigh(struct attributed_edges *graph) {
    if (graph->edges.count == 0)
        return STATUS_OK;
    struct pool pool = {0};
    struct column *columns = pool_array(&pool, graph->attribute_count, sizeof *columns);
    size_t *numbers = pool_array(&pool, graph->attribute_count, sizeof *numbers);
    char(*digits)[NAME_DIGITS_ROOM] = pool_array(&pool, graph->attribute_count, sizeof *digits);
    enum status status = STATUS_NO_MEMORY;
    if (!pool.failed) {
        const size_t count = list_columns(graph, columns, numbers, digits);
        put_fullest_first(columns, numbers, count);
        size_t weight;
        status = choose_weight_attribute(graph->reading, columns, count, &weight);
        account_for_columns(graph->reading, columns, count, weight);
        if (status == STATUS_OK && weight != NO_COLUMN)
            status = fill_in_weights(graph, &graph->attributes[numbers[weight]]);
    }
    pool_release(&pool);
    return status;
}

void attributed_edges_free(struct attributed_edges *graph) {
    for (size_t number = 0; number < graph->attribute_count; number++) {
        memory_free(graph->attributes[number].digits);
        memory_free(graph->attributes[number].exponents);
        memory_free(graph->attributes[number].fault);
    }
    memory_free(graph->attributes);
    names_free(graph->keys);
    edge_list_free(&graph->edges);
}
