/* Text without a mark is told by how its bytes beyond ASCII stand. In Western languages they stand
 * alone among ASCII letters. In Japanese they form runs of common two-byte characters, kana among
 * them. Runs of any other kind are in some code page that only the user can name. */
#include "parser/source/charset.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_WESTERN_RUN = 3 };

/* ---- Converting ---- */

static bool is_open(iconv_t converter) { return (intptr_t)converter != -1; }

static bool is_known(const char *name) {
    iconv_t converter = iconv_open(CHARSET_UTF8, name);
    if (is_open(converter))
        iconv_close(converter);
    return is_open(converter);
}

bool find_charset(const char *spelling, Charset *charset) {
    /* Shift JIS proper has a yen sign for the backslash, and lacks what Windows added. */
    static const char *const aliases[][2] = {{"UTF8", CHARSET_UTF8},
                                             {"LATIN1", CHARSET_LATIN1},
                                             {"SJIS", "CP932"},
                                             {"SHIFTJIS", "CP932"}};
    Charset written = {0}, bare = {0};
    for (size_t at = 0, kept = 0; spelling[at]; at++) {
        bool is_separator = strchr("-_.:", spelling[at]);
        if (at + 1 == sizeof written.name || !(isalnum((uint8_t)spelling[at]) || is_separator))
            return false;
        written.name[at] = (char)toupper((uint8_t)spelling[at]);
        if (!is_separator)
            bare.name[kept++] = written.name[at];
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (strcmp(bare.name, aliases[i][0]) == 0)
            memcpy(written.name, aliases[i][1], strlen(aliases[i][1]) + 1);
    *charset = is_known(written.name) ? written : bare;
    return bare.name[0] && is_known(charset->name);
}

bool convert_text(const char *text, size_t length, const char *from, const char *to, Buffer *out) {
    size_t size = length + length / 2 + 16;
    *out = (Buffer){ALLOCATE(char, size + 1), 0};
    iconv_t converter = iconv_open(to, from);
    if (!is_open(converter))
        return false;
    char *rest = (char *)text;
    bool is_done = false, is_valid = true;
    while (!is_done && is_valid) {
        char *end = out->text + out->length;
        size_t room = size - out->length;
        bool is_last = length == 0; /* a call without input ends a shifted state */
        int fault = iconv(converter, is_last ? NULL : &rest, &length, &end, &room) == (size_t)-1
                        ? errno
                        : 0;
        out->length = size - room;
        if (fault == E2BIG)
            out->text = reallocate(out->text, (size *= 2) + 1, 1);
        is_done = is_last && !fault;
        is_valid = !fault || fault == E2BIG;
    }
    iconv_close(converter);
    out->text[out->length] = '\0';
    return is_valid;
}

/* ---- Telling ---- */

const char *unicode_form(const Buffer *bytes) {
    /* An `a` stands for any character of ASCII, and a `_` for the zero byte. */
    static const char *const forms[][2] = {{"\xef\xbb\xbf", CHARSET_UTF8},
                                           {"\xff\xfe__", "UTF-32LE"},
                                           {"__\xfe\xff", "UTF-32BE"},
                                           {"\xff\xfe", "UTF-16LE"},
                                           {"\xfe\xff", "UTF-16BE"},
                                           {"a_a_", "UTF-16LE"},
                                           {"_a_a", "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const char *pattern = forms[i][0];
        size_t at = 0;
        for (; pattern[at] && at < bytes->length; at++) {
            char byte = bytes->text[at];
            if (pattern[at] == 'a' ? !isprint((uint8_t)byte) && !isspace((uint8_t)byte)
                                   : byte != (pattern[at] == '_' ? '\0' : pattern[at]))
                break;
        }
        if (!pattern[at])
            return forms[i][1];
    }
    return NULL;
}

typedef struct {
    uint8_t first, last;
} ByteRange;

static bool is_in(uint8_t byte, ByteRange range) {
    return range.first <= byte && byte <= range.last;
}

/* By their first bytes. The common characters are the signs, the kana and the kanji of level 1. */
typedef struct {
    const char *name;
    ByteRange single, kana, common;
} JapaneseSet;

static const JapaneseSet japanese_sets[] = {
    {"EUC-JP", {0x8f, 0x8f}, {0xa4, 0xa5}, {0xa1, 0xcf}},
    {"CP932", {0xa1, 0xdf}, {0x82, 0x83}, {0x81, 0x98}},
};

static bool is_valid_in(const Buffer *bytes, const char *name) {
    Buffer text;
    bool is_valid = convert_text(bytes->text, bytes->length, name, CHARSET_UTF8, &text);
    free(text.text);
    return is_valid;
}

static bool looks_japanese(const Buffer *bytes, const JapaneseSet *set, bool *has_kana) {
    size_t neighbours = 0, common = 0, all = 0;
    bool follows_common = false;
    *has_kana = false;
    for (size_t at = 0; at < bytes->length; at++) {
        uint8_t byte = (uint8_t)bytes->text[at];
        bool is_double = byte >= 0x80 && !is_in(byte, set->single);
        bool is_common = is_double && is_in(byte, set->common);
        all += is_double;
        common += is_common;
        neighbours += is_common && follows_common;
        *has_kana |= is_double && is_in(byte, set->kana);
        follows_common = is_common;
        at += is_double;
    }
    return (neighbours || *has_kana) && 2 * common > all && is_valid_in(bytes, set->name);
}

/* True if more of its characters beyond ASCII are valid UTF-8 than it has stray bytes. */
static bool is_mostly_utf8(const Buffer *bytes) {
    size_t characters = 0, strays = 0;
    for (size_t at = 0; at < bytes->length; at++) {
        for (size_t end = at + utf8_valid_length(bytes->text + at, bytes->length - at); at < end;)
            characters += (uint8_t)bytes->text[at++] >= 0xc0;
        strays += at < bytes->length;
    }
    return characters > strays;
}

const char *guess_charset(const Buffer *bytes, bool *is_doubtful) {
    const char *without_kana = NULL;
    *is_doubtful = false;
    for (size_t i = 0; i < COUNT_OF(japanese_sets); i++) {
        bool has_kana;
        if (!looks_japanese(bytes, &japanese_sets[i], &has_kana))
            continue;
        if (has_kana)
            return japanese_sets[i].name;
        without_kana = japanese_sets[i].name;
    }
    if (is_mostly_utf8(bytes))
        return CHARSET_UTF8;
    bool has_windows_sign = false; /* where Latin-1 has control characters */
    for (size_t at = 0, run = 0; at < bytes->length; at++) {
        uint8_t byte = (uint8_t)bytes->text[at];
        run = byte >= 0xc0 ? run + 1 : 0;
        *is_doubtful |= run > LONGEST_WESTERN_RUN || without_kana;
        has_windows_sign |= is_in(byte, (ByteRange){0x80, 0x9f});
    }
    if (without_kana || (has_windows_sign && is_valid_in(bytes, "CP1252")))
        return without_kana ? without_kana : "CP1252";
    *is_doubtful |= has_windows_sign;
    return CHARSET_LATIN1;
}
