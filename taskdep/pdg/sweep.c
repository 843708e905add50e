/* Searches the compact arcs of a graph, with a table of ranks in place of tests. */
#include "taskdep/pdg/sweep.h"

#include "base/memory.h"

#include <string.h>

/* How far ahead in the queue memory is fetched. */
enum { LEAD = 8 };

Sweep sweep_new(const Graph *graph, bool forward) {
    size_t count = graph->steps.count;
    return (Sweep){.graph = graph_adjacency(graph, forward),
                   .ranks = ALLOCATE(uint8_t, count),
                   .queue = reallocate(NULL, count * HIGHEST_RANK + 1, sizeof(VertexId))};
}

void sweep_free(Sweep *sweep) {
    free(sweep->ranks);
    free(sweep->queue);
}

void sweep_take_all(Sweep *sweep) { memset(sweep->rules, 1, sizeof sweep->rules); }

/* Whether an arc leads anywhere new cannot be predicted, so the inner loop does not branch. */
void sweep_run(Sweep *sweep) {
    const uint32_t *starts = sweep->graph.edges.starts;
    const Arc *arcs = sweep->graph.arcs;
    uint8_t *ranks = sweep->ranks;
    VertexId *queue = sweep->queue;
    size_t done = sweep->done, queued = sweep->queued;
    for (; done < queued; done++) {
        if (done + LEAD + LEAD < queued) {
            __builtin_prefetch(&starts[queue[done + LEAD + LEAD]]);
            __builtin_prefetch(&arcs[starts[queue[done + LEAD]]]);
        }
        const uint8_t *rules = sweep->rules[ranks[queue[done]]];
        const Arc *end = arcs + starts[queue[done] + 1];
        for (const Arc *arc = arcs + starts[queue[done]]; arc < end; arc++) {
            VertexId next = arc_vertex(*arc);
            uint8_t rank = rules[*arc % ARC_SORTS], had = ranks[next];
            ranks[next] = rank > had ? rank : had;
            queue[queued] = next;
            queued += rank > had;
        }
    }
    sweep->done = sweep->queued = queued;
}
