/* tdn net: the dependence net, or an earlier stage of it, as a listing, JSON or a picture. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/choice.h"
#include "cli/page.h"
#include "export/net.h"
#include "export/overview.h"
#include "export/saved/saved.h"
#include "parser/units/unit_name.h"
#include "taskdep/net/merge.h"

#include <string.h>

static bool options_suit_stage(Job *job) {
    const Options *options = &job->options;
    const char *fault = NULL;
    if (options->views_tasks && options->stage != STAGE_NET)
        fault = "--view tasks shows the whole net, and takes no other --stage";
    else if (has_option(options, OPTION_MERGE) && options->views_tasks)
        fault = "--merge joins statements by their dependences; it cannot go with --view tasks";
    else if (has_option(options, OPTION_MERGE) && options->stage == STAGE_DEFUSE)
        fault = "--merge joins statements by their dependences; it cannot go with --stage defuse";
    else if (options->stage == STAGE_DEFUSE && has_option(options, OPTION_INFLUENCE))
        fault = "--influence reverses dependences, and --stage defuse has none";
    else if (has_option(options, OPTION_EDGES) && options->edges & ~stage_edges(options->stage))
        fault = options->stage == STAGE_DEFUSE
                    ? "--edges picks dependences, and --stage defuse has none"
                    : "--stage pdg has only control and data edges";
    if (fault)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "%s", fault);
    return !fault;
}

static bool options_suit_page(Job *job) {
    static const OptionId narrowing[] = {OPTION_STAGE, OPTION_VIEW, OPTION_TASK, OPTION_INFLUENCE,
                                         OPTION_MERGE};
    for (size_t i = 0; job->options.format == FORMAT_HTML && i < COUNT_OF(narrowing); i++) {
        if (has_option(&job->options, narrowing[i])) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "html holds the whole net with all its views, and takes no %s",
                   option_name(narrowing[i]));
            return false;
        }
    }
    return true;
}

/* True if `word` is the whole of an expanded name, or its last parts. */
static bool is_called(SymbolTable *symbols, const char *name, const char *word) {
    name = symbol_text(symbols, fold_unit_name(symbols, name));
    word = symbol_text(symbols, fold_unit_name(symbols, word));
    size_t length = strlen(name), tail = strlen(word);
    return tail <= length && strcmp(name + length - tail, word) == 0 &&
           (tail == length || name[length - tail - 1] == '.');
}

/* Adds the tasks of that name, or else those of which an object has that name. */
static bool find_tasks(Job *job, const char *word, IdVector *tasks) {
    const Program *program = &job->program;
    uint32_t count = net_task_count(job->net), before = tasks->count;
    const char **names = ALLOCATE(const char *, count);
    for (TaskId task = 0; task < count; task++) {
        const char *name = program->bodies.items[net_task(job->net, task)->body].name;
        if (is_called(&job->symbols, name, word))
            PUSH(tasks, task);
        names[task] = strchr(name, '.') && !strchr(word, '.') ? strrchr(name, '.') + 1 : name;
    }
    if (tasks->count == before)
        FOR_EACH (const Creation, creation, program->creations)
            if (creation->task != NONE && is_called(&job->symbols, creation->name, word))
                ids_append(tasks, net_tasks_of(job->net, creation->task));
    if (tasks->count == before)
        report_unknown("task", word, names, count, &job->diagnostics);
    free(names);
    return tasks->count > before;
}

static bool write_tasks(Job *job, IdList tasks, const char *note, FILE *out) {
    const Options *options = &job->options;
    TaskView view =
        task_view_of(job->net, options->edges, tasks, has_option(options, OPTION_INFLUENCE));
    bool is_written = true;
    if (options->format == FORMAT_TEXT)
        print_overview_text(out, &view);
    else if (options->format == FORMAT_JSON)
        print_overview_json(out, &view);
    else
        is_written = draw_overview(out, &view, note, options->format, &job->diagnostics);
    task_view_free(&view);
    return is_written;
}

static bool may_fall_back(const Options *options) {
    return options->stage == STAGE_NET && !has_option(options, OPTION_VIEW);
}

/* A picture that nobody has narrowed gives way to the task view sooner, if that says anything. */
static DiagramSize picture_limit(const Job *job) {
    enum { READABLE_BOXES = 300 };
    const Options *options = &job->options;
    DiagramSize limit = diagram_limit(options->format);
    if (may_fall_back(options) && options->format != FORMAT_DOT && !options->tasks.count &&
        net_task_count(job->net) > 1)
        limit.boxes = READABLE_BOXES;
    return limit;
}

static bool fall_back(Job *job, IdList tasks, FILE *out) {
    static const char note[] = "too many statements to read, so the tasks are drawn; narrow the "
                               "picture with --task, or draw a 'tdn slice'";
    report(&job->diagnostics, SEVERITY_NOTE, NO_SPAN, "%s", note);
    return write_tasks(job, tasks, note, out);
}

static bool draw(Job *job, NetView *view, FILE *out) {
    Format format = job->options.format;
    DiagramSize limit = picture_limit(job);
    Diagram diagram = {0};
    bool is_plain = format != FORMAT_DOT && !has_option(&job->options, OPTION_EDGES);
    bool is_drawn = false;
    if (net_diagram(view, is_plain, limit, &diagram))
        is_drawn = diagram_write(out, &diagram, format, &job->diagnostics);
    else if (may_fall_back(&job->options))
        is_drawn = fall_back(job, view->options.tasks, out);
    else
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the net is too large for %s, which takes up to %u nodes and %u edges; narrow it "
               "with --task and --edges, ask 'tdn slice', or use --format text or json",
               format_name(format), limit.boxes, limit.arrows);
    diagram_free(&diagram);
    return is_drawn;
}

static bool write_statements(Job *job, IdList tasks, FILE *out) {
    const Options *options = &job->options;
    StatementId *leaders =
        has_option(options, OPTION_MERGE) ? merge_statements(job->net, options->merge) : NULL;
    NetView view =
        view_of(job->net, (ViewOptions){.stage = options->stage,
                                        .edges = options->edges,
                                        .influence = has_option(options, OPTION_INFLUENCE),
                                        .tasks = tasks,
                                        .leaders = leaders});
    bool is_written = true;
    if (options->format == FORMAT_TEXT)
        print_net_text(out, &view);
    else if (options->format == FORMAT_JSON)
        print_net_json(out, &view);
    else
        is_written = draw(job, &view, out);
    view_free(&view);
    free(leaders);
    return is_written;
}

static bool write_net(Job *job, IdList tasks) {
    FILE *out = job_output(job);
    if (!out)
        return false;
    if (job->options.output && !output_is_terminal(&job->output))
        progress_show(job->diagnostics.progress, "writing the net");
    if (job->options.format == FORMAT_HTML)
        return job_write_page(job, NULL, NULL, out);
    return job->options.views_tasks ? write_tasks(job, tasks, NULL, out)
                                    : write_statements(job, tasks, out);
}

static Status save(Job *job) {
    for (OptionId id = 0; id < FIRST_COMMON_OPTION; id++) {
        if (has_option(&job->options, id)) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "a saved net is always whole; give %s when you read it", option_name(id));
            return STATUS_ERROR;
        }
    }
    FILE *out = job_net(job) ? job_output(job) : NULL;
    if (out)
        write_saved_net(out, job->net, job->library, job->names);
    return out ? STATUS_DONE : STATUS_ERROR;
}

static Status run(Job *job) {
    if (job->options.format == FORMAT_XML)
        return save(job);
    bool is_fine = options_suit_stage(job) && options_suit_page(job) && job_net(job);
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
                "  tdn net main.adb -o net.html\n"
                "  tdn net main.adb --view tasks -o tasks.svg\n"
                "  tdn net main.adb --task Server --edges sync,comm -o server.png\n"
                "  tdn net -P server.gpr -o saved.xml\n"
                "  tdn net -P server.gpr --format json",
    .options = 1 << OPTION_SET | 1 << OPTION_STAGE | 1 << OPTION_VIEW | 1 << OPTION_MERGE |
               1 << OPTION_EDGES | 1 << OPTION_TASK | 1 << OPTION_INFLUENCE,
    .formats = 1 << FORMAT_JSON | 1 << FORMAT_DOT | 1 << FORMAT_SVG | 1 << FORMAT_PNG |
               1 << FORMAT_PDF | 1 << FORMAT_HTML | 1 << FORMAT_XML,
    .run = run,
};
