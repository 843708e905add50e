/* tdn slice: what affects a place, or what it affects. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/emit.h"
#include "cli/page.h"
#include "export/ada/slice.h"
#include "export/net.h"
#include "taskdep/trace/run.h"

/* Only a whole backward slice can run. */
static bool may_emit(Job *job) {
    static const OptionId partial[] = {
        OPTION_FORWARD, OPTION_TO, OPTION_DEPTH, OPTION_EDGES, OPTION_ASSUME_TERMINATION,
        OPTION_TRACE};
    for (size_t i = 0; i < COUNT_OF(partial); i++) {
        if (has_option(&job->options, partial[i])) {
            report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
                   "--emit cannot go with %s: only a whole backward slice is a program",
                   option_name(partial[i]));
            return false;
        }
    }
    return true;
}

static bool emit_slice(Job *job) {
    Units units = source_units(job->library, job->names, &job->symbols);
    EditedProgram program =
        sliced_program(job->net, job->criteria.items, job->criteria.count, &units, &job->symbols);
    bool is_written = emit_program(job, &program);
    edited_program_free(&program);
    VECTOR_FREE(&units);
    return is_written;
}

static bool draw_slice(Job *job, const SliceResult *slice, FILE *out) {
    Format format = job->options.format;
    DiagramSize limit = diagram_limit(format);
    NetView view = view_of(job->net, (ViewOptions){.edges = job->options.edges, .slice = slice});
    Diagram diagram = {0};
    bool is_plain = format != FORMAT_DOT && !has_option(&job->options, OPTION_EDGES);
    bool fits = net_diagram(&view, is_plain, limit, &diagram);
    if (!fits)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the slice is too large for %s, which takes up to %u nodes and %u edges; narrow it "
               "with --depth, --to or --assume-termination, or use --format html",
               format_name(format), limit.boxes, limit.arrows);
    bool is_drawn = fits && diagram_write(out, &diagram, format, &job->diagnostics);
    diagram_free(&diagram);
    view_free(&view);
    return is_drawn;
}

static bool write_slice(Job *job, const SliceResult *slice, FILE *out) {
    if (job->options.format == FORMAT_TEXT)
        print_slice_text(out, slice, output_takes_color(&job->output));
    else if (job->options.format == FORMAT_LINES)
        print_slice_lines(out, slice);
    else if (job->options.format == FORMAT_JSON)
        print_slice_json(out, slice);
    else if (job->options.format == FORMAT_HTML)
        return job_write_page(job, slice, NULL, out);
    else
        return draw_slice(job, slice, out);
    return true;
}

/* ---- Slices of a run ---- */

static Method method_of(const Options *options) {
    return has_option(options, OPTION_METHOD) ? options->method : METHOD_STATEMENT_MARK;
}

static const char *missing_records(const Trace *trace, Method method, Arena *arena) {
    if (method <= trace_method(trace))
        return NULL;
    return arena_format(arena, "%s, so it serves the methods up to %s, and not %s",
                        method > trace->header.method ? "it was recorded with --method"
                        : trace->header.lost & LOST_PAIRS
                            ? "its run had too many data dependences"
                            : "its run was too long to keep a history",
                        method_names[trace_method(trace)], method_names[method]);
}

/* A shell has its whole net already. */
static bool open_trace(Job *job, Trace *trace, Run *recorded) {
    const Options *options = &job->options;
    Arena arena = {0};
    const char *fault = trace_load(trace, options->trace, &arena);
    if (!fault)
        fault = missing_records(trace, method_of(options), &arena);
    bool has_program = !fault && (job->net || job_program(job));
    if (has_program)
        fault = run_open(recorded, trace, &job->program, &arena);
    if (fault) {
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot use the trace %s: %s",
               options->trace, fault);
    } else if (has_program && !job->net) {
        uint32_t count = drop_unused_bodies(recorded, &job->program);
        end_phase(&job->diagnostics, "trace");
        if (job->diagnostics.shows_phases)
            report(&job->diagnostics, SEVERITY_NOTE, NO_SPAN,
                   "%u of %u bodies never ran, and are not analysed", count,
                   job->program.bodies.count);
    }
    arena_free(&arena);
    return has_program && !fault;
}

static IdVector slice_of_run(Job *job, const Run *recorded, SliceOptions how, const char **method) {
    const Options *options = &job->options;
    RunSlice slice = slice_run(recorded, job->net, job->criteria.items, job->criteria.count,
                               options->goal ? &job->goal : NULL, how, method_of(options));
    if (!slice.is_reached)
        report(&job->diagnostics, SEVERITY_WARNING, NO_SPAN, "the run never came to %s",
               options->places.count == 1 ? options->places.items[0] : "any of these places");
    if (slice.method != method_of(options))
        report(&job->diagnostics, SEVERITY_WARNING, NO_SPAN,
               "the history is too long or too tangled to follow, so this slice is by %s",
               method_names[slice.method]);
    *method = method_names[slice.method];
    return slice.statements;
}

static bool is_same_file(const char *path, const char *other) {
    FileSet files = {0};
    bool is_same = file_set_add(&files, path) && !file_set_add(&files, other);
    file_set_free(&files);
    return is_same;
}

static bool has_usable_options(Job *job) {
    const Options *options = &job->options;
    const char *fault = NULL;
    if (has_option(options, OPTION_METHOD) && !options->trace)
        fault = "--method needs --trace FILE, which 'tdn run' records";
    else if (options->trace && has_option(options, OPTION_SET))
        fault = "--trace cannot go with --set: the run has fixed every input already";
    else if (options->trace && options->format == FORMAT_HTML)
        fault = "--trace cannot go with html: the page makes static slices of its own";
    else if (options->trace && options->output && is_same_file(options->trace, options->output))
        fault = "-o would overwrite the trace; choose another name";
    if (fault)
        report(&job->diagnostics, SEVERITY_ERROR, NO_SPAN, "%s", fault);
    return !fault && (!options->emit || may_emit(job));
}

/* ---- The command ---- */

/* `recorded` is NULL for a static slice. */
static Status answer(Job *job, const Run *recorded) {
    const Options *options = &job->options;
    Net *net = job_net(job);
    FILE *out = net ? job_output(job) : NULL;
    if (!out || (options->emit && !emit_slice(job)))
        return STATUS_ERROR;
    if (options->emit && !has_option(options, OPTION_OUTPUT) && !has_option(options, OPTION_FORMAT))
        return STATUS_DONE;
    SliceOptions how = job_slice_options(job);
    const char *method = NULL;
    IdVector statements =
        recorded        ? slice_of_run(job, recorded, how, &method)
        : options->goal ? chop_net(net, job->criteria.items, job->criteria.count, &job->goal, how)
                        : slice_net(net, job->criteria.items, job->criteria.count, how);
    IdVector criterion = {0};
    FOR_EACH (const Criterion, each, job->criteria)
        ids_append(&criterion, ids_view(&each->statements));
    ids_append(&criterion, ids_view(&job->goal.statements));
    ids_sort_unique(&criterion);

    SliceResult slice = {.net = net,
                         .statements = ids_view(&statements),
                         .criterion = ids_view(&criterion),
                         .places = options->places.items,
                         .place_count = options->places.count,
                         .goal = options->goal,
                         .forward = how.forward,
                         .method = method};
    bool is_written = write_slice(job, &slice, out);
    VECTOR_FREE(&statements);
    VECTOR_FREE(&criterion);
    return is_written ? STATUS_DONE : STATUS_ERROR;
}

static Status run(Job *job) {
    if (!has_usable_options(job))
        return STATUS_ERROR;
    if (!job->options.trace)
        return answer(job, NULL);
    Trace trace = {0};
    Run recorded = {0};
    Status status = open_trace(job, &trace, &recorded) ? answer(job, &recorded) : STATUS_ERROR;
    run_free(&recorded);
    trace_free(&trace);
    return status;
}

const Command slice_command = {
    .name = "slice",
    .summary = "the statements that affect a place, or that it affects",
    .description =
        "Shows the statements that can change whether PLACE is reached or the values it\n"
        "sees, under any schedule. They are marked >, and PLACE itself *. With --at\n"
        "repeated, the slices are united. With --trace, only what did so in one run.",
    .examples = "  tdn slice main.adb --at main.adb:42:Total\n"
                "  tdn slice main.adb --at buffer.adb:17 --forward --format lines\n"
                "  tdn slice main.adb --at main.adb:9 --to main.adb:42 --assume-termination\n"
                "  tdn slice main.adb --at main.adb:42:Total --emit sliced\n"
                "  tdn slice main.adb --at main.adb:42:Total --trace run.trace --method d3\n"
                "  tdn slice src/ --at main.adb:42 --depth 2 --edges data,comm",
    .options = 1 << OPTION_SET | 1 << OPTION_AT | 1 << OPTION_FORWARD | 1 << OPTION_DEPTH |
               1 << OPTION_EDGES | 1 << OPTION_TO | 1 << OPTION_ASSUME_TERMINATION |
               1 << OPTION_EMIT | 1 << OPTION_TRACE | 1 << OPTION_METHOD,
    .required = 1 << OPTION_AT,
    .formats = 1 << FORMAT_LINES | 1 << FORMAT_JSON | 1 << FORMAT_DOT | 1 << FORMAT_SVG |
               1 << FORMAT_PNG | 1 << FORMAT_PDF | 1 << FORMAT_HTML,
    .run = run,
};
