/* Masters (RM 7.6.1): constructs that wait for tasks, finalize objects or end a rendezvous, however
 * they are left. Also the labels to which control can jump out of them, and whole bodies. */
#ifndef TDN_PARSER_FLOW_GRAPH_SCOPES_H
#define TDN_PARSER_FLOW_GRAPH_SCOPES_H

#include "parser/flow/graph/steps.h"

enum { LIBRARY_MASTER = 0 };

typedef struct Label {
    const struct Scope *scope;
    StepId step; /* NONE while it lies ahead */
    Exits exits; /* the jumps that wait for it */
} Label;

typedef struct {
    Label *label;
    Exits exits;
} Escape;

typedef struct Scope {
    struct Scope *outer;
    StepId first;
    OpenStatement end;
    uint32_t master;        /* NONE while it has no tasks */
    bool adopts;            /* a function may return it a task */
    bool is_library;        /* what it declares lasts as long as the environment */
    StepId accept;          /* the STEP_ACCEPT whose rendezvous it is, or NONE */
    VECTOR(Object) objects; /* to finalize; an access type stands for its collection */
    IdVector births;        /* by object: the first step after its initialization */
    VECTOR(Escape) escapes; /* the jumps that leave it */
} Scope;

void enter_scope(Flow *flow, Scope *scope, Span end);
/* Emits the clean-up of the innermost scope, on each way out. */
void leave_scope(Flow *flow);
/* The number of the innermost master. */
uint32_t present_master(Flow *flow);
void finalize_at_scope_end(Flow *flow, Object object);

/* A label of the innermost scope. */
Label new_label(const Flow *flow);
/* Leads the open edges to the label. */
void go_to(Flow *flow, Label *label);
/* Likewise through a STEP_JUMP. */
void emit_jump(Flow *flow, Label *label);
/* The next step is the label's, for the jumps made so far. */
void arrive_at(Flow *flow, Label *label);

Activation new_activation(Span begin);
uint32_t activation_group(Flow *flow, Activation *activation);
/* Emits nothing if it has no tasks. */
void activate(Flow *flow, Activation *activation);
void add_creation(Flow *flow, Creation creation);
/* True if the environment may have to wait for it. */
bool is_library_task(const Creation *creation);

/* What a body being lowered keeps on the stack. */
typedef struct {
    Scope scope;
    Label end;
    OpenStatement start;
} OpenBody;

/* Adds a formal to the present body. */
void add_formal(Flow *flow, const Expr *place, Mode mode, bool by_reference);
/* Emits the STEP_START and opens the body's scope. With NO_SPAN the body has no statements. */
void open_body(Flow *flow, OpenBody *body, Span heading, Span end);
/* The declarations and activations of the present body are done. */
void begin_statements(Flow *flow);
/* Closes the body's scope. */
void leave_body(Flow *flow, OpenBody *body);
/* Emits the STEP_END. */
void close_body(Flow *flow, OpenBody *body);
/* A body that has one statement besides its start and end, all at `span`. */
void open_synthetic_body(Flow *flow, OpenBody *body, Span span);
void close_synthetic_body(Flow *flow, OpenBody *body);

#endif
