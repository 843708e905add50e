/* The formats of results. */
#ifndef TDN_EXPORT_FORMAT_H
#define TDN_EXPORT_FORMAT_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    FORMAT_TEXT,
    FORMAT_LINES,
    FORMAT_JSON,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_PNG,
    FORMAT_PDF,
    FORMAT_SARIF,
    FORMAT_PROMELA,
    FORMAT_HTML,
    FORMAT_XML,
    FORMAT_COUNT
} Format;

/* Bit `1 << format` for each member. */
typedef uint32_t Formats;

/* As --format spells it, and as Graphviz does. */
const char *format_name(Format format);
bool format_is_binary(Format format);
/* The format of files with this extension, given without its dot; FORMAT_COUNT if none. */
Format format_of_extension(const char *extension);

#endif
