/* The table of formats. */
#include "export/format.h"

#include <stddef.h>
#include <strings.h>

static const struct {
    const char *name;
    bool is_binary;
    const char *extensions[4];
} formats[FORMAT_COUNT] = {
    [FORMAT_TEXT] = {"text", false, {"txt", "out", "log"}},
    [FORMAT_LINES] = {"lines", false, {"lines"}},
    [FORMAT_JSON] = {"json", false, {"json"}},
    [FORMAT_DOT] = {"dot", false, {"dot", "gv"}},
    [FORMAT_SVG] = {"svg", false, {"svg"}},
    [FORMAT_PNG] = {"png", true, {"png"}},
    [FORMAT_PDF] = {"pdf", true, {"pdf"}},
    [FORMAT_SARIF] = {"sarif", false, {"sarif"}},
    [FORMAT_PROMELA] = {"promela", false, {"pml"}},
    [FORMAT_HTML] = {"html", false, {"html", "htm"}},
    [FORMAT_XML] = {"xml", false, {"xml"}},
};

const char *format_name(Format format) { return formats[format].name; }

bool format_is_binary(Format format) { return formats[format].is_binary; }

Format format_of_extension(const char *extension) {
    for (Format format = 0; format < FORMAT_COUNT; format++)
        for (const char *const *known = formats[format].extensions; *known; known++)
            if (strcasecmp(extension, *known) == 0)
                return format;
    return FORMAT_COUNT;
}
