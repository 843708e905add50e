/* What the files of this folder share. Texts live in the writer's arena.
 *
 * Each process has one copy of every body that it calls, entered and left by goto. A step that
 * another task can notice begins an atomic sequence, and the other steps go on with it. */
#ifndef TDN_EXPORT_PROMELA_WRITER_H
#define TDN_EXPORT_PROMELA_WRITER_H

#include "base/bitset.h"
#include "base/map.h"
#include "taskdep/pdg/links.h"
#include "taskdep/pdg/path.h"
#include "taskdep/skeleton/skeleton.h"

/* runtime.pml */
extern const char promela_runtime[];

/* The processes of one task body, or those that run a body. */
typedef struct {
    uint32_t first, count;
} Processes;

typedef struct {
    Skeleton skeleton;
    const Net *net;
    const Program *program;
    Diagnostics *diagnostics;
    bool has_failed;
    Arena arena;
    Processes *processes; /* by task */
    uint64_t *is_used;    /* by variable */
    uint32_t arguments;   /* the most that an entry call passes */
    int64_t largest;      /* of the literals */
    /* Of the process in hand. */
    TaskId task;
    IdVector steps;     /* those that it reaches */
    PairVector returns; /* a callee and a call */
    Map seen;
    VECTOR(const char *) locals;
    uint32_t most_temporaries;
    /* Of the step in hand. */
    FILE *out;
    StepId step;
    uint32_t temporaries;
    bool is_visible;
    bool is_polled; /* the value is tested again and again, so no part of it may be saved */
} Writer;

/* ---- writer.c ---- */

#define TEXT(writer, ...) arena_format(&(writer)->arena, __VA_ARGS__)

/* Writes one line of the step. */
void say(Writer *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Reports, at the step in hand, the first thing that cannot be expressed. */
void refuse(Writer *writer, const char *what);

/* A stream whose text is in `text` once it is closed. */
typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} Draft;

FILE *open_draft(Draft *draft);
const char *close_draft(Writer *writer, Draft *draft);

/* Declares a variable of the process. */
const char *local_name(Writer *writer, const char *prefix, uint32_t number);
/* The label at which the model goes on from a step. */
const char *step_label(Writer *writer, StepId step);
/* The processes that run a body, and any in between. */
Processes runners_of(const Writer *writer, BodyId body);
bool has_one_creator(const Writer *writer, const Task *task);
/* The number of the task whose frame of `body` is meant here. */
const char *frame_holder(Writer *writer, BodyId body);
const char *identifier(Writer *writer, const char *name, uint32_t number);
const char *variable_macro(Writer *writer, VariableId variable);
/* In one frame, or for one allocated object. */
uint32_t variable_size(const Writer *writer, VariableId variable);

/* ---- process.c ---- */

void write_process(FILE *out, Writer *writer, TaskId task);

/* ---- values.c: each may first write statements ---- */

const char *new_temporary_for(Writer *writer, const char *value);
const char *value_text(Writer *writer, const Expr *value);
/* Where a variable is stored; for a by-reference formal, where its actual's address is. */
const char *storage_text(Writer *writer, VariableId variable);
/* An address that no later statement of the step changes. 0 if the place is not tracked. */
const char *address_text(Writer *writer, const Expr *place, bool must_know);
/* The number of a task, or UNKNOWN. */
const char *task_text(Writer *writer, const Expr *task);

typedef struct {
    const char *address, *value;
} Store;

typedef VECTOR(Store) Stores;

/* Appends the stores that copy a value, or with NULL an unknown one, to an address. */
void plan_copy(Writer *writer, const char *address, ShapeId shape, const Expr *value,
               Stores *stores);
void plan_assignment(Writer *writer, const Expr *target, const Expr *value, Stores *stores);
/* Reads all the values, then writes them, and frees the plan. */
void write_stores(Writer *writer, Stores *stores);

/* ---- steps.c ---- */

void write_step(Writer *writer);
void write_assignments(Writer *writer, const Step *step);
/* Statements that go on at the step's successor, and that pass `raised` to its handler. */
const char *onward(Writer *writer);
const char *outward(Writer *writer);
const char *raise_text(Writer *writer, const char *exception);
/* Lets the other tasks run. Returns the label at which this one goes on. */
const char *write_yield(Writer *writer);
/* As an option of an `if`, if the program has an abort statement. */
void offer_abort(Writer *writer, const char *first);

/* ---- calls.c ---- */

/* How long the call in hand may wait, and the label at which it goes on if it gives up. */
typedef struct {
    const char *patience, *label; /* both NULL for a simple call */
} Deadline;

Deadline deadline_of(Writer *writer);
void write_body_call(Writer *writer, const Step *step);
void write_barrier(Writer *writer, const Step *step);
/* Where a body ends, normally or not. */
void write_exit(Writer *writer, BodyId id);

/* ---- tasking.c ---- */

void write_creation(Writer *writer, const Step *step);
void write_activation(Writer *writer, const Step *step);
void write_await(Writer *writer, const Step *step);
void write_abort(Writer *writer, const Step *step);
void write_entry_call(Writer *writer, const Step *step);
void write_accept(Writer *writer, const Step *step);
void write_accept_end(Writer *writer, const Step *step);
void write_select(Writer *writer, const Step *step);

#endif
