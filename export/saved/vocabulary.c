#include "export/saved/vocabulary.h"

#include <string.h>
#include <zlib.h>

const char *const file_role_words[] = {[FILE_PROJECT] = "project",
                                       [FILE_ADA] = "ada",
                                       [FILE_PREDEFINED] = "predefined",
                                       [FILE_NESTED] = "nested",
                                       NULL};
const char *const part_words[] = {
    [UNIT_SPEC] = "spec", [UNIT_BODY] = "body", [UNIT_SUBUNIT] = "subunit", NULL};
const char *const origin_words[] = {
    [ORIGIN_INPUT] = "input", [ORIGIN_FOUND] = "found", [ORIGIN_PREDEFINED] = "predefined", NULL};
const char *const boolean_words[] = {"false", "true", NULL};

static uint32_t extend(uint32_t crc, const void *bytes, size_t length) {
    return length ? (uint32_t)crc32_z(crc, bytes, length) : crc;
}

void sum_text(Checksum *sum, const char *text, size_t length) {
    sum->crc = extend(sum->crc, text, length);
}

void sum_attribute(Checksum *sum, const char *name, const char *value) {
    sum->attributes += extend(extend(0, name, strlen(name) + 1), value, strlen(value));
}

void sum_tag(Checksum *sum, const char *name) {
    uint32_t total = sum->attributes;
    const uint8_t bytes[] = {total >> 24, total >> 16 & 0xff, total >> 8 & 0xff, total & 0xff};
    *sum = (Checksum){.crc = extend(extend(sum->crc, name, strlen(name) + 1), bytes, sizeof bytes)};
}

void sum_end_tag(Checksum *sum) { sum->crc = extend(sum->crc, "", 1); }
