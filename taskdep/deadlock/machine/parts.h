/* The inside of the machine. */
#ifndef TDN_TASKDEP_DEADLOCK_MACHINE_PARTS_H
#define TDN_TASKDEP_DEADLOCK_MACHINE_PARTS_H

#include "base/bitset.h"
#include "base/map.h"
#include "taskdep/deadlock/machine/liveness.h"
#include "taskdep/deadlock/machine/machine.h"
#include "taskdep/deadlock/machine/states.h"
#include "taskdep/evaluate/evaluate.h"

/* The first word of a root address, and what the others are. */
typedef enum {
    /* The bookkeeping of an instance. A flag is DATUM_UNSET or SET. */
    ROOT_CONTROL,
    ROOT_BIRTH,
    ROOT_STAGE,    /* of its activation; unset once that is over */
    ROOT_CLOSED,   /* a flag: it is completed or abnormal */
    ROOT_ABNORMAL, /* a flag */
    ROOT_DONE,     /* a flag: it has terminated */
    ROOT_OFFER,    /* the open alternatives at which it waits */
    ROOT_RELEASED, /* a flag: it is to take its terminate alternative */
    TASK_ROOT_COUNT,
    ROOT_VARIABLE = TASK_ROOT_COUNT, /* a variable, an instance and the depth of a frame */
    ROOT_HEAP,                       /* a variable, the instance that allocates, and an ordinal */
    ROOT_NOTE,                       /* as a variable, for the accept or catch step that owns it */
    ROOT_CALL,                       /* the caller, and how many calls it has open below */
    ROOT_QUEUE,                      /* a task or protected object; it has a part for each entry */
    ROOT_LOCK,                       /* a protected object */
    ROOT_WATCH,
} RootKind;

enum { MAX_FRAMES = 96, MAX_ASKS = 16 };

#define SET ((Datum)DATUM_NULL)

typedef struct {
    Datum root;
    InstanceId user; /* the first to touch it */
    bool is_shared;  /* another has touched it too */
    bool is_seen;    /* as `is_shared` was at the last restart, unless it is a constant */
} Slot;

typedef struct {
    Origin origin;
    Datum identity; /* the address that its task value holds */
    Datum roots[TASK_ROOT_COUNT];
    Datum calls[MAX_ASKS]; /* their addresses, made when first needed */
    bool was_aborted;
    bool is_victim; /* as `was_aborted` was at the last restart */
} Instance;

/* ---- A task's own state. All of it is words, so that it can be interned. ---- */

enum {
    FRAME_WAITING = 1 << 0,   /* its step has begun */
    FRAME_BARRIER = 1 << 1,   /* an entry body that has not passed its barrier */
    FRAME_ARRIVAL = 1 << 2,   /* and whose call is not in the queue */
    FRAME_REQUEUED = 1 << 3,  /* its call has gone elsewhere */
    FRAME_FAILED = 1 << 4,    /* a task body that an exception has ended */
    FRAME_READ_ONLY = 1 << 5, /* the action of a protected function */
};

/* The frame of a body, or of a protected action, whose step is the call that began it. */
typedef struct {
    StepId step;
    uint32_t flags;
    Datum scope;
    Datum targets; /* where the caller wants the results */
    Datum call;    /* the address of the call that a protected body serves */
    Datum held;    /* the object of an action, or the value that an assignment is about to write */
    StepId origin; /* of the exception for which a cleanup runs */
    uint32_t tried, first; /* of an action: the barriers found shut, and which it tried first */
} Frame;

/* The frame that holds a body's variables, and those of the enclosing bodies. */
typedef struct {
    BodyId body;
    InstanceId instance;
    uint32_t depth;
    Datum outer;
} Scope;

typedef enum {
    ASK_SIMPLE,
    ASK_TIMED, /* or conditional */
    ASK_TRIGGER,
    ASK_RUNNING, /* a trigger whose abortable part has begun */
    ASK_EXPIRED, /* and whose delay is over */
} AskKind;

/* A call that a task has made, or the delay that triggers an asynchronous select. */
typedef struct {
    uint32_t kind; /* AskKind */
    StepId step;
    uint32_t depth;
    Datum targets;
} Ask;

typedef struct {
    uint32_t frame_count, ask_count;
    Frame frames[MAX_FRAMES];
    Ask asks[MAX_ASKS];
} Control;

/* ---- A call, as caller and server share it ---- */

typedef enum { CALL_QUEUED, CALL_ACCEPTED, CALL_DONE, CALL_FAILED, CALL_CANCELLED } CallStage;

enum {
    CALL_PROTECTED = 1 << 0,
    CALL_SUBPROGRAM = 1 << 1, /* a protected one */
    CALL_CONDITIONAL = 1 << 2,
    CALL_TRIGGER = 1 << 3,
    CALL_FIXED = 1 << 4,    /* it was requeued without abort */
    CALL_UNSERVED = 1 << 5, /* its task was completed */
    CALL_DEFERRED = 1 << 6, /* it was made with abort deferred */
};

typedef struct {
    uint32_t stage; /* CallStage */
    uint32_t flags;
    Datum target;
    uint32_t entry; /* of a protected object, the body */
    Datum index, arguments, results;
    Datum outer; /* the scope round a protected body */
    ExceptionId exception;
} Call;

typedef struct {
    uint32_t taken, count;
} Choice;

struct Machine {
    const Model *model;
    const Program *program;
    MachineOptions options;
    Data data;
    Store store;
    States states;
    VECTOR(Slot) slots;
    IdVector slot_of; /* by datum */
    VECTOR(Instance) instances;
    Map instance_of; /* from an identity */
    Interner positions;
    Map values_taken, value_counts;
    IdVector objects; /* the protected ones that have had a call requeued */
    bool has_learnt, has_widened;
    uint64_t work;

    /* Read off the program. */
    Map select_of;   /* from the first step of an alternative */
    Map catch_of;    /* from a trigger to the end of its abortable part */
    Map master_body; /* from a master */
    Relation locals; /* from a body to its tracked variables */
    Relation notes;  /* and to the steps that own a note */
    Liveness liveness;
    uint64_t *has_note, *defers_abort;
    uint64_t *is_withdrawn; /* the task entries from which a call may be withdrawn */

    /* The move in hand. */
    InstanceId self;
    Control control;
    Move move;
    VECTOR(Change) undo;
    VECTOR(Choice) choices;
    uint32_t next_choice;
    bool is_visible; /* the present step must not follow another that is visible */
    bool has_acted;  /* the move has had its visible step */
};

static inline Frame *top_frame(Machine *machine) {
    return &machine->control.frames[machine->control.frame_count - 1];
}

static inline const Step *present_step(Machine *machine) {
    return step_at(machine->program, top_frame(machine)->step);
}

static inline bool is_action(const Frame *frame) { return frame->scope == DATUM_UNSET; }

static inline Datum task_root(const Machine *machine, InstanceId instance, RootKind kind) {
    return machine->instances.items[instance].roots[kind];
}

/* A structure of words as a datum, and back. */
#define PACK(machine, record)                                                                      \
    make_datum(&(machine)->data, DATUM_TUPLE, (const uint32_t *)&(record),                         \
               sizeof(record) / sizeof(uint32_t))
#define UNPACK(machine, Type, datum) (*(const Type *)datum_words(&(machine)->data, (datum)).items)

/* ---- memory.c ---- */

Datum root_address(Machine *machine, RootKind kind, uint32_t first, uint32_t second,
                   uint32_t third);
/* These two tell nobody. */
Datum peek(const Machine *machine, Datum address);
void poke(Machine *machine, Datum address, Datum datum);
void undo_to(Machine *machine, uint32_t count);
/* An access that makes the step visible, and one that does not. */
void touch(Machine *machine, Datum address, AccessMode mode);
void touch_quietly(Machine *machine, Datum address, AccessMode mode);
void await_change(Machine *machine, Datum address);

Store machine_store(Machine *machine);
/* `target` is the text of the place, or NULL. */
void write_place(Machine *machine, Datum place, Datum datum, const Expr *target);
bool is_seen_place(const Machine *machine, Datum place);
/* DATUM_UNSET if the body has no frame in sight. */
Datum find_scope(Machine *machine, BodyId body);
Datum note_address(Machine *machine, StepId owner);

/* ---- moves.c ---- */

uint32_t choose_way(Machine *machine, uint32_t count);
/* A choice that a value which is not tracked makes. */
uint32_t guess(Machine *machine, uint32_t count);
bool holds(Machine *machine, const Expr *condition);
void record_deed(Machine *machine, DeedKind kind, uint32_t subject);
void hold(Machine *machine, HoldKind kind);
void leave_model(Machine *machine, const char *obstacle);
void read_control(const Machine *machine, InstanceId instance, Control *control);
void write_control(Machine *machine, InstanceId instance, const Control *control);

/* ---- steps.c ---- */

void run_step(Machine *machine);
void jump_to(Machine *machine, StepId step);
void go_on(Machine *machine);
/* Whether an exception from the present step could reach a handler. */
bool has_handler(const Machine *machine);
void raise_exception(Machine *machine, ExceptionId exception);
/* RM 9.5.1(8): notes a potentially blocking operation, if it is in a protected action. */
void note_blocking(Machine *machine);

/* ---- frames.c ---- */

Datum outer_scope(Machine *machine, BodyId body);
/* False if there is no room. */
bool push_frame(Machine *machine, Frame frame);
bool enter_body(Machine *machine, BodyId body, Datum outer, Datum arguments);
void leave_frame(Machine *machine);
void forget_dead_variables(Machine *machine);
Datum pass_arguments(Machine *machine, const Step *call);
Datum result_targets(Machine *machine, const Step *call);
void bind_formals(Machine *machine, ParameterList formals, Datum arguments);
Datum collect_results(Machine *machine, ParameterList formals);
void deliver_results(Machine *machine, Datum targets, Datum results);
/* Where a value that is not known would decide something in a pure call that gives nothing tracked,
 * or is recursive, this ends the call with unknown results. False if there is no such call. */
bool abandon_pure_call(Machine *machine);
void run_call(Machine *machine);
void run_return(Machine *machine);

/* ---- calls.c ---- */

Datum call_address(Machine *machine, InstanceId caller, uint32_t level);
InstanceId caller_of(const Machine *machine, Datum call);
Call read_call(const Machine *machine, Datum call);
void write_call(Machine *machine, Datum address, Call call);
Datum queue_address(Machine *machine, Datum target, uint32_t entry);
IdList queued_calls(const Machine *machine, Datum queue);
uint32_t count_calls(Machine *machine, Datum target, uint32_t entry, Datum index);
void enqueue(Machine *machine, Datum address, Call call);
void dequeue(Machine *machine, Datum address);
/* Whether it serves a call of that task, which cannot move meanwhile. */
bool acts_for(Machine *machine, InstanceId caller);
/* Takes a call that is queued or has just come. */
void accept_call(Machine *machine, Datum address);
void finish_call(Machine *machine, Datum address, Datum results);
void fail_call(Machine *machine, Datum address, ExceptionId exception);
/* Makes the present step's call, or requeue, of an entry of a target. The address is DATUM_UNSET
 * if that is beyond the model. */
Datum begin_call(Machine *machine, Call *call);
/* Ends the innermost call if it has come back, or gives it up if it may. */
void await_reply(Machine *machine);
/* Withdraws the innermost call, which is queued or which an abort has taken out. False if it must
 * wait. */
bool withdraw_call(Machine *machine);
bool is_target_closed(Machine *machine, Call call);
/* Fails a call of a completed task. */
void refuse_call(Machine *machine, Datum address);
void hold_for_reply(Machine *machine, Datum address);
void drop_ask(Machine *machine);

/* ---- rendezvous.c ---- */

void run_entry_call(Machine *machine);
void run_offer(Machine *machine);
void run_accept_end(Machine *machine);
/* It waits at an open terminate alternative, and has no call to accept. */
bool is_at_rest(Machine *machine, InstanceId instance);

/* ---- protected.c ---- */

void run_protected_call(Machine *machine, BodyId callee);
void run_barrier(Machine *machine);
void run_action(Machine *machine);
/* False if the lock is held. */
bool begin_action(Machine *machine, Datum object, uint32_t flags);
/* Ends the protected body on top, which an exception leaves. */
void fail_protected_body(Machine *machine, ExceptionId exception);
/* RM 9.4(20): fails the calls that are queued on the objects of the frame on top. */
void finalize_queues(Machine *machine);
/* The innermost, or NULL. */
const Frame *present_action(const Machine *machine);
bool is_guarded(const Machine *machine, Datum address);

/* ---- tasks.c ---- */

InstanceId add_instance(Machine *machine, Datum identity, Origin origin);
void start_environment(Machine *machine);
/* NONE if the value is no task's. */
InstanceId instance_at(const Machine *machine, Datum task);
bool exists(const Machine *machine, InstanceId instance);
bool is_closed(Machine *machine, InstanceId instance);
/* False, and held, if it is not yet activated. */
bool check_started(Machine *machine);
/* Tells other tasks of the end of its activation or of its statements. True if that was a step. */
bool announce_stage(Machine *machine);
void run_create(Machine *machine);
void run_activate(Machine *machine);
void run_await(Machine *machine);
void run_abort(Machine *machine);
void terminate_task(Machine *machine);

/* ---- aborts.c ---- */

void begin_abortable_part(Machine *machine);
void begin_delay_trigger(Machine *machine, StepId trigger);
/* Perhaps lets the delay of a trigger expire. True if it did. */
bool choose_expiry(Machine *machine);
bool is_in_abortable_part(const Machine *machine);
bool is_abort_pending(Machine *machine);
/* By the frames from `depth` on. */
bool is_abort_deferred(const Machine *machine, uint32_t depth);
bool is_abort_due(Machine *machine);
/* Whether a catch takes the abort that is propagating, and the task now stands there. */
bool catch_abort(Machine *machine, StepId catch);
/* Ends an asynchronous select whose abortable part has been left. True if there was one. */
bool settle_trigger(Machine *machine);

#endif
