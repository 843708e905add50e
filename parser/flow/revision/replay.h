/* Works out from the journal what a fresh run would lower, and in which order. */
#ifndef TDN_PARSER_FLOW_REVISION_REPLAY_H
#define TDN_PARSER_FLOW_REVISION_REPLAY_H

#include "parser/flow/revision/journal.h"

/* All that bears on the lowering of bodies that have not changed. */
typedef struct {
    bool is_whole;       /* it would make all the program's bodies and entries, and no others */
    uint32_t facts;      /* of any body, as far as all bodies depend on them */
    bool awaits;         /* a library task is known by the time the environment is lowered */
    bool has_late_lists; /* some body other than a library unit extends the lists */
    IdVector list_users; /* in order, if those that read the lists may find them incomplete */
} Outcome;

/* Linear in the number of calls. The caller frees `list_users`. */
Outcome replay_lowering(const Flow *flow);
bool is_same_outcome(const Outcome *a, const Outcome *b);

#endif
