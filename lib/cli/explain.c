#include "cli/explain.h"

#include "io/points/pairs.h"

#include <inttypes.h>

enum {
    EXPLAINED_EDGES = 5
};

void cli_settle_reading(enum status status, const struct source *source,
                        const struct account *account) {
    // Beside a real fault, a doubt is only a hint at its cause, even under --strict.
    void (*tell)(const char *format, ...) = status == STATUS_OK ? cli_note : cli_remark;
    for (size_t index = 0; index < account->doubt_count; index++) {
        const struct problem *doubt = &account->doubts[index];
        if (doubt->line == 0)
            tell("%s: %s", source->name, doubt->text);
        else
            tell("%s:%" PRIu64 ": %s", source->name, doubt->line, doubt->text);
    }
    cli_check_source(status, source);
}

static void put_key(struct buffer *buffer, const char *key) {
    buffer_put_string(buffer, key);
    buffer_put_char(buffer, '\t');
}

static void put_word_line(struct buffer *buffer, const char *key, const char *value) {
    put_key(buffer, key);
    buffer_put_string(buffer, value);
    buffer_put_char(buffer, '\n');
}

static void put_count_line(struct buffer *buffer, const char *key, uint64_t count) {
    put_key(buffer, key);
    buffer_put_number(buffer, count, 0);
    buffer_put_char(buffer, '\n');
}

static void put_name(struct buffer *buffer, const struct names *names, vertex_t vertex) {
    char digits[NAME_DIGITS_ROOM];
    put_key(buffer, shown(names_text(names, vertex, digits)).text);
}

static void put_edge_line(struct buffer *buffer, const struct names *names, struct vertex_pair ends,
                          struct decimal weight) {
    put_key(buffer, "edge");
    put_name(buffer, names, ends.from);
    put_name(buffer, names, ends.to);
    buffer_put_number(buffer, weight.digits, weight.exponent);
    buffer_put_char(buffer, '\n');
}

void cli_explain(struct cli *cli, const struct graph_facts *facts, bool directed,
                 const struct edge_list *edges) {
    static const char *const keys[CHOICE_COUNT] = {"delimiter",   "header", "ends",  "names",
                                                   "coordinates", "weight", "unused"};
    struct buffer *buffer = &cli->output.pending;
    put_word_line(buffer, "format", format_names[facts->format]);
    put_word_line(buffer, "direction", directed ? "directed" : "undirected");
    put_count_line(buffer, "vertices", names_count(facts->names));
    put_count_line(buffer, "edges", facts->edge_count);
    for (size_t choice = 0; choice < CHOICE_COUNT; choice++)
        if (facts->account.choices[choice][0] != '\0')
            put_word_line(buffer, keys[choice], facts->account.choices[choice]);
    for (size_t edge = 0; edge < MIN(edges->count, (size_t)EXPLAINED_EDGES); edge++)
        put_edge_line(buffer, facts->names, edges->ends[edge], edge_weight(edges, edge));
    const struct point_set *points = &facts->points;
    for (struct vertex_pair pair = {0, 1}; pair.to < points->count && pair.to <= EXPLAINED_EDGES;
         pair.to++)
        put_edge_line(buffer, facts->names, pair,
                      weight_of_distance(points, point_distance(points, pair)));
}
