// Usage: boost pairs FILE
#include "input.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/transitive_closure.hpp>

#include <charconv>

int main(int, char **argv) {
    const struct edges input = read_edges(argv[2]);
    boost::adjacency_list<> graph(input.vertex_count), closure;
    for (size_t i = 0; i < input.count; i++)
        add_edge(input.items[i].from, input.items[i].to, graph);
    transitive_closure(graph, closure);
    for (const auto arc : boost::make_iterator_range(boost::edges(closure))) {
        char line[32], *end = std::to_chars(line, line + 12, source(arc, closure) + 1).ptr;
        *end++ = '\t';
        end = std::to_chars(end, end + 12, target(arc, closure) + 1).ptr;
        *end++ = '\n';
        fwrite_unlocked(line, 1, end - line, stdout);
    }
    exit(0); // freeing the closure is no part of the job
}
