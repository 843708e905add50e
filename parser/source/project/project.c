/* Finds project files, follows them to the projects that they import, extend and aggregate, and
 * sorts the sources of all into the root's own and the rest. */
#include "parser/source/project/model.h"

#include "base/memory.h"
#include "parser/source/encoding.h"

#include <fnmatch.h>
#include <string.h>

static void set_search_path(ProjectTree *tree) {
    static const char *const installed[] = {"share/gpr", "lib/gnat"};
    Arena *arena = tree->arena;
    const char *list = getenv("GPR_PROJECT_PATH_FILE");
    if (list) {
        PUSH(&tree->result->consulted, list);
        append_listed_folders(arena, list, ".", &tree->search_path);
    }
    append_search_path(arena, "GPR_PROJECT_PATH", &tree->search_path);
    append_search_path(arena, "ADA_PROJECT_PATH", &tree->search_path);
    const char *prefix = tree->gnat.prefix ? tree->gnat.prefix : "/usr";
    const char *roots[] = {tree->gnat.target ? path_join(arena, prefix, tree->gnat.target) : prefix,
                           prefix};
    for (size_t root = 0; root < COUNT_OF(roots); root++)
        for (size_t i = 0; i < COUNT_OF(installed); i++)
            PUSH(&tree->search_path, path_join(arena, roots[root], installed[i]));
}

static const char *project_file_in(ProjectTree *tree, const char *folder, const char *written) {
    const char *path = project_path(tree, &(ProjectFile){.folder = folder}, written);
    const char *extended = arena_format(tree->arena, "%s.gpr", path);
    PUSH(&tree->result->consulted, extended);
    if (path_extension(path)[0])
        PUSH(&tree->result->consulted, path);
    if (is_regular_file(extended))
        return extended;
    return path_extension(path)[0] && is_regular_file(path) ? path : NULL;
}

static ProjectFile *read_project(ProjectTree *tree, const char *path, const char *real_path,
                                 Span place) {
    Buffer buffer;
    const char *problem = read_text(path, &buffer);
    if (problem) {
        project_error(tree, place, "cannot read %s: %s", path, problem);
        return NULL;
    }
    FileId file = sources_add(tree->sources, path, buffer.text, buffer.length);
    free(buffer.text);
    ProjectFile *project = ARENA_NEW(tree->arena, ProjectFile);
    project->folder = path_folder(tree->arena, path);
    project->real_path = real_path;
    PUSH(&tree->files, project);
    PUSH(&tree->result->files, path);
    evaluate_project(tree, project, file);
    project->is_evaluated = true;
    return project;
}

ProjectFile *import_project(ProjectTree *tree, const char *folder, Item written) {
    const char *path = project_file_in(tree, folder, written.text);
    for (uint32_t i = 0; !path && i < tree->search_path.count; i++)
        path = project_file_in(tree, tree->search_path.items[i], written.text);
    char *real = path && !tree->has_failed ? realpath(path, NULL) : NULL;
    if (!real)
        return NULL;
    const char *real_path = arena_string(tree->arena, real, strlen(real));
    free(real);
    for (uint32_t i = 0; i < tree->files.count; i++) {
        ProjectFile *project = tree->files.items[i];
        if (strcmp(project->real_path, real_path) != 0)
            continue;
        if (project->is_evaluated)
            return project;
        project_error(tree, written.span, "%s depends on itself; only a limited with may do that",
                      path);
        return NULL;
    }
    return read_project(tree, path, real_path, written.span);
}

/* A program can be analysed without a library that it uses, so a missing import is no error. */
void add_import(ProjectTree *tree, ProjectFile *importer, Item path) {
    ProjectFile *imported = import_project(tree, importer->folder, path);
    if (imported) {
        PUSH(&importer->imports, imported);
    } else if (!tree->has_failed) {
        importer->lacks_import = true;
        report(tree->diagnostics, SEVERITY_WARNING, path.span,
               "cannot find the project \"%s\", so its units are unknown; add its folder to "
               "GPR_PROJECT_PATH",
               path.text);
    }
}

static void prepend(Strings *strings, const char *string) {
    PUSH(strings, string);
    memmove(strings->items + 1, strings->items, (strings->count - 1) * sizeof string);
    strings->items[0] = string;
}

/* It comes before the environment's, as in GPRbuild itself, whose guide says after. */
static void add_project_path(ProjectTree *tree, const ProjectFile *project) {
    Value folders = gpr_attribute(tree, project, "", "project_path", "");
    for (uint32_t i = folders.count; i-- > 0;)
        prepend(&tree->search_path, project_path(tree, project, folders.items[i].text));
}

/* The last part of a pattern may have wildcards, and the one before it may be a double star. */
static void expand_pattern(ProjectTree *tree, const char *pattern, Strings *paths) {
    Strings folders = {0}, files = {0};
    const char *folder = path_folder(tree->arena, pattern);
    if (strcmp(path_name(folder), "**") == 0)
        list_folder_tree(tree->arena, path_folder(tree->arena, folder), &folders);
    else
        PUSH(&folders, folder);
    append_strings(&tree->result->consulted, &folders);
    FOR_EACH (CString, each, folders)
        list_folder(tree->arena, *each, &files, NULL);
    FOR_EACH (CString, file, files)
        if (fnmatch(path_name(pattern), path_name(*file), 0) == 0)
            PUSH(paths, *file);
    VECTOR_FREE(&folders);
    VECTOR_FREE(&files);
}

static void add_root(ProjectTree *tree, const char *folder, Item path);

static void add_aggregated(ProjectTree *tree, const ProjectFile *project, Item pattern) {
    Strings paths = {0};
    expand_pattern(tree, project_path(tree, project, pattern.text), &paths);
    FOR_EACH (CString, path, paths)
        add_root(tree, ".", (Item){*path, pattern.span});
    if (!paths.count)
        add_root(tree, project->folder, pattern);
    VECTOR_FREE(&paths);
}

static void add_root(ProjectTree *tree, const char *folder, Item path) {
    ProjectFile *project = import_project(tree, folder, path);
    if (!project)
        project_error(tree, path.span, "cannot find the project \"%s\"", path.text);
    if (!project || project->is_root)
        return;
    project->is_root = true;
    if (project->is_aggregate) {
        add_project_path(tree, project);
        Value patterns = gpr_attribute(tree, project, "", "project_files", "");
        FOR_EACH (const Item, pattern, patterns)
            add_aggregated(tree, project, *pattern);
    }
}

/* A main may be named without its suffix. */
static const char *main_source(const ProjectSources *sources, uint32_t first, const char *name) {
    size_t length = strlen(name);
    for (uint32_t i = first; i < sources->count; i++) {
        const ProjectSource *source = &sources->items[i];
        const char *file = path_name(source->path);
        if (strcmp(file, name) == 0 ||
            (!source->is_spec && strncmp(file, name, length) == 0 && file[length] == '.'))
            return source->path;
    }
    return NULL;
}

static void collect_root(ProjectTree *tree, const ProjectFile *project) {
    Project *result = tree->result;
    uint32_t first = result->own.count;
    collect_sources(tree, project, &result->own);
    Value mains = gpr_attribute(tree, project, "", "main", "");
    bool is_only_ada = gpr_attribute(tree, project, "", "languages", "").count == 1;
    FOR_EACH (const Item, name, mains) {
        const char *path = main_source(&result->own, first, name->text);
        if (path)
            PUSH(&result->mains, path);
        else if (is_only_ada && result->own.count > first)
            project_error(tree, name->span, "the main %s is no source of the project", name->text);
    }
}

static void collect_all(ProjectTree *tree) {
    Project *result = tree->result;
    for (uint32_t i = 0; i < tree->files.count && !tree->has_failed; i++) {
        const ProjectFile *project = tree->files.items[i];
        if (project->is_root)
            collect_root(tree, project);
        else if (!project->extender)
            collect_sources(tree, project, &result->imported);
    }
    /* A project without sources only gathers others, and stands for them. */
    if (!result->own.count) {
        VECTOR_FREE(&result->own);
        result->own = result->imported;
        result->imported = (ProjectSources){0};
    }
}

static void tree_free(ProjectTree *tree) {
    for (uint32_t i = 0; i < tree->files.count; i++) {
        VECTOR_FREE(&tree->files.items[i]->imports);
        VECTOR_FREE(&tree->files.items[i]->bindings);
        map_free(&tree->files.items[i]->binding_index);
    }
    VECTOR_FREE(&tree->files);
    VECTOR_FREE(&tree->externals);
    VECTOR_FREE(&tree->search_path);
    VECTOR_FREE(&tree->limited_imports);
    symbol_table_free(&tree->keys);
}

bool project_load(Project *project, const char *path, const Strings *externals, Arena *arena,
                  Sources *sources, Diagnostics *diagnostics) {
    ProjectTree tree = {.arena = arena,
                        .sources = sources,
                        .diagnostics = diagnostics,
                        .gnat = locate_gnat(arena),
                        .result = project};
    FOR_EACH (CString, setting, *externals)
        PUSH(&tree.externals, *setting);
    set_search_path(&tree);
    add_root(&tree, ".", (Item){path, NO_SPAN});
    for (uint32_t i = 0; i < tree.limited_imports.count; i++)
        add_import(&tree, tree.limited_imports.items[i].importer,
                   tree.limited_imports.items[i].path);
    collect_all(&tree);
    tree_free(&tree);
    return !tree.has_failed;
}

void project_free(Project *project) {
    VECTOR_FREE(&project->own);
    VECTOR_FREE(&project->imported);
    VECTOR_FREE(&project->mains);
    VECTOR_FREE(&project->files);
    VECTOR_FREE(&project->consulted);
}
