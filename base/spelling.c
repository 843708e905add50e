/* The Damerau-Levenshtein distance (optimal string alignment), keeping three rows. */
#include "base/spelling.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool same_letter(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

static uint32_t smaller(uint32_t left, uint32_t right) { return left < right ? left : right; }

uint32_t edit_distance(const char *left, const char *right) {
    size_t height = strlen(left), width = strlen(right) + 1;
    uint32_t *rows = ALLOCATE(uint32_t, 3 * width);
    for (size_t j = 0; j < width; j++)
        rows[j] = (uint32_t)j;
    for (size_t i = 1; i <= height; i++) {
        uint32_t *row = rows + i % 3 * width;
        const uint32_t *above = rows + (i + 2) % 3 * width, *two_above = rows + (i + 1) % 3 * width;
        row[0] = (uint32_t)i;
        for (size_t j = 1; j < width; j++) {
            row[j] = smaller(above[j - 1] + !same_letter(left[i - 1], right[j - 1]),
                             smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(left[i - 1], right[j - 2]) &&
                same_letter(left[i - 2], right[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    uint32_t distance = rows[height % 3 * width + width - 1];
    free(rows);
    return distance;
}

uint32_t nearest_name(const char *word, const char *const *names, uint32_t count) {
    enum { SHORTEST_ABBREVIATION = 3 };
    size_t length = strlen(word);
    uint32_t nearest = NONE, least = (uint32_t)length / 3 + 1;
    for (uint32_t i = 0; i < count; i++) {
        if (!names[i])
            continue;
        uint32_t distance = edit_distance(word, names[i]);
        if (length >= SHORTEST_ABBREVIATION && strncasecmp(word, names[i], length) == 0)
            distance = smaller(distance, 1);
        if (distance < least) {
            nearest = i;
            least = distance;
        }
    }
    return nearest;
}
