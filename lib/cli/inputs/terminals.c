#include "cli/inputs/terminals.h"

#include "base/memory.h"

vertex_t cli_find_vertex(const struct names *names, const char *name, const char *option) {
    const vertex_t vertex = names_find(names, text_of(name));
    if (vertex == NO_VERTEX)
        cli_fail("%s: the graph has no vertex '%s'", option, name);
    return vertex;
}

enum role {
    ROLE_NONE,
    ROLE_SOURCE,
    ROLE_SINK
};

// The terminals of one role, from the options or else from the file, without repeats.
static size_t find_terminals(const struct names *names, struct string_list named,
                             struct vertex_list in_file, enum role role, uint8_t *roles,
                             const vertex_t **terminals) {
    const char *option = role == ROLE_SOURCE ? "--source" : "--sink";
    const size_t given = named.count > 0 ? named.count : in_file.count;
    if (given == 0)
        cli_fail("the input names no %s: give one with %s (%s)", option + 2,
                 role == ROLE_SOURCE ? "-s" : "-t", option);
    vertex_t *found = cli_allocated(memory_array(given, sizeof *found));
    size_t count = 0;
    for (size_t i = 0; i < given; i++) {
        const vertex_t vertex =
            named.count > 0 ? cli_find_vertex(names, named.items[i], option) : in_file.items[i];
        if (roles[vertex] == ROLE_NONE) {
            roles[vertex] = (uint8_t)role;
            found[count++] = vertex;
        } else if (roles[vertex] != role) {
            char digits[NAME_DIGITS_ROOM];
            const struct text name = names_text(names, vertex, digits);
            cli_fail("vertex '%s' is both a source and a sink", shown(name).text);
        }
    }
    *terminals = found;
    return count;
}

struct terminals cli_choose_terminals(struct string_list sources, struct string_list sinks,
                                      const struct graph_facts *facts, const char *file) {
    if (names_count(facts->names) == 0)
        cli_fail("%s: the input is empty", file);
    struct terminals terminals;
    uint8_t *roles = cli_allocated(memory_zeroed(names_count(facts->names), sizeof *roles));
    terminals.source_count = find_terminals(facts->names, sources, facts->sources, ROLE_SOURCE,
                                            roles, &terminals.sources);
    terminals.sink_count =
        find_terminals(facts->names, sinks, facts->sinks, ROLE_SINK, roles, &terminals.sinks);
    memory_free(roles);
    return terminals;
}
