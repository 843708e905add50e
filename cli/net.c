/* tdn net: the dependence net, or an earlier stage of it, as a listing, JSON or a picture. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/choice.h"
#include "export/net.h"

#include <string.h>
#include <strings.h>

static bool options_suit_stage(Job *job) {
    const Options *options = &job->options;
    const char *fault = NULL;
    if (options->stage == STAGE_DEFUSE && has_option(options, OPTION_INFLUENCE))
        fault = "--influence reverses dependences, and --stage defuse has none";
    else if (has_option(options, OPTION_EDGES) && options->edges & ~stage_edges(options->stage))
        fault = options->stage == STAGE_DEFUSE
                    ? "--edges picks dependences, and --stage defuse has none"
                    : "--stage pdg has only control and data edges";
    if (fault)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "%s", fault);
    return !fault;
}

/* True if `word` is the whole of an expanded name, or its last parts. */
static bool is_called(const char *name, const char *word) {
    size_t length = strlen(name), tail = strlen(word);
    return tail <= length && strcasecmp(name + length - tail, word) == 0 &&
           (tail == length || name[length - tail - 1] == '.');
}

/* Adds the tasks of that name, or else those of which an object has that name. */
static bool find_tasks(Job *job, const char *word, IdVector *tasks) {
    const Program *program = &job->program;
    uint32_t count = net_task_count(job->net), before = tasks->count;
    const char **names = ALLOCATE(const char *, count);
    for (TaskId task = 0; task < count; task++) {
        const char *name = program->bodies.items[net_task(job->net, task)->body].name;
        if (is_called(name, word))
            PUSH(tasks, task);
        names[task] = strchr(name, '.') && !strchr(word, '.') ? strrchr(name, '.') + 1 : name;
    }
    if (tasks->count == before)
        FOR_EACH (const Creation, creation, program->creations)
            if (creation->task != NONE && is_called(creation->name, word))
                ids_append(tasks, net_tasks_of(job->net, creation->task));
    if (tasks->count == before)
        report_unknown("task", word, names, count, &job->diagnostics);
    free(names);
    return tasks->count > before;
}

static bool draw(Job *job, NetView *view, FILE *out) {
    Format format = job->options.format;
    DiagramSize limit = diagram_limit(format);
    Diagram diagram = {0};
    bool is_plain = format != FORMAT_DOT && !has_option(&job->options, OPTION_EDGES);
    bool fits = net_diagram(view, is_plain, limit, &diagram);
    if (!fits)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the net is too large for %s, which takes up to %u nodes and %u edges; narrow it "
               "with --task and --edges, ask 'tdn slice', or use --format text or json",
               format_name(format), limit.boxes, limit.arrows);
    bool is_drawn = fits && diagram_write(out, &diagram, format, &job->diagnostics);
    diagram_free(&diagram);
    return is_drawn;
}

static bool write_net(Job *job, IdList tasks) {
    const Options *options = &job->options;
    FILE *out = job_output(job);
    if (!out)
        return false;
    NetView view = view_of(job->net, (ViewOptions){options->stage, options->edges,
                                                   has_option(options, OPTION_INFLUENCE), tasks});
    bool is_written = true;
    if (options->format == FORMAT_TEXT)
        print_net_text(out, &view);
    else if (options->format == FORMAT_JSON)
        print_net_json(out, &view);
    else
        is_written = draw(job, &view, out);
    view_free(&view);
    return is_written;
}

static Status run(Job *job) {
    bool is_fine = options_suit_stage(job) && job_net(job);
    IdVector tasks = {0};
    for (uint32_t i = 0; is_fine && i < job->options.tasks.count; i++)
        is_fine = find_tasks(job, job->options.tasks.items[i], &tasks);
    ids_sort_unique(&tasks);
    is_fine = is_fine && write_net(job, ids_view(&tasks));
    VECTOR_FREE(&tasks);
    return is_fine ? STATUS_DONE : STATUS_ERROR;
}

const Command net_command = {
    .name = "net",
    .summary = "the dependences among all statements, listed or drawn",
    .description = "Prints or draws the task dependence net: for each statement, what it depends\n"
                   "on in its own task and in others.",
    .examples = "  tdn net main.adb\n"
                "  tdn net main.adb -o net.svg\n"
                "  tdn net main.adb --task Server --edges sync,comm -o server.png\n"
                "  tdn net -P server.gpr --format json",
    .options = 1 << OPTION_STAGE | 1 << OPTION_EDGES | 1 << OPTION_TASK | 1 << OPTION_INFLUENCE,
    .formats =
        1 << FORMAT_JSON | 1 << FORMAT_DOT | 1 << FORMAT_SVG | 1 << FORMAT_PNG | 1 << FORMAT_PDF,
    .run = run,
};
