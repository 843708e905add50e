/* The variables, attributes, types and packages of a project, in one table. */
#include "parser/source/project/model.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *package, *name, *index, *text;
    bool is_list;
} defaults[] = {
    {"", "source_dirs", "", ".", true},
    {"", "languages", "", "Ada", true},
    {"", "object_dir", "", ".", false},
    {"naming", "spec_suffix", "ada", ".ads", false},
    {"naming", "body_suffix", "ada", ".adb", false},
    {"naming", "dot_replacement", "", "-", false},
    {"naming", "casing", "", "lowercase", false},
};

void project_error(ProjectTree *tree, Span span, const char *format, ...) {
    if (tree->has_failed)
        return;
    tree->has_failed = true;
    va_list arguments;
    va_start(arguments, format);
    report(tree->diagnostics, SEVERITY_ERROR, span, "%s",
           arena_vformat(tree->arena, format, arguments));
    va_end(arguments);
}

char *gpr_lower_case(Arena *arena, const char *text, size_t length) {
    char *lower = arena_string(arena, text, length);
    for (char *at = lower; *at; at++)
        *at = (char)tolower((uint8_t)*at);
    return lower;
}

Value gpr_string(Arena *arena, const char *text, Span span) {
    return (Value){arena_copy(arena, &(Item){text, span}, sizeof(Item)), 1, false};
}

const char *gpr_text(Value value) { return value.count ? value.items[0].text : ""; }

const char *project_path(ProjectTree *tree, const ProjectFile *project, const char *written) {
    char *path = arena_string(tree->arena, written, strlen(written));
    for (char *backslash; (backslash = strchr(path, '\\'));)
        *backslash = '/';
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    if (!path[0] || strcmp(path, ".") == 0)
        return project->folder;
    return path_join(tree->arena, project->folder, path);
}

/* The indices that matter here, languages and units, are the same in any letter case. */
static Symbol key_symbol(ProjectTree *tree, Key key) {
    const char *text =
        arena_format(tree->arena, "%d %s %s %s", key.kind, key.package, key.name, key.index);
    return symbol_of(&tree->keys, gpr_lower_case(tree->arena, text, strlen(text)));
}

void gpr_bind(ProjectTree *tree, ProjectFile *project, Key key, Value value) {
    Symbol symbol = key_symbol(tree, key);
    uint32_t index = map_get(&project->binding_index, symbol);
    if (index != NONE) {
        project->bindings.items[index].value = value;
        return;
    }
    map_put(&project->binding_index, symbol, project->bindings.count);
    PUSH(&project->bindings, (Binding){key, value});
}

const Value *gpr_find(ProjectTree *tree, const ProjectFile *project, Key key) {
    uint32_t index = map_get(&project->binding_index, key_symbol(tree, key));
    return index == NONE ? NULL : &project->bindings.items[index].value;
}

/* The attributes that tell of the project itself and of the toolchain. */
static const char *given_attribute(ProjectTree *tree, const ProjectFile *project,
                                   const char *name) {
    if (strcmp(name, "name") == 0)
        return project->name;
    if (strcmp(name, "project_dir") == 0)
        return path_join(tree->arena, path_folder(tree->arena, project->real_path), "");
    return strcmp(name, "target") == 0 ? tree->gnat.target : NULL;
}

Value gpr_attribute(ProjectTree *tree, const ProjectFile *project, const char *package,
                    const char *name, const char *index) {
    const Value *declared = gpr_find(tree, project, (Key){BOUND_ATTRIBUTE, package, name, index});
    if (declared)
        return *declared;
    if (!*package && strcmp(name, "exec_dir") == 0)
        return gpr_attribute(tree, project, "", "object_dir", "");
    index = gpr_lower_case(tree->arena, index, strlen(index));
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        if (strcmp(defaults[i].package, package) == 0 && strcmp(defaults[i].name, name) == 0 &&
            strcmp(defaults[i].index, index) == 0) {
            Value value = gpr_string(tree->arena, defaults[i].text, NO_SPAN);
            value.is_list = defaults[i].is_list;
            return value;
        }
    }
    const char *given = package[0] ? NULL : given_attribute(tree, project, name);
    return given ? gpr_string(tree->arena, given, NO_SPAN) : (Value){0};
}

void gpr_copy_package(ProjectTree *tree, ProjectFile *to, const ProjectFile *from,
                      const char *package) {
    for (uint32_t i = 0; i < from->bindings.count; i++) {
        Binding binding = from->bindings.items[i];
        if (strcmp(binding.key.package, package) == 0)
            gpr_bind(tree, to, binding.key, binding.value);
    }
}
