/* The cross-reference, as text and as JSON. */
#ifndef TDN_EXPORT_XREF_H
#define TDN_EXPORT_XREF_H

#include "parser/names/references.h"

/* One row for each reference: its place, role and text, and the place of its declaration. */
/* "read", by Role. */
extern const char *const role_names[];

void write_xref_text(FILE *out, const Sources *sources, const References *references);
void write_xref_json(FILE *out, const Sources *sources, const References *references);

#endif
