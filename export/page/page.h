/* One HTML file in which to explore a net, offline. */
#ifndef TDN_EXPORT_PAGE_PAGE_H
#define TDN_EXPORT_PAGE_PAGE_H

#include "export/slice.h"
#include "parser/names/references.h"
#include "taskdep/slice/slice.h"

#include <jansson.h>

/* All is borrowed. */
typedef struct {
    Net *net;
    const char *title;
    References references;
    SliceOptions options; /* how the switches stand at first */
    /* Of `tdn slice`: what is selected at first. */
    const SliceResult *slice;
    const Criterion *criteria, *goal;
    json_t *report; /* from findings.h, or NULL */
} Page;

/* False after an error. */
bool write_page(FILE *out, const Page *page, Diagnostics *diagnostics);

#endif
