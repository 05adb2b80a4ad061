// Usage: lemon JOB FILE
#include "input.h"

#include <lemon/gomory_hu.h>
#include <lemon/hao_orlin.h>
#include <lemon/kruskal.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <string>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long>;

static long flow(const Graph &graph, const Weights &weights, long source, long sink) {
    lemon::Preflow<Graph, Weights> preflow(graph, weights, Graph::nodeFromId(source),
                                           Graph::nodeFromId(sink));
    preflow.runMinCut();
    return preflow.flowValue();
}

static long tree_weight(const Graph &graph, const Weights &weights) {
    lemon::GomoryHu<Graph, Weights> tree(graph, weights);
    tree.run();
    long total = 0;
    for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node)
        total += tree.predNode(node) == lemon::INVALID ? 0 : tree.predValue(node);
    return total;
}

static long solve(const std::string &job, const Graph &graph, const Weights &weights) {
    if (job == "ni") {
        lemon::NagamochiIbaraki<Graph, Weights> cut(graph, weights);
        cut.run();
        return cut.minCutValue();
    }
    if (job == "ho") {
        lemon::HaoOrlin<Graph, Weights> cut(graph, weights);
        cut.init();
        cut.calculateOut();
        return cut.minCutValue();
    }
    if (job == "kruskal") {
        Graph::EdgeMap<bool> chosen(graph);
        return lemon::kruskal(graph, weights, chosen);
    }
    return job == "gh" ? tree_weight(graph, weights) : flow(graph, weights, 0, 1);
}

int main(int, char **argv) {
    const edges input = read_edges(argv[2]);
    const long n = input.vertex_count;
    Graph graph;
    Weights weights(graph);
    graph.reserveNode(n);
    graph.reserveEdge(input.count);
    for (long v = 0; v < n; v++)
        graph.addNode();
    for (const edge *at = input.items; at < input.items + input.count; at++)
        weights[graph.addEdge(Graph::nodeFromId(at->from), Graph::nodeFromId(at->to))] = at->weight;
    // A yardstick where the whole tree would take hours.
    if (std::string(argv[1]) == "100-flows")
        for (long i = 0; i < 100; i++) {
            const long u = i * n / 100, v = (u + 1 + i * 7919 % (n - 1)) % n;
            printf("%ld %ld %ld\n", u + 1, v + 1, flow(graph, weights, u, v));
        }
    else
        printf("%ld\n", solve(argv[1], graph, weights));
}
