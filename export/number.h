/* Decimal numbers for the edges of a net, which are too many for printf. */
#ifndef TDN_EXPORT_NUMBER_H
#define TDN_EXPORT_NUMBER_H

#include <stdint.h>
#include <stdio.h>

/* Prints `prefix` and the number, and returns how many bytes that was. */
static inline int print_number(FILE *out, const char *prefix, uint32_t number) {
    int length = 0, count = 0;
    for (; prefix[length]; length++)
        putc_unlocked(prefix[length], out);
    char digits[10];
    do
        digits[count++] = (char)('0' + number % 10);
    while (number /= 10);
    for (int i = count; i > 0; i--)
        putc_unlocked(digits[i - 1], out);
    return length + count;
}

#endif
