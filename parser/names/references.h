/* The cross-reference: each name in the input units, with the declaration that it refers to. */
#ifndef TDN_PARSER_NAMES_REFERENCES_H
#define TDN_PARSER_NAMES_REFERENCES_H

#include "parser/names/program.h"

typedef enum { ROLE_READ, ROLE_WRITE, ROLE_CALL, ROLE_OTHER } Role;

typedef struct {
    Span span;        /* an identifier, operator or character literal */
    Span declaration; /* the first defining name; NO_SPAN for what package Standard declares */
    Role role;
    const Entity *entity; /* that is declared there */
} Reference;

typedef VECTOR(Reference) References;

/* Ordered by path and position. Unresolved names are left out. The caller frees the vector. */
References program_references(const Resolution *program);
/* The same of any units that have been resolved. */
References references_in(const Resolution *program, UnitList units);

#endif
