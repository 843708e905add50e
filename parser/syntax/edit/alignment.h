/* Matches pieces of a file's former text with pieces of its new one, whatever their layout. */
#ifndef TDN_PARSER_SYNTAX_EDIT_ALIGNMENT_H
#define TDN_PARSER_SYNTAX_EDIT_ALIGNMENT_H

#include "base/source.h"

/* Both texts must have parsed, and neither piece may begin or end within a token or comment. True
 * if the pieces differ only in comments and white space, in a way that no graph shows. Then it
 * appends to `shifts` where the tokens have gone; otherwise it leaves them as they were. */
bool align_text(Text former, Span from, Text fresh, Span to, Shifts *shifts);

/* NO_SPAN unless its first and its last byte are both in the shifts. */
Span shifted_span(const Shifts *shifts, Span span);
/* Where a byte has gone, or NONE. */
uint32_t shifted_byte(const Shifts *shifts, uint32_t offset);

#endif
