/* Name resolution (RM 8): annotates the trees of a library as parser/names/entity.h describes.
 * Programs are taken to be legal; what cannot be resolved is READ_UNKNOWN and draws a warning. */
#ifndef TDN_PARSER_NAMES_PROGRAM_H
#define TDN_PARSER_NAMES_PROGRAM_H

#include "parser/names/entity.h"
#include "parser/units/library.h"

/* It owns all entities, types and copies of generics. Free it before its library. */
typedef struct Resolution Resolution;

typedef enum {
    RESOLVE_INPUTS, /* the input units, and the specs that they need */
    RESOLVE_CLOSURE /* also the bodies of those specs, and all that these need */
} Extent;

/* All arguments must outlive the program. A library can be resolved only once. */
Resolution *program_resolve(Library *library, Extent extent, const Sources *sources,
                            SymbolTable *symbols, Diagnostics *diagnostics);
void resolution_free(Resolution *program);

/* The library units resolved, specs and bodies but no subunits, in an order of elaboration: each
 * after the specs it names, and as far as cycles allow after their bodies too. The `entity` of a
 * unit's tree is the unit's. */
UnitList program_units(const Resolution *program);

/* The resolved body of a subprogram, entry, package, or of the `entity` of a task or protected
 * type: a *_BODY (the subunit's for a stub), NULL_PROCEDURE or EXPRESSION_FUNCTION. NULL if there
 * is none: predefined, imported, abstract, missing, a task's entry, a renaming, inherited.
 * The body of an instance is copied and resolved by the first call for it or anything in it, which
 * may add entities, warnings and dispatching targets. */
Node *body_of(Resolution *program, Entity *entity);

typedef struct {
    uint32_t entities; /* so far; all ids are below this */
    uint32_t names;    /* looked up, outside predefined units and instances */
    uint32_t unresolved;
    uint32_t missing_units;
} ProgramCounts;

ProgramCounts program_counts(const Resolution *program);

#endif
