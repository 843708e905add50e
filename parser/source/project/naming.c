/* The naming scheme of a project: from a file's name to the unit that it is for. */
#include "parser/source/project/model.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *setting(ProjectTree *tree, const ProjectFile *project, const char *name,
                           const char *index) {
    return gpr_text(gpr_attribute(tree, project, "naming", name, index));
}

/* Its length if the name has this suffix, or else 0. */
static size_t suffix_length(const char *name, const char *suffix) {
    size_t length = strlen(suffix);
    return length < strlen(name) && strcmp(name + strlen(name) - length, suffix) == 0 ? length : 0;
}

static bool has_casing(const char *name, const char *casing) {
    for (const char *at = name; *at; at++)
        if (strcasecmp(casing, isupper((uint8_t)*at) ? "lowercase" : "uppercase") == 0 &&
            isalpha((uint8_t)*at))
            return false;
    return true;
}

static bool is_unit_name(const char *name) {
    char previous = '.';
    for (const char *at = name; *at; previous = *at++) {
        bool is_letter = isalpha((uint8_t)*at) || (uint8_t)*at >= 0x80;
        bool is_separator = *at == '.' || *at == '_';
        if (!is_letter &&
            (previous == '.' || (is_separator ? previous == '_' : !isdigit((uint8_t)*at))))
            return false;
    }
    return previous != '.' && previous != '_';
}

/* In place. False if the name has a dot of its own. */
static bool restore_dots(char *name, const char *replacement) {
    size_t length = strlen(replacement);
    if (!length || strcmp(replacement, ".") == 0)
        return true;
    if (strchr(name, '.'))
        return false;
    for (char *at = name; (at = strstr(at, replacement)); at++) {
        *at = '.';
        memmove(at + 1, at + length, strlen(at + length) + 1);
    }
    if (strchr("agis", name[0]) && name[1] == '~')
        name[1] = '.';
    return true;
}

ProjectSource source_by_scheme(ProjectTree *tree, const ProjectFile *project, const char *path) {
    const char *name = path_name(path);
    size_t spec = suffix_length(name, setting(tree, project, "spec_suffix", "ada"));
    size_t body = suffix_length(name, setting(tree, project, "body_suffix", "ada"));
    size_t subunit = suffix_length(name, setting(tree, project, "separate_suffix", ""));
    if (subunit > body)
        body = subunit;
    ProjectSource source = {.path = path, .is_spec = spec > body};
    if (!spec && !body)
        return source;
    char *unit = arena_string(tree->arena, name, strlen(name) - (source.is_spec ? spec : body));
    if (restore_dots(unit, setting(tree, project, "dot_replacement", "")) && is_unit_name(unit) &&
        has_casing(unit, setting(tree, project, "casing", "")))
        source.unit = gpr_lower_case(tree->arena, unit, strlen(unit));
    return source;
}
