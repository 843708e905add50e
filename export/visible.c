/* Replaces the characters that cannot be shown. */
#include "export/visible.h"

#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT = 0xfffd, ELLIPSIS = 0x2026, MOST_BYTES_FOR_A_BYTE = 3 };

static utf8proc_int32_t visible_character(utf8proc_int32_t character) {
    if (character < 0 || character == 0xfffe || character == 0xffff)
        return REPLACEMENT;
    bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
    return is_control && character != '\t' ? ' ' : character;
}

static bool is_plain_ascii(Text text) {
    for (uint32_t i = 0; i < text.length; i++)
        if ((unsigned char)text.text[i] < ' ' || (unsigned char)text.text[i] > '~')
            return false;
    return true;
}

static char *visible_copy(Text text, uint32_t limit, Arena *arena) {
    if (text.length <= limit && is_plain_ascii(text))
        return arena_string(arena, text.text, text.length);
    char *copy = arena_allocate(arena, (size_t)text.length * MOST_BYTES_FOR_A_BYTE + 1);
    utf8proc_uint8_t *out = (utf8proc_uint8_t *)copy;
    const utf8proc_uint8_t *at = (const utf8proc_uint8_t *)text.text, *end = at + text.length;
    for (uint32_t count = 1; at < end && count <= limit; count++) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length = utf8proc_iterate(at, end - at, &character);
        at += length > 0 ? length : 1;
        bool is_cut = count == limit && at < end;
        out += utf8proc_encode_char(is_cut ? ELLIPSIS : visible_character(character), out);
    }
    return copy;
}

char *visible_text(const char *text, uint32_t limit, Arena *arena) {
    return visible_copy((Text){text, (uint32_t)strlen(text)}, limit, arena);
}

char *visible_span(const Sources *sources, Span span, uint32_t limit, Arena *arena) {
    return visible_text(span_one_line(sources, span, arena), limit, arena);
}

char *visible_line(const Sources *sources, FileId file, uint32_t line, Arena *arena) {
    return visible_copy(source_line(sources, file, line), NONE, arena);
}
