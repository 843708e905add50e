/* What holds in every run of a program, whatever its input and schedule: which steps are reached,
 * which way they go on, and which values they read. */
#ifndef TDN_TASKDEP_SPECIALIZE_KNOWLEDGE_H
#define TDN_TASKDEP_SPECIALIZE_KNOWLEDGE_H

#include "base/map.h"
#include "parser/flow/defuse.h"

/* What would be lost if a step were left out, in rising order. An overflow that no handler can
 * catch does not count, unless it is certain (RM 11.6). */
typedef enum {
    IMPACT_UNREACHED,
    IMPACT_NONE,        /* it writes only what its own text declares */
    IMPACT_OVERWRITTEN, /* also a variable, whose value is then never read */
    IMPACT_STORE,       /* also a variable, or a part of one */
    IMPACT_OTHER,       /* it may fail, wait, print, or write anything else */
} Impact;

enum { SEVERAL_WAYS = NONE - 1 };

/* What the graph does not show. */
typedef struct {
    Map volatiles;  /* the `declaration_key`s of variables that may change by themselves */
    bool is_hidden; /* some of the text is missing, and may call any body with any values */
} Doubts;

static inline uint64_t declaration_key(Span name) { return pair_key(name.file, name.begin); }

typedef struct {
    uint8_t *impacts; /* by step */
    uint32_t *ways;   /* by STEP_BRANCH: the successor that it takes, SEVERAL_WAYS or NONE */
    Map named;        /* from the end of a name to its entry in `numbers`, or to SEVERAL_WAYS */
    VECTOR(int64_t) numbers;
} Knowledge;

Knowledge find_knowledge(const Program *program, const Doubts *doubts);
void knowledge_free(Knowledge *knowledge);

/* The discrete value that the name of an object always has there, in every instance. For the
 * defining name of a function: what all its calls give, if they do nothing else. */
bool known_number(const Knowledge *knowledge, Span name, int64_t *number);

#endif
