/* The statements of a net as listings show them: a section for each task and for each other body,
 * and in it rows in source order. */
#ifndef TDN_EXPORT_SECTIONS_H
#define TDN_EXPORT_SECTIONS_H

#include "taskdep/net/net.h"

typedef struct {
    BodyId body;  /* the environment's section also holds the main subprogram */
    IdList tasks; /* that may run it */
    IdList rows;  /* statements */
} Section;

/* Section N is task N's own. Those of the other bodies follow, in source order. */
typedef struct {
    Net *net;
    const Program *program;
    VECTOR(Section) list;
    uint32_t task_count;
    uint32_t *section_of_body;
    StatementId *listing;  /* the rows of all sections, one section after another */
    uint32_t *position_of; /* of each statement in the listing */
} Sections;

/* Borrows the net. */
Sections sections_of(Net *net);
void sections_free(Sections *sections);

static inline uint32_t section_of(const Sections *sections, StatementId statement) {
    return sections->section_of_body[sections->program->statements.items[statement].body];
}

/* Counted from 0 within its section. */
static inline uint32_t row_of(const Sections *sections, StatementId statement) {
    const StatementId *first = sections->list.items[section_of(sections, statement)].rows.items;
    return sections->position_of[statement] - (uint32_t)(first - sections->listing);
}

static inline const Body *section_body(const Sections *sections, uint32_t section) {
    return &sections->program->bodies.items[sections->list.items[section].body];
}

/* The task that a section belongs with; NONE if it is shared, or part of a protected unit. */
TaskId section_owner(const Sections *sections, uint32_t section);
/* Each task's own section, then those that belong with it; last the protected and the shared
 * ones. The caller frees the result. */
IdVector sections_by_task(const Sections *sections);

/* Its expanded name without the last part. */
const char *enclosing_name(const Body *body, Arena *arena);
const char *body_kind_name(const Body *body);
/* Such as "task Server" or "entry Buffer.Put". */
const char *body_title(const Body *body, Arena *arena);

#endif
