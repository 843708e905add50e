/* The task dependence net of a program, as users see it: statements, and the dependences among
 * them. Slices walk the finer graph inside (pdg/graph.h), of which this is a projection. */
#ifndef TDN_TASKDEP_NET_NET_H
#define TDN_TASKDEP_NET_NET_H

#include "base/diagnostic.h"
#include "parser/flow/defuse.h"
#include "taskdep/pdg/edge_kind.h"

typedef struct Net Net;

/* Borrows `program`, which must outlive the net, and appends its pools to the statements.
 * Notes where it gave up precision. */
Net *net_build(Program *program, Diagnostics *diagnostics);
void net_free(Net *net);
const Program *net_program(const Net *net);
/* Without the pools. */
uint32_t net_statement_count(const Net *net);

/* ---- Tasks. All the objects of a task type are one task of the net. ---- */

typedef uint32_t TaskId;
enum { ENVIRONMENT_TASK = 0 };

typedef struct {
    BodyId body;
    TaskId parent; /* a task that creates it; NONE for the environment */
    bool is_many;  /* several may exist at once */
} Task;

uint32_t net_task_count(const Net *net);
const Task *net_task(const Net *net, TaskId task);
/* The tasks that may run a body, in order. Empty if none does. */
IdList net_tasks_of(const Net *net, BodyId body);

/* ---- Steps, with dereferences and exceptions worked out ---- */

/* The bodies that a STEP_CALL may call. */
IdList net_callees(const Net *net, StepId step);
/* Appends the STEP_CATCH steps that may take an exception from `step`. True if one may also
 * leave the body. A failed check counts only where some handler can catch it. */
bool net_handlers(const Net *net, StepId step, IdVector *handlers);
/* The task bodies that a STEP_ACTIVATE or STEP_AWAIT waits for, or that a STEP_ABORT aborts. */
void net_partner_tasks(const Net *net, StepId step, IdVector *bodies);
/* The STEP_ENTRY_CALL and STEP_ACCEPT steps of a task entry, in bodies that may run. */
IdList net_entry_calls(const Net *net, EntryId entry);
IdList net_entry_accepts(const Net *net, EntryId entry);

/* ---- Statements ---- */

typedef struct {
    StatementId on;
    EdgeKind kind;
} Dependence;

typedef VECTOR(Dependence) DependenceVector;

/* Replaces `out` with what a statement depends on, by kind and then by statement. Hubs are
 * expanded here, one statement at a time, so a net too large to hold can still be printed. */
void net_dependences(Net *net, StatementId statement, DependenceVector *out);

/* A statement in the define-use graph. Places are numbered as net_place_name takes them. */
typedef struct {
    IdVector successors, selected, exceptional; /* statements */
    IdVector forks, joins;                      /* statements of other tasks */
    IdVector defines, may_define, uses;         /* places */
    IdVector calls;                             /* bodies */
    IdVector sends, receives;                   /* entries */
} DefineUse;

/* Replaces the contents of `out`, which starts zeroed and is freed by define_use_free. */
void net_define_use(Net *net, StatementId statement, DefineUse *out);
void define_use_free(DefineUse *define_use);
/* Such as `Line.To.X` or `Row(2)`. */
const char *net_place_name(const Net *net, uint32_t place, Arena *arena);

#endif
