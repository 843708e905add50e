/* The Ada sources of a project: the files in its source folders that its lists admit and its naming
 * scheme knows, and then those that it inherits and does not replace. */
#include "parser/source/project/model.h"

#include "parser/source/encoding.h"

#include <fnmatch.h>
#include <string.h>
#include <strings.h>

/* The maps are keyed by file names, interned in the tree. */
typedef struct {
    ProjectTree *tree;
    ProjectSources *sources;
    Map excluded; /* by the project at hand, or by one that extends it */
    Map ranks;    /* to the number of the Source_Dirs item in which the name was first met */
    Map units;    /* a unit's name and part to the number of the project that has it */
    uint32_t rank, generation;

    /* Of the project at hand: */
    const ProjectFile *project;
    VECTOR(Item) listed;
    Map is_listed;
    bool has_list;
    Map exceptions; /* to the Binding that gives the file a unit */
} Selection;

static Symbol name_key(Selection *selection, const char *name) {
    return symbol_of(&selection->tree->keys, name);
}

static const Value *declared(Selection *selection, const char *name) {
    return gpr_find(selection->tree, selection->project, (Key){BOUND_ATTRIBUTE, "", name, ""});
}

static Value attribute(Selection *selection, const char *name) {
    return gpr_attribute(selection->tree, selection->project, "", name, "");
}

/* Appends the names in a file that has one a line, among comments. */
static void read_list_file(Selection *selection, Item file) {
    ProjectTree *tree = selection->tree;
    const char *path = project_path(tree, selection->project, file.text);
    Buffer buffer;
    const char *problem = read_text(path, &buffer);
    if (problem) {
        project_error(tree, file.span, "cannot read %s: %s", path, problem);
        return;
    }
    PUSH(&tree->result->files, path);
    for (const char *line = buffer.text; *(line += strspn(line, " \t\n"));
         line += strcspn(line, "\n")) {
        size_t length = strcspn(line, "\n");
        while (line[length - 1] == ' ' || line[length - 1] == '\t')
            length--;
        if (strncmp(line, "--", 2) != 0)
            PUSH(&selection->listed, (Item){arena_string(tree->arena, line, length), file.span});
    }
    free(buffer.text);
}

/* Fills `listed` and `set` from either attribute. False if the project has neither. */
static bool read_names(Selection *selection, const char *list, const char *list_file, Map *set) {
    const Value *names = declared(selection, list), *file = declared(selection, list_file);
    selection->listed.count = 0;
    if (names) {
        FOR_EACH (const Item, name, *names)
            PUSH(&selection->listed, *name);
    } else if (file && file->count) {
        read_list_file(selection, file->items[0]);
    }
    FOR_EACH (Item, name, selection->listed)
        map_put(set, name_key(selection, name->text), 0);
    return names || file;
}

static void read_naming_exceptions(Selection *selection) {
    FOR_EACH (Binding, binding, selection->project->bindings) {
        Key key = binding->key;
        if (key.kind == BOUND_ATTRIBUTE && strcmp(key.package, "naming") == 0 &&
            (strcmp(key.name, "spec") == 0 || strcmp(key.name, "body") == 0))
            map_put_pointer(&selection->exceptions, name_key(selection, gpr_text(binding->value)),
                            binding);
    }
}

static ProjectSource identify(Selection *selection, const char *path) {
    ProjectTree *tree = selection->tree;
    const Binding *exception =
        map_get_pointer(&selection->exceptions, name_key(selection, path_name(path)));
    if (exception) {
        Key key = exception->key;
        return (ProjectSource){path, gpr_lower_case(tree->arena, key.index, strlen(key.index)),
                               strcmp(key.name, "spec") == 0};
    }
    ProjectSource source = source_by_scheme(tree, selection->project, path);
    Key other_file = {BOUND_ATTRIBUTE, "naming", source.is_spec ? "spec" : "body", source.unit};
    if (source.unit && gpr_find(tree, selection->project, other_file))
        source.unit = NULL;
    return source;
}

/* True unless the key was claimed before under another number. */
static bool claim(Map *claims, uint64_t key, uint32_t number) {
    if (map_get(claims, key) == NONE)
        map_put(claims, key, number);
    return map_get(claims, key) == number;
}

/* An earlier source folder hides a later one. The folders below one ** have no order, so both of
 * two namesakes there are kept, and their units then clash. */
static void consider_file(Selection *selection, const char *path) {
    Symbol name = name_key(selection, path_name(path));
    if (!claim(&selection->ranks, name, selection->rank) ||
        map_get(&selection->excluded, name) != NONE ||
        (selection->has_list && map_get(&selection->is_listed, name) == NONE))
        return;
    ProjectSource source = identify(selection, path);
    if (source.unit &&
        claim(&selection->units, pair_key(name_key(selection, source.unit), source.is_spec),
              selection->generation))
        PUSH(selection->sources, source);
}

/* False if there is no such folder. */
static bool expand_folder(Selection *selection, const char *written, Strings *folders) {
    ProjectTree *tree = selection->tree;
    size_t length = strlen(written);
    length -= length > 2 && strcmp(written + length - 3, "**/") == 0;
    bool is_tree = length >= 2 && strncmp(written + length - 2, "**", 2) == 0;
    const char *folder = project_path(
        tree, selection->project, arena_string(tree->arena, written, length - (is_tree ? 2 : 0)));
    PUSH(&tree->result->consulted, folder);
    if (!is_folder(folder))
        return false;
    if (is_tree)
        list_folder_tree(tree->arena, folder, folders);
    else
        PUSH(folders, folder);
    return true;
}

/* True if Ignore_Source_Sub_Dirs names one of the folders in a relative path. */
static bool is_ignored(Selection *selection, const char *below) {
    Value patterns = attribute(selection, "ignore_source_sub_dirs");
    for (; patterns.count && *(below += strspn(below, "/")); below += strcspn(below, "/")) {
        const char *name = arena_string(selection->tree->arena, below, strcspn(below, "/"));
        FOR_EACH (const Item, pattern, patterns)
            if (fnmatch(pattern->text, name, 0) == 0)
                return true;
    }
    return false;
}

static void scan_source_dir(Selection *selection, Item written, FileSet *passed) {
    Strings folders = {0}, files = {0};
    if (!expand_folder(selection, written.text, &folders))
        project_error(selection->tree, written.span, "there is no folder \"%s\"", written.text);
    append_strings(&selection->tree->result->consulted, &folders);
    FOR_EACH (CString, folder, folders) {
        const char *root = folders.items[0];
        const char *below = *folder + (strcmp(root, ".") == 0 ? 0 : strlen(root));
        if ((*folder == root || !is_ignored(selection, below)) && file_set_add(passed, *folder))
            list_folder(selection->tree->arena, *folder, &files, NULL);
    }
    selection->rank++;
    FOR_EACH (CString, file, files)
        consider_file(selection, *file);
    VECTOR_FREE(&folders);
    VECTOR_FREE(&files);
}

static void scan_source_dirs(Selection *selection) {
    Strings excluded = {0};
    FileSet passed = {0};
    Value excluded_dirs = attribute(selection, "excluded_source_dirs");
    FOR_EACH (const Item, written, excluded_dirs)
        expand_folder(selection, written->text, &excluded);
    FOR_EACH (CString, folder, excluded)
        file_set_add(&passed, *folder);
    Value source_dirs = attribute(selection, "source_dirs");
    FOR_EACH (const Item, written, source_dirs)
        scan_source_dir(selection, *written, &passed);
    VECTOR_FREE(&excluded);
    file_set_free(&passed);
}

static bool has_ada_sources(Selection *selection) {
    Value languages = attribute(selection, "languages");
    FOR_EACH (const Item, language, languages)
        if (strcasecmp(language->text, "ada") == 0)
            return !selection->project->is_abstract && !selection->project->is_aggregate;
    return false;
}

static void select_own_sources(Selection *selection) {
    selection->has_list =
        read_names(selection, "source_files", "source_list_file", &selection->is_listed);
    read_naming_exceptions(selection);
    scan_source_dirs(selection);
    FOR_EACH (Item, name, selection->listed)
        if (map_get(&selection->ranks, name_key(selection, name->text)) == NONE)
            project_error(selection->tree, name->span, "%s is in no source folder of the project",
                          name->text);
    map_free(&selection->is_listed);
    map_free(&selection->exceptions);
}

void collect_sources(ProjectTree *tree, const ProjectFile *project, ProjectSources *sources) {
    Selection selection = {.tree = tree, .sources = sources};
    for (; project; project = project->extended, selection.generation++) {
        selection.project = project;
        read_names(&selection, "excluded_source_files", "excluded_source_list_file",
                   &selection.excluded);
        if (has_ada_sources(&selection))
            select_own_sources(&selection);
    }
    VECTOR_FREE(&selection.listed);
    map_free(&selection.excluded);
    map_free(&selection.ranks);
    map_free(&selection.units);
}
