/* The tokens must be the same, letter for letter. Some text is also quoted on one line, as the name
 * of an allocator is, so there must be a gap between two tokens just where there was one. */
#include "parser/syntax/edit/alignment.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *text;
    uint32_t begin, at, end;
} Cursor;

/* After the blanks, line ends and comments at the cursor. */
static uint32_t end_of_gap(const Cursor *cursor) {
    const char *text = cursor->text;
    uint32_t at = cursor->at;
    while (at < cursor->end) {
        if (text[at] == ' ' || text[at] == '\t' || text[at] == '\n')
            at++;
        else if (text[at] == '-' && text[at + 1] == '-')
            at += (uint32_t)strcspn(text + at, "\n\v\f\r");
        else
            break;
    }
    return at < cursor->end ? at : cursor->end;
}

static bool is_between_apostrophes(const Cursor *cursor) {
    return cursor->at && cursor->text[cursor->at - 1] == '\'' &&
           cursor->text[cursor->at + 1] == '\'';
}

/* A barrier begins at its `when` only if the condition is on the same line. */
static bool is_after_when(const Cursor *cursor) {
    uint32_t length = (uint32_t)strlen("when");
    return cursor->at >= cursor->begin + length &&
           strncasecmp(cursor->text + cursor->at - length, "when", length) == 0;
}

static bool may_change_gap(const Cursor *old, uint32_t old_end, const Cursor *new,
                           uint32_t new_end) {
    if (old->at == old->begin || old_end == old->end)
        return true;
    return old_end > old->at && new_end > new->at && !is_after_when(old) &&
           !is_between_apostrophes(old);
}

static void add_piece(Shifts *shifts, Shift piece, uint32_t end) {
    piece.end = end;
    if (piece.begin < end)
        PUSH(shifts, piece);
}

/* A string in percent signs may hold what looks like a comment, and is given up on. */
static bool align_tokens(Cursor old, Cursor new, Shifts *shifts) {
    Shift piece = {.begin = old.at, .to = new.at};
    bool in_string = false;
    for (;; old.at++, new.at++) {
        uint32_t old_end = in_string ? old.at : end_of_gap(&old);
        uint32_t new_end = in_string ? new.at : end_of_gap(&new);
        uint32_t length = old_end - old.at;
        if (length != new_end - new.at ||
            (length && memcmp(old.text + old.at, new.text + new.at, length) != 0)) {
            if (!may_change_gap(&old, old_end, &new, new_end))
                return false;
            add_piece(shifts, piece, old.at);
            piece = (Shift){.begin = old_end, .to = new_end};
        }
        old.at = old_end;
        new.at = new_end;
        if (old.at == old.end || new.at == new.end)
            break;
        char byte = old.text[old.at];
        bool is_delimiter =
            (byte == '"' || byte == '%') && (in_string || !is_between_apostrophes(&old));
        if (byte != new.text[new.at] || (is_delimiter && byte == '%' && !in_string))
            return false;
        in_string ^= is_delimiter && byte == '"';
    }
    add_piece(shifts, piece, old.at);
    return old.at == old.end && new.at == new.end;
}

bool align_text(Text former, Span from, Text fresh, Span to, Shifts *shifts) {
    uint32_t length = from.end - from.begin, count = shifts->count;
    if (length == to.end - to.begin &&
        memcmp(former.text + from.begin, fresh.text + to.begin, length) == 0) {
        add_piece(shifts, (Shift){.begin = from.begin, .to = to.begin}, from.end);
        return true;
    }
    if (align_tokens((Cursor){former.text, from.begin, from.begin, from.end},
                     (Cursor){fresh.text, to.begin, to.begin, to.end}, shifts))
        return true;
    shifts->count = count;
    return false;
}

/* The first piece that ends after the byte, or NULL. */
static const Shift *piece_from(const Shifts *shifts, uint32_t offset) {
    uint32_t low = 0, high = shifts->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (shifts->items[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low < shifts->count ? &shifts->items[low] : NULL;
}

uint32_t shifted_byte(const Shifts *shifts, uint32_t offset) {
    const Shift *piece = piece_from(shifts, offset);
    return piece && piece->begin <= offset ? piece->to + (offset - piece->begin) : NONE;
}

Span shifted_span(const Shifts *shifts, Span span) {
    const Shift *piece = piece_from(shifts, span.begin);
    if (!piece || piece->begin > span.begin)
        return NO_SPAN;
    uint32_t begin = piece->to + (span.begin - piece->begin);
    if (span.end <= piece->end)
        return (Span){span.file, begin, begin + (span.end - span.begin)};
    uint32_t last = shifted_byte(shifts, span.end - 1);
    return last == NONE ? NO_SPAN : (Span){span.file, begin, last + 1};
}
