/* The program sliced down to its tasking and the data that steers it.
 *
 * What is not tracked reads as unknown, and writing it does nothing. A step that is not kept
 * writes nothing that is tracked, and all ways from it lead to the same kept step. */
#ifndef TDN_TASKDEP_DEADLOCK_MODEL_H
#define TDN_TASKDEP_DEADLOCK_MODEL_H

#include "base/map.h"
#include "taskdep/deadlock/loops.h"

typedef struct {
    /* Also track what decides a check that no handler catches. */
    bool tracks_checks;
    const uint64_t *watched; /* more steps to keep, or NULL */
    /* Let a `for` loop whose parameter steers nothing else go round any number of times. */
    bool forgets_rounds;
} ModelOptions;

/* It owns its arrays and borrows the paths. */
typedef struct {
    const Paths *paths;
    const Program *program;
    /* By step: itself if it is kept, or else the next kept step. NONE if there is none. */
    StepId *next_kept;
    bool has_aborts;   /* or asynchronous selects */
    Map array_actuals; /* from a step and a position */
    /* Sets of bodies. */
    uint64_t *matters;    /* a call of any other changes nothing that is tracked */
    uint64_t *is_pure;    /* it ends, has no tasking, and writes only its own variables */
    uint64_t *is_aborted; /* an abort statement may name its tasks */
    /* Sets of variables. */
    uint64_t *is_tracked;
    uint64_t *is_designated; /* an access value may lead to it */
    uint64_t *is_reference;  /* a formal that is passed by reference */
    uint64_t *is_counter;    /* of a bounded loop */
    uint64_t *is_tracked_component;
} Model;

Model model_make(const Paths *paths, const Loops *loops, ModelOptions options);
void model_free(Model *model);

static inline bool is_kept(const Model *model, StepId step) {
    return model->next_kept[step] == step;
}

/* Whether writing a place may change what is tracked. */
bool is_tracked_place(const Model *model, const Expr *place);
/* Whether a handler may catch the failure of one of the step's own checks. */
bool is_check_caught(const Model *model, StepId step);
/* NULL if the parameter is no such array. */
const ArrayActual *array_actual(const Model *model, StepId call, uint32_t position);

#endif
