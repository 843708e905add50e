/* Which steps must precede which, and so which may happen in parallel, from the order within each
 * task, activation, masters and rendezvous. In a program too large for that, nothing is ordered. */
#ifndef TDN_TASKDEP_NET_ORDERING_H
#define TDN_TASKDEP_NET_ORDERING_H

#include "taskdep/net/tasks.h"

/* A step as one task runs it. Only steps that touch a shared cell or meet another task have one. */
typedef struct {
    StepId step;
    TaskId task;
} Site;

/* A shared cell that a site writes. */
typedef struct {
    uint32_t site;
    PlaceId cell;
} Write;

typedef struct {
    bool is_known;
    VECTOR(Site) sites;
    VECTOR(Write) writes;
    Relation sites_of; /* by step */
    Map write_numbers; /* from a site and a cell */
    /* Rows of bits by site. `later` has the sites of its own task that may still follow its
     * beginning. `facts` has what surely holds by then: see facts.h. */
    uint64_t *later, *facts;
    size_t later_words, fact_words;
    /* From a site to the entry calls and accepts by which another task learns that it is over. */
    Relation witnesses;
} Ordering;

/* Needs the synchronization edges in the graph, after the mark. */
Ordering find_ordering(const Pdg *pdg, Region mark, const Tasks *tasks, const uint64_t *is_shared);
void ordering_free(Ordering *ordering);

/* Whether every run of the first site has ended before any run of the second begins. */
bool site_precedes(const Ordering *ordering, uint32_t first, uint32_t second);
/* Whether two tasks may be in these steps at the same time. */
bool may_happen_in_parallel(const Ordering *ordering, const Tasks *tasks, StepId left,
                            StepId right);

/* Whether what one step writes is surely gone when another reads, whichever tasks run them. */
bool is_overwritten(const Ordering *ordering, StepId writer, StepId reader, PlaceId cell);

typedef enum {
    DELIVERY_POSSIBLE,
    DELIVERY_TOO_LATE,    /* in some of the tasks, the read is over before the write */
    DELIVERY_OVERWRITTEN, /* the value is gone before the read */
    DELIVERY_LOCAL,       /* both are only ever run by one task */
} Delivery;

/* Whether a value that one step writes may be read by a step of another task. */
Delivery find_delivery(const Ordering *ordering, const Tasks *tasks, StepId writer, StepId reader,
                       PlaceId cell);

#endif
