/* What the lowering of each body made and asked for, so that one can be lowered again alone. The
 * functions that take a Flow do nothing if it keeps no journal. */
#ifndef TDN_PARSER_FLOW_REVISION_JOURNAL_H
#define TDN_PARSER_FLOW_REVISION_JOURNAL_H

#include "parser/flow/flow.h"

/* What a body does that bears on the lowering of others. */
typedef enum {
    FACT_READS_CLOCK = 1 << 0,
    FACT_REDIRECTS_OUTPUT = 1 << 1,
    FACT_NAMES_ANY_TASK = 1 << 2,
    FACT_CREATES_TASK = 1 << 3,
    FACT_CREATES_LIBRARY_TASK = 1 << 4,
    /* Of the tagged types and exported subprograms, which are listed as they are elaborated. */
    FACT_EXTENDS_LISTS = 1 << 5,
    FACT_READS_LISTS = 1 << 6,
    FACT_DECLARES_POOL = 1 << 7, /* an access type that has a collection or a master */
} Fact;

typedef enum { NEED_BODY, NEED_ENTRY, NEED_CALL_SET } NeedKind;

typedef struct {
    NeedKind kind;
    uint32_t id;
} Need;

/* A body of the inputs. Of those that have one text, the first is lowered even if it is not called.
 */
typedef struct {
    uint64_t text;
    Entity *entity;
} Spare;

typedef struct {
    uint32_t facts;
    VECTOR(Need) needs; /* in order */
    VECTOR(Spare) spares;
    IdVector declared; /* the entities to which it gave places */
    VECTOR(const Node *) frozen;
    IdVector variables; /* all but temporaries and what others may share */
} Record;

typedef struct Journal {
    Record elaboration;     /* of all the library units */
    VECTOR(Record) records; /* by BodyId */
    Entity *main;           /* or NULL */
    Map exposed;            /* the scopes whose objects a missing body is given */
    bool is_revising;
    IdVector former_variables; /* of the body under revision, or NONE once they are used again */
    Map variable_index;        /* from their positions and names to the first that is like that */
    IdVector next_alike;
} Journal;

Record *record_of(Journal *journal, BodyId body) __attribute__((returns_nonnull));
void journal_free(Journal *journal);

/* These go to the record of the present body. */
void note_need(Flow *flow, NeedKind kind, uint32_t id);
void note_fact(Flow *flow, Fact fact);
void note_declared(Flow *flow, const Entity *object);
void note_frozen(Flow *flow, const Node *node);
void note_spare(Flow *flow, Spare spare);
void note_exposed(Flow *flow, const Entity *scope);

/* Makes a variable of the present body. In a revision it takes the id of a former one if it can. */
VariableId own_variable(Flow *flow, Variable variable);
/* Empties the record of a body, and the tables of what it put there. Its variables can be reused.
 */
void reopen_record(Flow *flow, BodyId body);

#endif
