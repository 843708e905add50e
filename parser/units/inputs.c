/* A file that the user names is Ada whatever it is called. A file met in a folder is judged by its
 * extension, and where other tools use that extension too, by how it begins. */
#include "parser/units/inputs.h"

#include "base/memory.h"
#include "parser/source/encoding.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

typedef enum { NOT_ADA, PERHAPS_ADA, SURELY_ADA } Likelihood;

static const struct {
    const char *extension;
    Likelihood likelihood;
} extensions[] = {
    {".ads", SURELY_ADA},  {".adb", SURELY_ADA},  {".ada", SURELY_ADA},
    {".a", PERHAPS_ADA},   {".am", PERHAPS_ADA},  {".au", PERHAPS_ADA},
    {".spc", PERHAPS_ADA}, {".bdy", PERHAPS_ADA}, {".sub", PERHAPS_ADA},
};

typedef struct {
    Inputs *inputs;
    FileSet seen;
    Arena *arena;
    Diagnostics *diagnostics;
} Collector;

static Likelihood likelihood_of(const char *path) {
    const char *name = path_name(path);
    bool is_binder_output = strncmp(name, "b~", 2) == 0 || strncmp(name, "b__", 3) == 0;
    for (size_t i = 0; i < COUNT_OF(extensions) && !is_binder_output; i++)
        if (strcasecmp(path_extension(name), extensions[i].extension) == 0)
            return extensions[i].likelihood;
    return NOT_ADA;
}

bool has_ada_file_name(const char *path) { return likelihood_of(path) != NOT_ADA; }

static bool is_ada_file(const char *path) {
    if (likelihood_of(path) != PERHAPS_ADA)
        return likelihood_of(path) == SURELY_ADA;
    Buffer buffer;
    bool is_ada = !read_text(path, &buffer) && starts_like_ada(buffer.text);
    free(buffer.text);
    return is_ada;
}

static bool is_project_file(const char *path) {
    return strcasecmp(path_extension(path), ".gpr") == 0 && !is_folder(path);
}

static void add_file(Collector *collector, InputFile file) {
    if (file_set_add(&collector->seen, file.path))
        PUSH(&collector->inputs->files, file);
}

static void add_folder(Collector *collector, const char *root) {
    Strings folders = {0}, files = {0};
    uint32_t errors = collector->diagnostics->errors, found = 0;
    list_folder_tree(collector->arena, root, &folders);
    append_strings(&collector->inputs->consulted, &folders);
    FOR_EACH (CString, folder, folders)
        if (!list_folder(collector->arena, *folder, &files, NULL))
            report(collector->diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot read %s: %s", *folder,
                   strerror(errno));
    FOR_EACH (CString, file, files) {
        if (has_ada_file_name(*file))
            PUSH(&collector->inputs->consulted, *file);
        if (is_ada_file(*file)) {
            add_file(collector, (InputFile){.path = *file});
            found++;
        }
    }
    if (!found && collector->diagnostics->errors == errors)
        report(collector->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "no Ada source below %s; name the files if they have an unusual extension", root);
    VECTOR_FREE(&folders);
    VECTOR_FREE(&files);
}

/* A project file may be given like any other input. */
static const char *choose_project(const LibraryOptions *options, Diagnostics *diagnostics) {
    const char *project = options->project;
    FOR_EACH (CString, input, options->inputs) {
        if (is_project_file(*input) && project)
            report(diagnostics, SEVERITY_ERROR, NO_SPAN, "two projects are given: %s and %s",
                   project, *input);
        else if (is_project_file(*input))
            project = *input;
    }
    return project;
}

static void check_include(const char *folder, Diagnostics *diagnostics) {
    errno = 0;
    if (!is_folder(folder))
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "-I %s: %s", folder,
               errno && errno != ENOENT ? strerror(errno) : "no such folder");
}

static void check_options(const LibraryOptions *options, Diagnostics *diagnostics) {
    if (!options->inputs.count && !options->project)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "no input: name a file, a folder or a project");
    FOR_EACH (CString, folder, options->includes)
        check_include(*folder, diagnostics);
    FOR_EACH (CString, setting, options->externals)
        if (!strchr(*setting, '=') || **setting == '=')
            report(diagnostics, SEVERITY_ERROR, NO_SPAN, "-X %s: expected NAME=VALUE", *setting);
}

bool collect_inputs(Inputs *inputs, const LibraryOptions *options, Arena *arena, Sources *sources,
                    Diagnostics *diagnostics) {
    Collector collector = {.inputs = inputs, .arena = arena, .diagnostics = diagnostics};
    uint32_t errors = diagnostics->errors;
    check_options(options, diagnostics);
    const char *project = choose_project(options, diagnostics);
    if (project && diagnostics->errors == errors)
        project_load(&inputs->project, project, &options->externals, arena, sources, diagnostics);
    FOR_EACH (CString, input, options->inputs)
        if (!is_folder(*input) && !is_project_file(*input))
            add_file(&collector, (InputFile){.path = *input, .is_named = true});
    FOR_EACH (ProjectSource, source, inputs->project.own)
        add_file(&collector, (InputFile){.path = source->path, .expected_unit = source->unit});
    FOR_EACH (CString, input, options->inputs)
        if (is_folder(*input))
            add_folder(&collector, *input);
    if (!inputs->files.count && diagnostics->errors == errors)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "%s has no Ada source", project);
    file_set_free(&collector.seen);
    return diagnostics->errors == errors;
}

void inputs_free(Inputs *inputs) {
    VECTOR_FREE(&inputs->files);
    VECTOR_FREE(&inputs->consulted);
    project_free(&inputs->project);
}
