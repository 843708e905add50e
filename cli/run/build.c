/* The user's code is compiled as `gnatmake` or their project would, and the recorder with -O2. A
 * project is extended by one whose sources are the instrumented copies. */
#include "cli/run/build.h"

#include "base/memory.h"
#include "base/progress.h"
#include "cli/emit.h"

#include <errno.h>
#include <ftw.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

const char *named_project(const LibraryOptions *options) {
    FOR_EACH (const CString, input, options->inputs)
        if (strcasecmp(path_extension(*input), ".gpr") == 0 && !is_folder(*input))
            return *input;
    return options->project;
}

bool has_build_tools(Job *job) {
    bool has_gnat = !job->options.library.no_runtime && is_installed("gnatmake");
    if (has_gnat && (!named_project(&job->options.library) || is_installed("gprbuild")))
        return true;
    report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
           "'tdn run' needs %s in PATH: install %s (on Debian, 'apt-get install %s'), or write "
           "the instrumented source with --emit DIR and build it elsewhere",
           has_gnat ? "gprbuild" : "gnatmake", has_gnat ? "GPRbuild" : "GNAT",
           has_gnat ? "gprbuild" : "gnat");
    return false;
}

/* ---- The folder ---- */

/* As it is, if it does not exist. */
static const char *absolute_path(Arena *arena, const char *path) {
    char *real = realpath(path, NULL);
    path = real ? arena_format(arena, "%s", real) : path;
    free(real);
    return path;
}

bool workshop_open(Workshop *workshop, Job *job) {
    *workshop = (Workshop){.job = job};
    const char *parent = getenv("TMPDIR");
    parent = absolute_path(&workshop->arena, parent && *parent ? parent : "/tmp");
    bool is_supervised = supervisor_open(&workshop->supervisor);
    if (is_supervised)
        workshop->folder = mkdtemp(arena_format(&workshop->arena, "%s/tdn-XXXXXX", parent));
    if (workshop->folder)
        return true;
    report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot make a folder in %s: %s", parent,
           strerror(errno));
    if (is_supervised)
        supervisor_close(&workshop->supervisor);
    arena_free(&workshop->arena);
    return false;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void workshop_close(Workshop *workshop) {
    enum { OPEN_FOLDERS = 16 };
    nftw(workshop->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    supervisor_close(&workshop->supervisor);
    arena_free(&workshop->arena);
}

static const char *inside(Workshop *workshop, const char *name) {
    return path_join(&workshop->arena, workshop->folder, name);
}

/* ---- Tools ---- */

static void add_words(Launch *launch, const char *const *words) {
    for (; *words; words++)
        PUSH(&launch->words, *words);
}

#define ADD_WORDS(launch, ...) add_words(launch, (const char *const[]){__VA_ARGS__, NULL})

static void show_failure(Workshop *workshop, const Launch *launch, Outcome outcome) {
    Diagnostics *diagnostics = &workshop->job->diagnostics;
    const char *tool = launch->words.items[0];
    Buffer log = {0};
    if (outcome.interruption) {
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "interrupted before the program ran");
    } else if (outcome.error) {
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot start %s: %s", tool,
               strerror(outcome.error));
    } else {
        if (!read_text(launch->log, &log) && log.text && diagnostics->stream)
            fputs(log.text, diagnostics->stream);
        bool is_aggregate = log.text && strstr(log.text, "extend aggregate");
        report(diagnostics, SEVERITY_ERROR, NO_SPAN,
               "%s could not build the instrumented program; %s", tool,
               is_aggregate ? "name the project that has the main, not an aggregate of it"
                            : "its lines are numbered as in yours, and --emit DIR writes it");
    }
    free(log.text);
}

/* Ada 2022 is tried last: older compilers lack it, and it makes a few older programs illegal.
 * Frees the words. */
static bool run_tool(Workshop *workshop, Launch *launch, bool may_be_2022) {
    Progress *progress = workshop->job->diagnostics.progress;
    launch->log = inside(workshop, "log");
    progress_show(progress, "building with %s", launch->words.items[0]);
    Outcome outcome = run_process(&workshop->supervisor, launch);
    if (outcome.status > 0 && !outcome.interruption && may_be_2022) {
        ADD_WORDS(launch, "-gnat2022");
        outcome = run_process(&workshop->supervisor, launch);
    }
    progress_hide(progress);
    bool is_built = outcome.status == 0 && !outcome.interruption;
    if (!is_built)
        show_failure(workshop, launch, outcome);
    VECTOR_FREE(&launch->words);
    return is_built;
}

/* ---- gnatmake ---- */

/* Its index, if its file holds several units. */
static void add_main_index(Workshop *workshop, Launch *launch, const Units *units) {
    const Unit *main = library_main(workshop->job->library);
    uint32_t count = 0, index = 0;
    FOR_EACH (const Unit *, unit, *units) {
        count += (*unit)->file == main->file;
        index = *unit == main ? count : index;
    }
    if (count > 1)
        ADD_WORDS(launch, arena_format(&workshop->arena, "-eI%u", index));
}

static const char *main_file(Workshop *workshop) {
    Job *job = workshop->job;
    return path_name(source_path(&job->sources, library_main(job->library)->file));
}

static bool build_with_gnatmake(Workshop *workshop, const Instrumented *instrumented,
                                const Units *units, const char *program) {
    Arena *arena = &workshop->arena;
    Launch launch = {.folder = inside(workshop, "source")};
    ADD_WORDS(&launch, "gnatmake", "-q", "-c", "-u", "-O2", "-gnatws", instrumented->recorder);
    if (!run_tool(workshop, &launch, false))
        return false;
    const char *main = main_file(workshop);
    ADD_WORDS(&launch, "gnatmake", "-q", "-o", program,
              main[0] == '-' ? arena_format(arena, "./%s", main) : main);
    add_main_index(workshop, &launch, units);
    ADD_WORDS(&launch, "-cargs", "-gnatws");
    if (is_regular_file(naming_file) && !is_written_by_tdn(naming_file))
        ADD_WORDS(&launch, arena_format(arena, "-gnatec=%s", absolute_path(arena, naming_file)));
    return run_tool(workshop, &launch, true);
}

/* ---- gprbuild ---- */

static void print_string(FILE *out, const char *text) {
    fputc('"', out);
    for (; *text; text++)
        fprintf(out, *text == '"' ? "%c\"" : "%c", *text);
    fputc('"', out);
}

/* The recorder has a project of its own, and so its own switches and naming scheme. */
static void print_recorder_project(FILE *out) {
    fputs("project Tdn_Recording is\n"
          "   for Source_Dirs use (\"recorder\");\n"
          "   for Object_Dir use \"recorder\";\n"
          "   package Compiler is\n"
          "      for Default_Switches (\"Ada\") use (\"-O2\");\n"
          "   end Compiler;\n"
          "end Tdn_Recording;\n",
          out);
}

static void print_extension(FILE *out, const char *project) {
    fputs("with \"tdn_recording.gpr\";\nproject Tdn_Run extends ", out);
    print_string(out, project);
    fputs(" is\n"
          "   for Source_Dirs use (\"source\");\n"
          "   for Object_Dir use \"objects\";\n"
          "   for Exec_Dir use \".\";\n"
          "end Tdn_Run;\n",
          out);
}

/* With no `extended`, the recorder's. */
static bool write_project(Workshop *workshop, const char *name, const char *extended) {
    Diagnostics *diagnostics = &workshop->job->diagnostics;
    Output output = {0};
    if (!output_open(&output, inside(workshop, name), diagnostics))
        return false;
    if (extended)
        print_extension(output.stream, extended);
    else
        print_recorder_project(output.stream);
    bool is_written = output_commit(&output, diagnostics);
    output_discard(&output);
    return is_written;
}

static bool move_recorder(Workshop *workshop, const EditedProgram *program) {
    EditedProgram recorder = {0};
    FOR_EACH (const EditedFile, file, program->files) {
        if (file->source == NONE && file->name != naming_file) {
            PUSH(&recorder.files, *file);
            unlink(path_join(&workshop->arena, inside(workshop, "source"), file->name));
        }
    }
    bool is_moved = write_program(workshop->job, &recorder, inside(workshop, "recorder"));
    edited_program_free(&recorder);
    return is_moved;
}

/* It runs in the user's folder, from which GPR_PROJECT_PATH may lead. Relocation keeps the objects
 * of the imported projects out of the user's folders. */
static bool build_with_gprbuild(Workshop *workshop, const Instrumented *instrumented,
                                const char *program) {
    Arena *arena = &workshop->arena;
    const LibraryOptions *options = &workshop->job->options.library;
    const char *project = named_project(options);
    if (!is_regular_file(project))
        project = arena_format(arena, "%s.gpr", project);
    if (!move_recorder(workshop, &instrumented->program) ||
        !write_project(workshop, "tdn_recording.gpr", NULL) ||
        !write_project(workshop, "tdn_run.gpr", absolute_path(arena, project)))
        return false;
    Launch launch = {0};
    ADD_WORDS(&launch, "gprbuild", "-q", "-p", "-P", inside(workshop, "tdn_run.gpr"),
              "--root-dir=/", arena_format(arena, "--relocate-build-tree=%s", workshop->folder),
              main_file(workshop), "-o", program);
    FOR_EACH (const CString, setting, options->externals)
        ADD_WORDS(&launch, arena_format(arena, "-X%s", *setting));
    ADD_WORDS(&launch, "-cargs:Ada", "-gnatws", "-gnatyN", "-gnatyM32766");
    return run_tool(workshop, &launch, true);
}

const char *build_program(Workshop *workshop, const Instrumented *instrumented,
                          const Units *units) {
    Job *job = workshop->job;
    const char *name = symbol_text(&job->symbols, library_main(job->library)->name);
    const char *program = inside(workshop, arena_format(&workshop->arena, "source/%s.exe", name));
    bool is_built = write_program(job, &instrumented->program, inside(workshop, "source")) &&
                    (named_project(&job->options.library)
                         ? build_with_gprbuild(workshop, instrumented, program)
                         : build_with_gnatmake(workshop, instrumented, units, program));
    return is_built ? program : NULL;
}
