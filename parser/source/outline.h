/* Which compilation units a text holds, found without parsing it: far faster than the parser, and
 * silent on text that is broken or is not Ada. */
#ifndef TDN_PARSER_SOURCE_OUTLINE_H
#define TDN_PARSER_SOURCE_OUTLINE_H

#include "base/arena.h"
#include "base/vector.h"

typedef enum {
    UNIT_SPEC, /* any library unit declaration, instance or renaming */
    UNIT_BODY,
    UNIT_SUBUNIT
} UnitPart;

typedef struct {
    const char *name; /* full, as it is spelled */
    UnitPart part;
    bool is_package;
    uint32_t end; /* after its last semicolon; 0 if the text ends first */
} Heading;

typedef VECTOR(Heading) Outline;

/* Appends the units of a NUL-terminated text, with their names in the arena. */
void outline_text(const char *text, Arena *arena, Outline *outline);

/* True if the first token is one that can begin a compilation unit. */
bool starts_like_ada(const char *text);

#endif
