/* Makes one splice in one copy of a body. Private to this folder. */
#ifndef TDN_PARSER_NAMES_REVISION_SPLICE_H
#define TDN_PARSER_NAMES_REVISION_SPLICE_H

#include "parser/names/resolver.h"
#include "parser/syntax/edit/difference.h"

/* Puts a copy of the new run in the tree, and unbinds what the former one declared. */
bool replace_run(Resolution *r, const Site *site, const Splice *splice);
/* Resolves the new run, once all runs are replaced. Returns the owner of its region, or NULL if
 * that cannot be done as a fresh resolution would. */
Entity *resolve_run(Resolution *r, const Site *site, const Splice *splice);

#endif
