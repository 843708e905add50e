/* What the files of this folder share. All inserted code names only the recorder's packages and the
 * user's own names, and is Ada 83, so it is legal whatever the user has declared or hidden. */
#ifndef TDN_EXPORT_INSTRUMENT_INSTRUMENTER_H
#define TDN_EXPORT_INSTRUMENT_INSTRUMENTER_H

#include "export/instrument/instrument.h"
#include "parser/names/query.h"
#include "taskdep/trace/hazards.h"

/* Where the walk is. */
typedef struct {
    const char *frame; /* the expression that gives it */
    bool may_call;     /* it is not preelaborated */
    bool is_timed;     /* its frame is known */
} Setting;

typedef struct {
    Instrumenting in;
    const char *prefix; /* "Tdn_", unless the program has such names */
    Editor editor;
    Arena arena;
    Probes probes;
    IdVector files;
    Hazards hazards;
    Map laid_out; /* the names of the record types that have a representation clause */
    bool has_tasks, names_tasks_package;
    /* Of the present unit. */
    bool is_pure, needs_tasks_package;
    Setting setting;
} Instrumenter;

/* Calls of the recorder, without their semicolons. */
typedef VECTOR(const char *) Calls;

/* ---- text.c ---- */

/* As arena_format, with `$` in the format standing for the prefix. */
const char *ada_text(Instrumenter *instrumenter, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
ProbeId add_probe(Instrumenter *instrumenter, ProbeKind kind, Span span, uint32_t link);

/* Each of these empties `calls`. */
const char *as_statements(Instrumenter *instrumenter, Calls *calls);
const char *as_declaration(Instrumenter *instrumenter, Calls *calls);
const char *as_condition(Instrumenter *instrumenter, Calls *calls);
/* Makes them just before a condition of type Boolean is evaluated. */
void call_in_condition(Instrumenter *instrumenter, const Node *condition, Calls *calls);
bool has_type_boolean(const Instrumenter *instrumenter, const Node *expression);

static inline bool keeps_history(const Instrumenter *instrumenter) {
    return instrumenter->in.method == METHOD_DYNAMIC && instrumenter->setting.is_timed;
}

/* ---- names.c ---- */

typedef enum {
    ADDRESS_UNKNOWN,
    ADDRESS_COMPUTED, /* naming it again has no effect, but may fail a check */
    ADDRESS_FIXED,
} Addressing;

bool is_object_name(const Node *node);
/* Whether the recorder can be given the address of what a name denotes. */
Addressing addressing_of(const Instrumenter *instrumenter, const Node *name);
bool has_plain_storage(const Entity *object);
/* Whether a statement may give it a value after it is made. */
bool may_change(const Node *name);
bool is_elementary(const Type *type);
bool is_access(const Type *type);
/* Whether assignment copies its bytes. */
bool is_copied_whole(const Type *type);

/* ---- accesses.c ---- */

/* What records the accesses of one statement, made for the probe `owner`. */
typedef struct {
    Calls before, after;
    const char *locals; /* declarations that `after` needs, or NULL */
    bool is_eager;      /* given: nothing may be recorded once a call has been made */
} Recording;

/* `node` is an assignment, a call statement, an object declaration or an expression. Operands
 * that are not always evaluated are edited at once. `heading` spans its statement. */
void record_accesses(Instrumenter *instrumenter, const Node *node, Span heading, ProbeId owner,
                     Recording *recording);
/* Of a body or an accept statement. */
void record_formals(Instrumenter *instrumenter, const Node *profile, ProbeId owner, Calls *calls);

/* ---- statements.c and declarations.c ---- */

void instrument_handled(Instrumenter *instrumenter, const Node *handled, const Node *awaiting_end);
void instrument_declaration(Instrumenter *instrumenter, const Node *node);
void instrument_declarations(Instrumenter *instrumenter, const Node *declarations);
bool has_call(Node *expression);
bool declares_tasks(const Node *declarations);
/* The call that records the passing of a probe, as a function or a statement. In text.c. */
const char *passing_call(Instrumenter *instrumenter, ProbeId probe);
const char *passing_statement(Instrumenter *instrumenter, ProbeId probe);

/* ---- recorder.c ---- */

typedef struct {
    const char *name, *text;
} RecorderSource;

/* Ends with a NULL name. */
extern const RecorderSource recorder_sources[];

/* Returns the name of the recorder's body. */
const char *add_recorder(Instrumenter *instrumenter, EditedProgram *program);

#endif
