/* A path names a part of a variable: components and array elements, outermost first. */
#ifndef TDN_TASKDEP_PDG_PATH_H
#define TDN_TASKDEP_PDG_PATH_H

#include "parser/flow/defuse.h"

/* A ComponentId, or an element: any one, or ANY_ELEMENT + 1 + the number of a static index. */
typedef uint32_t Selector;
#define ANY_ELEMENT ((Selector)1 << 31)

static inline bool is_element(Selector selector) { return selector >= ANY_ELEMENT; }

enum { LONGEST_PATH = 7 };

typedef struct {
    VariableId root; /* NONE in a suffix, and for memory that the points-to analysis gave up on */
    uint32_t except; /* a place whose children are left out at the path's end, or NONE */
    uint8_t length;
    bool is_vague;    /* it may name more than is really meant, so writing it kills nothing */
    bool is_blurred;  /* the part is seen as another type: what lies below cannot be told apart */
    bool is_indirect; /* it was reached through an access value */
    bool is_sliding;  /* it ends in an array whose indices may be shifted */
    Selector selectors[LONGEST_PATH];
} Path;

typedef VECTOR(Path) PathVector;

/* A component, element, slice or part of operands[0]. */
static inline bool is_selection(const Expr *expr) {
    return expr->kind > EXPR_VARIABLE && expr->kind < EXPR_DEREFERENCE;
}

/* What a chain of selections starts from. */
static inline const Expr *selection_base(const Expr *expr) {
    while (is_selection(expr))
        expr = expr->operands[0];
    return expr;
}

#define WHOLE_PATH ((Path){.root = NONE, .except = NONE})

/* The same part, where the indices with which the path begins may be shifted. */
static inline Path slide_path(Path path) {
    uint32_t i = 0;
    for (; i < path.length && is_element(path.selectors[i]); i++)
        path.selectors[i] = ANY_ELEMENT;
    path.is_sliding |= i == path.length;
    path.is_vague = true;
    return path;
}

#endif
