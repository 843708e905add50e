/* Which inputs of a body each of its outputs depends on (Horwitz, Reps and Binkley). */
#ifndef TDN_TASKDEP_PDG_SUMMARY_H
#define TDN_TASKDEP_PDG_SUMMARY_H

#include "taskdep/pdg/pdg.h"

/* A vertex by which a body meets its callers. */
typedef struct {
    VertexId vertex;
    PlaceId cell;
    bool is_global;
} Port;

/* The first outputs carry no value: whether the body ends, and whether by an exception. */
enum { PORT_END, PORT_RAISE, CONTROL_PORTS };
enum { ALL_ENDS, MAY_HANG, MODE_COUNT };
#define SUMMARY_HUB (NONE - MODE_COUNT)

/* Its ends are ports, or a hub: SUMMARY_HUB + mode. */
typedef struct {
    uint32_t output, input;
    uint32_t flags;
} SummaryEdge;

struct Summary {
    VECTOR(Port) ports; /* the outputs, then the inputs */
    uint32_t outputs;
    uint64_t *rows[MODE_COUNT]; /* by output: a set of inputs */
    VECTOR(SummaryEdge) edges;
};

/* The ports of a body whose vertices are made, with no dependence among them yet. */
Summary summary_new(const Pdg *pdg, BodyId id);
void summary_free(Summary *summary);
/* Whether they give a call the same summary edges. */
bool summaries_agree(const Summary *left, const Summary *right);
/* Adds what follows from the body's edges and from those of its calls. True if the summary grew. */
bool summarize(Pdg *pdg, BodyId id);
/* Adds a summary's edges between the vertices that stand for its ports at one call, or NONE. */
void instantiate_summary(const Summary *summary, const VertexId *actuals, Graph *graph);

#endif
