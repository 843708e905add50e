/* What each step uses and defines, cell by cell. A transfer is one flow of a value: it reads some
 * cells and writes others, and becomes one vertex of the graph. */
#ifndef TDN_TASKDEP_PDG_TRANSFERS_H
#define TDN_TASKDEP_PDG_TRANSFERS_H

#include "taskdep/pdg/exceptions.h"
#include "taskdep/pdg/places.h"

typedef enum {
    TRANSFER_PARTNER,  /* reads which body, task or family member the step addresses */
    TRANSFER_DECISION, /* reads a condition, an output, or what a check tests */
    TRANSFER_ASSIGNMENT,
    TRANSFER_ACTUAL_IN,
    TRANSFER_ACTUAL_OUT,
    TRANSFER_FORMAL_IN,
    TRANSFER_FORMAL_OUT,
} TransferKind;

/* A stretch of Transfers.cells. */
typedef struct {
    uint32_t first, count;
} Cells;

typedef struct {
    StepId step;       /* NONE once it is retired */
    uint8_t kind;      /* TransferKind */
    bool is_global;    /* carries a cell that is no parameter into or out of a call */
    bool by_reference; /* of an actual */
    uint32_t position; /* among the step's parameters or assignments */
    LinkId link;       /* of an actual that is not global */
    PlaceId formal;    /* of an actual or a formal: the callee's cell */
    Cells uses, defines;
    uint32_t sure;      /* how many of `defines`, from the first, are surely overwritten */
    uint32_t referents; /* how many of `uses`, from the first, are the by-reference actual itself */
    uint32_t vertex;
} Transfer;

typedef struct {
    VECTOR(Transfer) list;
    IdVector cells;
    /* By cell. */
    uint64_t *is_dereferenced;         /* it is reached through an access value somewhere */
    uint64_t *is_touched, *is_written; /* it is part of a formal, and so is passed in, or out */
} Transfers;

static inline IdList transfer_cells(const Transfers *transfers, Cells cells) {
    return (IdList){cells.count ? transfers->cells.items + cells.first : NULL, cells.count};
}

static inline bool is_actual(const Transfer *transfer) {
    return transfer->kind == TRANSFER_ACTUAL_IN || transfer->kind == TRANSFER_ACTUAL_OUT;
}

/* Of an actual that is not global. */
static inline bool is_protected_object(const Program *program, const CallGraph *calls,
                                       const Transfer *actual) {
    StepId port = calls->links.items[actual->link].port;
    return actual->position == 0 &&
           is_protected_body(body_at(program, step_at(program, port)->body));
}

/* All but the global ones, which effects.h adds. A part of a parameter is passed only if the
 * callee touches it. */
Transfers find_transfers(Places *places, const CallGraph *calls, const Exceptions *exceptions);
/* Appends those of one body again, with the same parts passed as before. Marks what it reaches
 * through access values in `is_dereferenced`, not in the set of `transfers`. */
void add_body_transfers(Transfers *transfers, Places *places, const CallGraph *calls,
                        const Exceptions *exceptions, BodyId body, uint64_t *is_dereferenced);
void retire_transfer(Transfers *transfers, uint32_t id);
void transfers_free(Transfers *transfers);

/* Appends the cells that a value reads. */
void cells_read_by(Places *places, const Expr *value, IdVector *cells);

#endif
