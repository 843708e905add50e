/* What a trace says of the dependence graph, for this folder alone: which vertices ran, and which
 * of their reads and writes were recorded. A static dependence is dropped only where both its read
 * and its write were recorded, and the one never saw the other. */
#ifndef TDN_TASKDEP_TRACE_RECORDED_H
#define TDN_TASKDEP_TRACE_RECORDED_H

#include "taskdep/net/parts.h"
#include "taskdep/slice/seeds.h"
#include "taskdep/trace/run.h"

static inline bool is_among(IdList ids, uint32_t id) { return ids_meet(ids, (IdList){&id, 1}); }

/* Whether an actual passes the cell itself to its callee, and does not read it. */
static inline bool is_referent(const Pdg *pdg, const Transfer *actual, PlaceId cell) {
    Cells cells = {actual->uses.first, actual->is_global ? actual->uses.count : actual->referents};
    return is_among(transfer_cells(&pdg->transfers, cells), cell);
}

/* ---- marks.c ---- */

/* Whether a barrier or a contract may run though the body's probe is never passed. */
bool runs_before_probe(const Program *program, const Body *body);
/* The vertices that may have run, hubs included, by the marks that `method` may use. The caller
 * frees the set. */
uint64_t *vertices_that_ran(const Run *run, const Net *net, Method method);

/* ---- recorded.c ---- */

typedef struct {
    const Run *run;
    Net *net;
    const uint64_t *has_run; /* by vertex */
    uint32_t *transfers;     /* by vertex: one that is no decision, or NONE */
    ProbeId *writes;         /* by vertex: what records its writes, or 0 */
    uint64_t *is_passing;    /* by vertex: it hands an object on at the same address */
    uint64_t *is_racy;       /* by leader cell */
    Map read_lists;          /* from a step and a leader to a count and that many `reads` */
    IdVector reads;
    uint32_t *visits, walks; /* for find_sources */
} Recorded;

/* Below METHOD_D3 it has no accesses. */
Recorded find_recorded(const Run *run, Net *net, const uint64_t *has_run, Method method);
void recorded_free(Recorded *recorded);
/* The probes that between them record each read of a cell by a vertex; or none. */
IdList recorded_reads(const Recorded *recorded, VertexId vertex, PlaceId cell);
bool passes_protected_object(const Pdg *pdg, const Transfer *transfer);

/* ---- sources.c ---- */

/* What a vertex depends on, with the hubs between them left out. */
typedef struct {
    VertexId on;
    PlaceId cell;    /* whose value it gives, or NONE */
    uint8_t kind;    /* of the first edge; EDGE_DATA for any read, EDGE_CONTROL for any branch */
    uint8_t passage; /* PASSAGE_ACROSS if the way leaves the frame after its first edge */
    bool is_direct;  /* by one edge */
    /* It was found from a recorded read, through any calls that pass the object. */
    bool is_followed;
    VertexId reader; /* whose read it is: not the vertex, if that is a call of such an object */
} Source;

/* Those of one reader, cell and kind are adjacent. */
typedef VECTOR(Source) SourceVector;

/* Appends the sources that ran, by edges that have none of the flags `barred`. */
void find_sources(Recorded *recorded, VertexId vertex, unsigned barred, SourceVector *sources);
/* How many sources, from the first, have its reader, cell and kind. */
uint32_t sources_alike(const Source *first, const Source *end);
/* Whether a vertex gives a component its first value, once in the run. */
bool is_first_value(const Recorded *recorded, VertexId vertex);

/* ---- The graph of a run ---- */

/* It depends on what the single edges among the seeds lead to. */
enum { SEED_NODE = 0 };

typedef struct {
    IdVector vertices; /* by node; NONE for a node that only joins others */
    PairVector edges;  /* from a node to one that it depends on */
} RunGraph;

/* `seeded` holds pairs of a vertex and a cell. */
RunGraph graph_of_statements(Recorded *recorded, unsigned barred, const Map *seeded);
/* False if the history is too long or does not fit the program. The graph is still to be freed. */
bool graph_of_occurrences(Recorded *recorded, const Map *seeded, RunGraph *graph);

#endif
