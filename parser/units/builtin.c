/* The built-in specs are one text, which is outlined to find where each unit ends. */
#include "parser/units/builtin.h"

#include <string.h>
#include <strings.h>

Text builtin_spec(Outline *outline, const char *name, Arena *arena) {
    if (!outline->count)
        outline_text(builtin_specs, arena, outline);
    const char *begin = builtin_specs;
    FOR_EACH (Heading, heading, *outline) {
        const char *end = builtin_specs + heading->end;
        if (strcasecmp(heading->name, name) == 0) {
            begin += strspn(begin, "\n");
            return (Text){begin, (uint32_t)(end - begin)};
        }
        begin = end;
    }
    return (Text){0};
}
