/* The three stages in which the paper builds a net. Each can be printed. */
#ifndef TDN_EXPORT_STAGE_H
#define TDN_EXPORT_STAGE_H

#include "taskdep/pdg/edge_kind.h"

typedef enum { STAGE_NET, STAGE_PDG, STAGE_DEFUSE, STAGE_COUNT } Stage;

static const char *const stage_names[STAGE_COUNT] = {"net", "pdg", "defuse"};

/* The kinds of dependence that a stage has. */
static inline EdgeKinds stage_edges(Stage stage) {
    static const EdgeKinds kinds[STAGE_COUNT] = {
        [STAGE_NET] = ALL_EDGE_KINDS, [STAGE_PDG] = 1 << EDGE_CONTROL | 1 << EDGE_DATA};
    return kinds[stage];
}

#endif
