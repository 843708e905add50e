/* A slice in each format. */
#ifndef TDN_EXPORT_SLICE_H
#define TDN_EXPORT_SLICE_H

#include "taskdep/net/net.h"

/* The lists are sorted by index. */
typedef struct {
    Net *net;
    IdList statements, criterion;
    const char *const *places; /* the criterion as the user wrote it */
    uint32_t place_count;
    const char *goal; /* where a chop ends, or NULL */
    bool forward;
    const char *method; /* of a slice of one run; otherwise NULL */
} SliceResult;

/* Such as "Backward slice of main.adb:42: 17 of 60 statements". */
const char *slice_title(const SliceResult *slice, Arena *arena);

/* The source around the slice, by task, with the slice marked. */
void print_slice_text(FILE *out, const SliceResult *slice, bool in_color);
/* `file:line`, sorted, once each. */
void print_slice_lines(FILE *out, const SliceResult *slice);
void print_slice_json(FILE *out, const SliceResult *slice);

#endif
