/* Users' text made safe to show: valid UTF-8 that cannot act on a terminal or break XML. */
#ifndef TDN_EXPORT_VISIBLE_H
#define TDN_EXPORT_VISIBLE_H

#include "base/source.h"

/* A copy in which control characters but the tab are blanks, and what is no character is U+FFFD.
 * A text of more than `limit` characters is cut to that many, the last an ellipsis. */
char *visible_text(const char *text, uint32_t limit, Arena *arena);
/* The same of a span, on one line. */
char *visible_span(const Sources *sources, Span span, uint32_t limit, Arena *arena);
/* The same of a whole line of a file. */
char *visible_line(const Sources *sources, FileId file, uint32_t line, Arena *arena);

/* What follows a regular noun that is counted. */
static inline const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }

#endif
