// A random graph, written as a matrix in a random mix of habits, must read back as itself, or else
// get a note or refusal that names the flag which then gives it.
#include "io/reader.h"

#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_VERTICES = 14,
    NAME_ROOM = 16,
    WRAPPED_CELLS = 4,
};

enum half {
    HALF_BOTH,
    HALF_LOWER,
    HALF_UPPER,
};

struct habits {
    size_t size;
    int tenths[MOST_VERTICES][MOST_VERTICES]; // the weights; 0 is no edge
    char names[MOST_VERTICES][NAME_ROOM];
    size_t order[MOST_VERTICES]; // of the columns
    char delimiter;
    const char *corner, *no_edge, *line_end, *quote;
    enum half half;
    bool is_directed, is_phylip, has_header, has_labels, has_count, has_title;
    bool is_ragged, has_diagonal, is_mangled, is_wrapped;
};

static bool one_in(struct random *random, int chances) {
    return between(random, 1, chances) == 1;
}

static void draw_graph(struct random *random, struct habits *habits) {
    const bool has_zeros = !habits->is_phylip;
    for (size_t u = 0; u < habits->size; u++)
        for (size_t v = 0; v < u; v++) {
            const bool is_absent = has_zeros && v + 1 < u && one_in(random, 3);
            habits->tenths[u][v] = is_absent ? 0 : (int)between(random, 11, 999);
            habits->tenths[v][u] = habits->tenths[u][v];
            if (habits->is_directed)
                habits->tenths[v][u] =
                    v + 1 < u && one_in(random, 2) ? 0 : habits->tenths[u][v] + 1;
        }
}

static void draw_names(struct random *random, struct habits *habits) {
    const bool allows_blanks = habits->delimiter != ' ' || *habits->quote || habits->is_phylip;
    const bool is_numbered = habits->has_header == habits->has_labels &&
                             (!habits->has_header || (habits->size > 3 && one_in(random, 3)));
    const char *stem = is_numbered ? "" : allows_blanks && one_in(random, 2) ? "Old mill" : "v";
    for (size_t u = 0; u < habits->size; u++) {
        snprintf(habits->names[u], NAME_ROOM, "%s%u", stem, (unsigned)u + 1);
        habits->order[u] = u;
    }
    const bool is_labelled = habits->has_header && habits->has_labels;
    habits->is_mangled = is_labelled && one_in(random, 3);
    for (size_t u = 1; is_labelled && habits->half == HALF_BOTH && u < habits->size; u++) {
        const size_t other = one_in(random, 4) ? random_below(random, u) : u;
        habits->order[u] = habits->order[other];
        habits->order[other] = u;
    }
}

static void draw_habits(struct random *random, struct habits *habits) {
    *habits = (struct habits){.size = (size_t)between(random, 3, MOST_VERTICES)};
    const bool is_phylip = habits->is_phylip = one_in(random, 5);
    habits->delimiter = " \t,;"[is_phylip ? 0 : between(random, 0, 3)];
    const bool has_blanks = habits->delimiter == ' ';
    habits->has_header = !is_phylip && !one_in(random, 3);
    habits->has_labels = is_phylip || (habits->has_header && !one_in(random, 4));
    habits->half = one_in(random, 2) ? HALF_BOTH : (enum half)between(random, 1, 2);
    habits->is_directed = habits->half == HALF_BOTH && !is_phylip && one_in(random, 2);
    habits->is_ragged = has_blanks || (habits->half == HALF_LOWER && one_in(random, 2));
    habits->has_count = is_phylip || one_in(random, 5);
    // Nothing else could tell the size of a ragged triangle without its diagonal.
    habits->has_diagonal = !(habits->has_header || habits->has_count) || one_in(random, 2);
    habits->has_title = !habits->has_count && habits->has_labels && one_in(random, 5);
    habits->is_wrapped = is_phylip && one_in(random, 2);
    habits->corner = (const char *[]){NULL, "id", ""}[between(random, 0, 2 - has_blanks)];
    habits->no_edge =
        (const char *[]){"0", "NA", "inf", "-1", ""}[between(random, 0, 4 - has_blanks)];
    habits->line_end = one_in(random, 4) ? "\r\n" : "\n";
    habits->quote = !is_phylip && one_in(random, 3) ? "\"" : "";
    draw_graph(random, habits);
    draw_names(random, habits);
}

static void write_header(FILE *file, const struct habits *habits) {
    const bool has_corner = habits->has_labels && habits->corner;
    fputs(has_corner ? habits->corner : "", file);
    for (size_t column = 0; column < habits->size; column++) {
        const char *name = habits->names[habits->order[column]];
        if (column > 0 || has_corner)
            fputc(habits->delimiter, file);
        fprintf(file, "%s%s", habits->quote, habits->is_mangled && is_digit(*name) ? "X" : "");
        for (; *name; name++)
            fputc(habits->is_mangled && *name == ' ' ? '.' : *name, file);
        fputs(habits->quote, file);
    }
    fputs(habits->line_end, file);
}

static void write_row(FILE *file, const struct habits *habits, size_t row) {
    if (habits->has_labels)
        fprintf(file, habits->is_phylip ? "%s%-10s%s" : "%s%s%s", habits->quote, habits->names[row],
                habits->quote);
    for (size_t column = 0, written = 0; column < habits->size; column++) {
        const size_t to = habits->order[column];
        const bool is_shown =
            habits->half == HALF_BOTH ||
            (to == row ? habits->has_diagonal : (to < row) == (habits->half == HALF_LOWER));
        if (!is_shown && habits->is_ragged)
            continue;
        if (habits->is_wrapped && written > 0 && written % WRAPPED_CELLS == 0)
            fputs(habits->line_end, file);
        if (written++ > 0 || habits->has_labels)
            fputc(habits->delimiter, file);
        const int tenths = habits->tenths[row][to];
        if (is_shown && tenths > 0)
            fprintf(file, "%d%c%d", tenths / 10, habits->delimiter == ';' ? ',' : '.', tenths % 10);
        else if (is_shown)
            fputs(to == row ? "0" : habits->no_edge, file);
    }
    fputs(habits->line_end, file);
}

static struct text write_matrix(const struct habits *habits, char **bytes) {
    size_t length;
    FILE *file = open_memstream(bytes, &length);
    CHECK(file);
    if (habits->has_title)
        fprintf(file, "Distances by road%s", habits->line_end);
    if (habits->has_count)
        fprintf(file, "%zu%s", habits->size, habits->line_end);
    if (habits->has_header)
        write_header(file, habits);
    for (size_t row = 0; row < habits->size; row++)
        write_row(file, habits, row);
    CHECK(fclose(file) == 0);
    return (struct text){*bytes, length};
}

static bool is_the_graph(const struct habits *habits, const struct graph_facts *facts,
                         const struct edge_list *edges) {
    if (names_count(facts->names) != habits->size ||
        (facts->orientation == ORIENTATION_DIRECTED) != habits->is_directed)
        return false;
    for (vertex_t u = 0; u < habits->size; u++)
        if (names_find(facts->names, text_of(habits->names[u])) != u)
            return false;
    int tenths[MOST_VERTICES][MOST_VERTICES] = {{0}};
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        const struct decimal weight = edge_weight(edges, edge);
        const int value = (int)weight.digits * (weight.exponent == 0 ? 10 : 1);
        tenths[ends.from][ends.to] += value;
        tenths[ends.to][ends.from] += habits->is_directed ? 0 : value;
    }
    return memcmp(tenths, habits->tenths, sizeof tenths) == 0;
}

enum outcome {
    OUTCOME_RIGHT,
    OUTCOME_ADVISED,
    OUTCOME_REFUSED,
    OUTCOME_WRONG,
};

static enum outcome read_back(const struct habits *habits, struct text text, enum format format) {
    struct source source;
    struct edge_list edges = {0};
    struct edge_sink sink = collecting_sink(&edges);
    struct graph_facts facts = {.names = names_new()};
    const struct read_options options = {.format = format, .weights = WEIGHTS_CAPACITY};
    CHECK_OK(source_open_bytes(&source, "matrix", text.bytes, text.length));
    const enum status status = read_graph(&source, &options, &sink, &facts);
    enum outcome outcome = status == STATUS_FAILED ? OUTCOME_REFUSED : OUTCOME_WRONG;
    for (size_t i = 0; i < facts.account.doubt_count; i++)
        if (strstr(facts.account.doubts[i].text, "-f matrix"))
            outcome = OUTCOME_ADVISED;
    if (status == STATUS_OK && is_the_graph(habits, &facts, &edges))
        outcome = OUTCOME_RIGHT;
    source_close(&source);
    graph_facts_free(&facts);
    edge_list_free(&edges);
    return outcome;
}

static void any_form_gives_its_graph(struct random *random) {
    struct habits habits;
    char *bytes;
    draw_habits(random, &habits);
    struct text text = write_matrix(&habits, &bytes);
    if (one_in(random, 3) && text.bytes[text.length - 2] != '\n')
        text.length--;
    const enum outcome outcome = read_back(&habits, text, FORMAT_AUTO);
    const bool is_sound =
        outcome == OUTCOME_RIGHT || (outcome == OUTCOME_ADVISED && !habits.has_labels);
    const bool is_sound_when_told = read_back(&habits, text, FORMAT_MATRIX) == OUTCOME_RIGHT;
    if (!is_sound || !is_sound_when_told)
        fputs(bytes, stderr);
    CHECK(is_sound);
    CHECK(is_sound_when_told);
    free(bytes);
}

static void a_labelled_matrix_that_lacks_its_last_row_is_refused(struct random *random) {
    struct habits habits;
    char *bytes;
    do
        draw_habits(random, &habits);
    while (!habits.has_labels || habits.size < 5);
    struct text text = write_matrix(&habits, &bytes);
    for (text.length--; text.bytes[text.length - 1] != '\n';)
        text.length--;
    const enum outcome outcome = read_back(&habits, text, FORMAT_AUTO);
    if (outcome != OUTCOME_REFUSED)
        fputs(bytes, stderr);
    CHECK(outcome == OUTCOME_REFUSED);
    free(bytes);
}

int main(void) {
    RUN(any_form_gives_its_graph, 4000);
    RUN(a_labelled_matrix_that_lacks_its_last_row_is_refused, 1000);
    return 0;
}
