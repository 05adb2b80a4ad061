// A random graph, written in a random mix of habits, must be read right; or else a note or a
// refusal must name a flag, and with the flags that were named it must be read right.
#include "io/reader.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>

enum content {
    SOURCE,
    TARGET,
    WEIGHT,
    ROW_NUMBER,
    YEAR,
    COLOUR,
    CONTENTS
};

enum {
    MOST_ROWS = 150,
    CELL_ROOM = 40
};

struct table {
    char cells[MOST_ROWS][CONTENTS][CELL_ROOM];
    int64_t weights[MOST_ROWS];
    bool lacks_target[MOST_ROWS];
    size_t rows, columns;
    enum content order[CONTENTS];
    size_t place[CONTENTS]; // from 1; 0 for a column that is left out
    const char *names[CONTENTS], *delimiter, *gap;
    bool has_header, header_is_comment, is_quoted, adds_point_zero;
};

#define ANY(random, list) (list)[random_below(random, COUNT_OF(list))]

static bool one_in(struct random *random, int64_t odds) {
    return between(random, 1, odds) == 1;
}

static void name_vertex(char *name, int style, int64_t vertex) {
    static const char *const styles[] = {"%d", "n%d", "Old Mill %d", "G-%03d"};
    snprintf(name, CELL_ROOM, styles[style], (int)vertex + 1);
}

static void fill_rows(struct random *random, struct table *table, int style) {
    static const char *const colours[] = {"red", "green", "blue"};
    table->rows = between(random, 12, one_in(random, 4) ? MOST_ROWS : 30);
    const int64_t vertices = between(random, 5, (int64_t)table->rows / 2);
    for (size_t row = 0; row < table->rows; row++) {
        char(*cells)[CELL_ROOM] = table->cells[row];
        name_vertex(cells[SOURCE], style, between(random, 0, vertices - 1));
        name_vertex(cells[TARGET], style, between(random, 0, vertices - 1));
        table->weights[row] = table->place[WEIGHT] ? between(random, 200, 900) : 1;
        snprintf(cells[WEIGHT], CELL_ROOM, "%d", (int)table->weights[row]);
        snprintf(cells[ROW_NUMBER], CELL_ROOM, "%zu", row);
        snprintf(cells[YEAR], CELL_ROOM, "%d", (int)between(random, 1990, 2020));
        snprintf(cells[COLOUR], CELL_ROOM, "%s", ANY(random, colours));
        table->lacks_target[row] = table->gap && row > 1 && one_in(random, 10);
    }
}

// Without names that say otherwise, a table has its source before its target, and those before
// any other numbers but the rows' own.
static void order_columns(struct random *random, struct table *table, bool is_free) {
    const bool has_weight = !one_in(random, 4);
    const bool has[CONTENTS] = {true,
                                true,
                                has_weight,
                                one_in(random, 3),
                                (has_weight || table->has_header) && one_in(random, 4),
                                one_in(random, 4)};
    static const enum content usual[] = {ROW_NUMBER, SOURCE, TARGET, WEIGHT, YEAR, COLOUR};
    for (size_t at = 0; at < CONTENTS; at++)
        if (has[usual[at]])
            table->order[table->columns++] = usual[at];
    for (size_t at = table->columns - 1, first = has[ROW_NUMBER]; is_free && at > first; at--) {
        const size_t other = first + random_below(random, at - first + 1);
        const enum content moved = table->order[at];
        table->order[at] = table->order[other];
        table->order[other] = moved;
    }
    for (size_t at = 0; at < table->columns; at++)
        table->place[table->order[at]] = at + 1;
}

static void invent_table(struct random *random, struct table *table) {
    static const char *const ends[][2] = {{"source", "target"},  {"From", "To"},
                                          {"subject", "object"}, {"start_city", "end_city"},
                                          {"gene1", "gene2"},    {"Predator", "Prey"}};
    static const char *const weights[] = {"weight", "Cost", "km"}, *const indexes[] = {"", "id"};
    static const char *const delimiters[] = {",", ",", "\t", ";", " ", ", "};
    static const char *const gaps[] = {"", "NULL", "NA"};
    const size_t naming = random_below(random, COUNT_OF(ends));
    const int style = (int)between(random, 0, 3);
    *table = (struct table){.delimiter = ANY(random, delimiters),
                            .has_header = !one_in(random, 3),
                            .names = {ends[naming][0], ends[naming][1], ANY(random, weights),
                                      ANY(random, indexes), "year", "colour"}};
    const bool has_blanks = table->delimiter[0] == ' ';
    table->is_quoted = one_in(random, 4) || (style == 2 && has_blanks);
    table->header_is_comment = table->has_header && naming < 5 && one_in(random, 5);
    if (table->header_is_comment || has_blanks)
        table->names[ROW_NUMBER] = "id";
    if (one_in(random, 4) && (style == 0 || table->is_quoted || !has_blanks))
        table->gap = style == 0 || table->is_quoted ? gaps[between(random, has_blanks, 2)] : "";
    table->adds_point_zero = style == 0 && !table->is_quoted && table->gap && one_in(random, 2);
    order_columns(random, table,
                  table->has_header && naming < 4 && !table->header_is_comment &&
                      one_in(random, 2));
    // Three bare columns of numbers are U V W to anyone.
    if (!table->has_header && table->columns == 3 && table->place[ROW_NUMBER] && style == 0)
        invent_table(random, table);
    else
        fill_rows(random, table, style);
}

static void write_table(const struct table *table, FILE *file) {
    const char *quote = table->is_quoted ? "\"" : "";
    fputs(table->header_is_comment ? "# " : "", file);
    for (size_t at = 0; table->has_header && at < table->columns; at++)
        fprintf(file, "%s%s", table->names[table->order[at]],
                at + 1 < table->columns ? table->delimiter : "\n");
    for (size_t row = 0; row < table->rows; row++)
        for (size_t at = 0; at < table->columns; at++) {
            const enum content content = table->order[at];
            const char *mark = content <= TARGET ? quote : "";
            if (content == TARGET && table->lacks_target[row])
                fputs(table->gap, file);
            else
                fprintf(file, "%s%s%s%s", mark, table->cells[row][content],
                        content == TARGET && table->adds_point_zero ? ".0" : "", mark);
            fputs(at + 1 < table->columns ? table->delimiter : "\n", file);
        }
}

static bool is_table(const struct table *table, const struct edge_list *edges,
                     const struct names *names) {
    size_t edge = 0;
    for (size_t row = 0; row < table->rows; row++) {
        if (table->lacks_target[row])
            continue;
        if (edge == edges->count || edge_weight(edges, edge).digits != table->weights[row] ||
            edges->ends[edge].from != names_find(names, text_of(table->cells[row][SOURCE])) ||
            edges->ends[edge].to != names_find(names, text_of(table->cells[row][TARGET])))
            return false;
        edge++;
    }
    return edge == edges->count;
}

// Returns whether the reading is right, and puts all that was said about it in `said`.
static bool reads_right(const struct table *table, struct text text,
                        const struct read_options *options, char *said) {
    struct source source;
    struct edge_list edges = {0};
    struct edge_sink sink = collecting_sink(&edges);
    struct graph_facts facts = {.names = names_new()};
    CHECK_OK(source_open_bytes(&source, "table", text.bytes, text.length));
    const enum status status = read_graph(&source, options, &sink, &facts);
    said += sprintf(said, "%s", status == STATUS_OK ? "" : source.problem.text);
    for (size_t doubt = 0; doubt < facts.account.doubt_count; doubt++)
        said += sprintf(said, "\n%s", facts.account.doubts[doubt].text);
    const bool is_right = status == STATUS_OK && is_table(table, &edges, facts.names);
    source_close(&source);
    edge_list_free(&edges);
    graph_facts_free(&facts);
    return is_right;
}

static void a_note_leads_to_the_right_graph(struct random *random) {
    static struct table table;
    invent_table(random, &table);
    char *bytes, said[(MOST_DOUBTS + 1) * (MESSAGE_ROOM + 1)], ends[50], weight[25];
    size_t length;
    FILE *file = open_memstream(&bytes, &length);
    write_table(&table, file);
    fclose(file);
    sprintf(ends, "%zu,%zu", table.place[SOURCE], table.place[TARGET]);
    sprintf(weight, "%zu", table.place[WEIGHT]);

    struct read_options options = {.weights = WEIGHTS_SIGNED};
    for (int round = 0; !reads_right(&table, (struct text){bytes, length}, &options, said);
         round++) {
        if (round == 3)
            printf("%s%s\n", bytes, said);
        CHECK(round < 3);
        if (strstr(said, "--header"))
            options.header = table.has_header ? HEADER_PRESENT : HEADER_ABSENT;
        if (strstr(said, "--ends"))
            options.end_columns = ends;
        if (strstr(said, "--weight") && table.place[WEIGHT])
            options.weight_column = weight;
        options.ignores_weights |= strstr(said, "--unweighted") && !table.place[WEIGHT];
    }
    // What names all that it has, and has nothing else, earns silence.
    if (table.has_header && !table.gap && !table.place[YEAR] && !table.place[COLOUR] &&
        table.place[WEIGHT] > table.place[SOURCE] && table.names[SOURCE][0] != 'P' &&
        said[0] != '\0') {
        printf("%s%s\n", bytes, said);
        CHECK(said[0] == '\0');
    }
    free(bytes);
}

int main(void) {
    RUN(a_note_leads_to_the_right_graph, 3000);
    return 0;
}
