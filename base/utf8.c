/* Validates UTF-8 with utf8proc, passing over ASCII eight bytes at a time. */
#include "base/utf8.h"

#include <string.h>
#include <utf8proc.h>

static bool are_eight_ascii(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return (word & 0x8080808080808080) == 0;
}

size_t utf8_valid_length(const char *text, size_t length) {
    const uint8_t *at = (const uint8_t *)text, *end = at + length;
    while (at < end) {
        int32_t character;
        utf8proc_ssize_t size =
            end - at >= 8 && are_eight_ascii(at) ? 8 : utf8proc_iterate(at, end - at, &character);
        if (size < 0)
            break;
        at += size;
    }
    return length - (size_t)(end - at);
}

size_t utf8_repair(const char *text, size_t length, char *out) {
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        size_t valid = utf8_valid_length(text + at, length - at);
        memcpy(out + written, text + at, valid);
        written += valid;
        at += valid;
        if (at < length)
            written += (size_t)utf8proc_encode_char((uint8_t)text[at++], (uint8_t *)out + written);
    }
    return written;
}
