/* The parts of an expanded name such as `Main.Buffer.Put`. An operator's name holds no dot. */
#ifndef TDN_BASE_DOTTED_H
#define TDN_BASE_DOTTED_H

#include <string.h>

/* Its last `parts` parts. */
static inline const char *name_tail(const char *name, int parts) {
    const char *at = name + strlen(name);
    while (at > name && (at[-1] != '.' || --parts > 0))
        at--;
    return at;
}

/* Of all but its last part; 0 if it has just one. */
static inline size_t name_prefix_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? (size_t)(dot - name) : 0;
}

/* What follows `outer` and a dot, or else all of it. */
static inline const char *name_within(const char *name, const char *outer) {
    size_t length = strlen(outer);
    return strncmp(name, outer, length) == 0 && name[length] == '.' ? name + length + 1 : name;
}

#endif
