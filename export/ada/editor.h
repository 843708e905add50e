/* Edits the user's text in place. No edit moves a line or drops a comment, so a debugger and the
 * compiler's messages give the same line numbers for the edited text as for the original. */
#ifndef TDN_EXPORT_ADA_EDITOR_H
#define TDN_EXPORT_ADA_EDITOR_H

#include "base/source.h"

typedef struct {
    Span span;
    const char *text;
    uint32_t order;
    bool closes_up;
} Edit;

/* `(Editor){0}` has no edits. It owns copies of the texts that it is given. */
typedef struct {
    VECTOR(Edit) edits;
    bool is_sorted;
    Arena arena;
} Editor;

/* A span begins and ends between tokens, and a text is code without a line end. Edits may come in
 * any order. Spans may nest, and then the outer edit swallows those within it; of two equal spans
 * the first counts. */

/* The code turns to blanks, so what stays on its lines keeps its columns too. */
void edit_delete(Editor *editor, Span span);
/* The text takes the place of the first of those blanks. */
void edit_replace(Editor *editor, Span span, const char *text);
/* Likewise, but if the span lies on one line, the rest of that line moves up to the text. */
void edit_substitute(Editor *editor, Span span, const char *text);
/* Texts that are put at one place stand in the order of the calls. */
void edit_insert_before(Editor *editor, Span span, const char *text);
void edit_insert_after(Editor *editor, Span span, const char *text);

/* A file with its edits made. The text is in `arena`, and is followed by a NUL. */
Text edited_text(Editor *editor, const Sources *sources, FileId file, Arena *arena);

void editor_free(Editor *editor);

#endif
