/* Follows an edit of a file in the resolved trees: the statements and declarations that changed are
 * replaced and resolved, in the text itself and in each instance's copy of it. */
#ifndef TDN_PARSER_NAMES_REVISION_REVISER_H
#define TDN_PARSER_NAMES_REVISION_REVISER_H

#include "parser/names/program.h"

typedef struct Reviser Reviser;

/* `sources` are those of the resolution. Both must outlive it, and all bodies be loaded. */
Reviser *reviser_new(Resolution *program, Sources *sources) __attribute__((returns_nonnull));
void reviser_free(Reviser *reviser);

/* Both lists may name an entity more than once. */
typedef struct {
    Shifts shifts;            /* where the text that stays has gone */
    VECTOR(Entity *) bodies;  /* the subprograms, entries and tasks that have changed */
    VECTOR(Entity *) regions; /* those, and the blocks, whose declarations have */
    bool is_unparsable;       /* then nothing has changed, the file's text included */
} Revised;

/* Gives the file its new text. All entities whose declarations stay are kept, and all spans follow.
 * False if the result might not be that of a fresh resolution, with the same warnings; then the
 * resolution is good only to be freed. It reports to the resolution's diagnostics, and any message
 * means false. The caller frees the vectors of `revised` in any case. */
bool revise_names(Reviser *reviser, FileId file, Text text, Revised *revised);

/* From now on the resolution reports there. */
void redirect_messages(Reviser *reviser, Diagnostics *diagnostics);

#endif
