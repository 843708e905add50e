/* The kinds of dependence. The first five are the paper's. */
#ifndef TDN_TASKDEP_PDG_EDGE_KIND_H
#define TDN_TASKDEP_PDG_EDGE_KIND_H

#include <stdint.h>

typedef enum {
    EDGE_CONTROL,
    EDGE_DATA,
    EDGE_SELECTION,
    EDGE_SYNC,
    EDGE_COMM,
    EDGE_CALL,
    EDGE_PARAM_IN,
    EDGE_PARAM_OUT,
    EDGE_SUMMARY,
    EDGE_ACTIVATION,
    EDGE_READY,
    EDGE_KIND_COUNT
} EdgeKind;

/* Bit `1 << kind` for each member. */
typedef uint32_t EdgeKinds;
enum { ALL_EDGE_KINDS = (1 << EDGE_KIND_COUNT) - 1 };

#endif
