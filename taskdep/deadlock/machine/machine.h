/* Runs the model by Ada's rules, one move of one task at a time.
 *
 * A state is an array of slots, one for each variable, heap object, queue, lock and piece of a
 * task's bookkeeping. A move runs one step that other tasks can see, with the steps around it that
 * they cannot. It says what it touched, so that the search can tell which moves commute. */
#ifndef TDN_TASKDEP_DEADLOCK_MACHINE_MACHINE_H
#define TDN_TASKDEP_DEADLOCK_MACHINE_MACHINE_H

#include "taskdep/deadlock/model.h"
#include "taskdep/evaluate/values.h"

typedef struct Machine Machine;

/* A task object. It has the same number in every state in which it exists. */
typedef uint32_t InstanceId;
enum { ENVIRONMENT_INSTANCE = 0 };

typedef struct {
    /* How many different integers a place may take before the next are unknown. */
    uint32_t values, counter_values;
    const uint64_t *watched; /* the steps before which a move ends, or NULL */
} MachineOptions;

/* Borrows the model. */
Machine *machine_new(const Model *model, MachineOptions options);
void machine_free(Machine *machine);
const Data *machine_data(const Machine *machine);

/* Which variables are shared and which tasks are aborted is learnt by running. This makes it count
 * from now on, and enters the first state. */
void machine_restart(Machine *machine);
bool machine_has_learnt(const Machine *machine);
bool machine_has_widened(const Machine *machine);
/* How many steps it has run. */
uint64_t machine_work(const Machine *machine);

/* ---- States. They are numbered densely from 0, anew after each restart. ---- */

typedef uint32_t StateId;
typedef struct {
    uint32_t slot;
    Datum datum;
} Change;

void enter_state(Machine *machine, StateId state);
/* The state that changes make of the present one, which stays. */
StateId changed_state(Machine *machine, const Change *changes, uint32_t count);

/* ---- Tasks, in the present state ---- */

typedef struct {
    BodyId body;
    uint32_t creation; /* NONE for the environment, like the creator */
    InstanceId creator;
} Origin;

uint32_t instance_count(const Machine *machine);
Origin instance_origin(const Machine *machine, InstanceId instance);
/* It exists and has not terminated, nor has the program ended. */
bool is_alive(const Machine *machine, InstanceId instance);
/* Replaces `steps` with the step at which it stands in each of its frames, outermost first. */
void instance_steps(const Machine *machine, InstanceId instance, IdVector *steps);
/* Where it stands, whatever its values. Positions are numbered densely. */
uint32_t instance_position(Machine *machine, InstanceId instance);
/* Whether a call of its own has ended, and it has not yet noticed. */
bool has_reply(const Machine *machine, InstanceId instance);
/* The innermost asynchronous select whose abortable part it runs, or NONE. */
StepId instance_trigger(const Machine *machine, InstanceId instance, uint32_t *depth);

/* ---- Moves ---- */

/* Two accesses to overlapping addresses conflict, unless both read or both signal. */
typedef enum { ACCESS_READ, ACCESS_SIGNAL, ACCESS_WRITE } AccessMode;

typedef struct {
    Datum address;
    uint32_t slot;
    AccessMode mode;
    bool is_passive; /* a change can only give the task a new way to move */
} Access;

typedef enum {
    DEED_ACTIVATES,  /* subject: an instance */
    DEED_CALLS,      /* subject: an instance */
    DEED_ACCEPTS,    /* subject: the caller, or NONE */
    DEED_REQUEUES,   /* of a task entry or a protected one */
    DEED_LOCKS,      /* subject: a protected subprogram */
    DEED_ENTERS,     /* subject: a protected entry's body */
    DEED_QUEUES,     /* subject: a protected entry's body */
    DEED_SERVES,     /* subject: the caller of a protected entry */
    DEED_PASSES,     /* a suspension */
    DEED_GIVES_UP,   /* a select takes its delay or else part */
    DEED_TRIGGERED,  /* an abortable part is aborted */
    DEED_RAISES,     /* subject: an exception, or NONE */
    DEED_ABORTS,     /* subject: an instance */
    DEED_COMPLETES,  /* of a task body */
    DEED_WRITES,     /* a shared variable */
    DEED_GUESSES,    /* what is not tracked decides */
    DEED_MEETS_DEAD, /* subject: the completed instance that it calls */
    DEED_BLOCKS,     /* a potentially blocking operation; subject: the protected body */
    DEED_UNKNOWN,    /* runs unknown code */
    DEED_KIND_COUNT
} DeedKind;

typedef struct {
    DeedKind kind;
    StepId step;
    uint32_t subject;
} Deed;

typedef enum {
    HOLD_UNSTARTED,
    HOLD_CALL,       /* in the queue of a task's entry */
    HOLD_RENDEZVOUS, /* for the end of an accept body */
    HOLD_BARRIER,
    HOLD_LOCK,
    HOLD_OFFER,
    HOLD_ACTIVATION,
    HOLD_MASTER,
    HOLD_SUSPENSION,
} HoldKind;

/* Why a task cannot move. */
typedef struct {
    HoldKind kind;
    StepId step;
    uint32_t entry; /* of a call: the entry, or the entry body, where it now is */
    bool can_terminate;
    IdVector awaited; /* instances; it stays held as long as any one of them does not move */
} Hold;

/* The outermost jump back that a move made: from `last` to `first`, in the frame at `depth`. */
typedef struct {
    uint32_t depth; /* NONE if it made none */
    StepId first, last;
} Round;

static inline Round outer_round(Round left, Round right) {
    if (left.depth != right.depth)
        return left.depth < right.depth ? left : right;
    return (Round){left.depth, left.first < right.first ? left.first : right.first,
                   left.last > right.last ? left.last : right.last};
}

typedef enum { MOVE_MADE, MOVE_HELD, MOVE_BEYOND_MODEL } MoveKind;

typedef struct {
    MoveKind kind;
    bool is_guess;      /* a value that is not tracked decided something */
    InstanceId server;  /* a task that had to move since the call which this move ends; or NONE */
    uint32_t position;  /* of the task afterwards */
    IdVector offspring; /* the positions of the tasks that it created */
    Round round;
    VECTOR(Change) changes;
    VECTOR(Access) accesses;
    VECTOR(Deed) deeds;
    Hold hold;
    const char *obstacle; /* what is beyond the model, at `hold.step` */
} Move;

/* These go through the ways in which a living task may try to move, and leave the state as it is.
 * A move lasts until the next call. The second is NULL after the last. */
const Move *first_move(Machine *machine, InstanceId instance);
const Move *next_move(Machine *machine);

#endif
