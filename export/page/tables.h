/* The long lists of a page. Statements are numbered as the listing has them, and places in the
 * source are offsets into all its files, joined. */
#ifndef TDN_EXPORT_PAGE_TABLES_H
#define TDN_EXPORT_PAGE_TABLES_H

#include "export/page/pack.h"
#include "export/page/page.h"
#include "export/sections.h"
#include "taskdep/slice/tables.h"

/* The text, the statements in it, and the declaration of each name. */
void pack_source(Pack *pack, const Sections *sections, const References *references);
/* Returns the names of the variables that the edges carry. */
json_t *pack_graph(Pack *pack, const Sections *sections, const SliceTables *tables);

#endif
