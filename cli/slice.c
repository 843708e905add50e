/* tdn slice: what affects a place, or what it affects. */
#include "cli/command.h"

#include "base/memory.h"
#include "cli/emit.h"
#include "cli/page.h"
#include "export/ada/slice.h"
#include "export/net.h"

/* Only a whole backward slice can run. */
static bool may_emit(Job *job) {
    static const OptionId partial[] = {OPTION_FORWARD, OPTION_TO, OPTION_DEPTH, OPTION_EDGES,
                                       OPTION_ASSUME_TERMINATION};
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

static Status run(Job *job) {
    const Options *options = &job->options;
    Net *net = !options->emit || may_emit(job) ? job_net(job) : NULL;
    FILE *out = net ? job_output(job) : NULL;
    if (!out || (options->emit && !emit_slice(job)))
        return STATUS_ERROR;
    if (options->emit && !has_option(options, OPTION_OUTPUT) && !has_option(options, OPTION_FORMAT))
        return STATUS_DONE;
    SliceOptions how = job_slice_options(job);
    IdVector statements =
        options->goal ? chop_net(net, job->criteria.items, job->criteria.count, &job->goal, how)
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
                         .forward = how.forward};
    bool is_written = write_slice(job, &slice, out);
    VECTOR_FREE(&statements);
    VECTOR_FREE(&criterion);
    return is_written ? STATUS_DONE : STATUS_ERROR;
}

const Command slice_command = {
    .name = "slice",
    .summary = "the statements that affect a place, or that it affects",
    .description =
        "Shows the statements that can change whether PLACE is reached or the values it\n"
        "sees, under any schedule. They are marked >, and PLACE itself *. With --at\n"
        "repeated, the slices are united.",
    .examples = "  tdn slice main.adb --at main.adb:42:Total\n"
                "  tdn slice main.adb --at buffer.adb:17 --forward --format lines\n"
                "  tdn slice main.adb --at main.adb:9 --to main.adb:42 --assume-termination\n"
                "  tdn slice main.adb --at main.adb:42:Total --emit sliced\n"
                "  tdn slice src/ --at main.adb:42 --depth 2 --edges data,comm",
    .options = 1 << OPTION_SET | 1 << OPTION_AT | 1 << OPTION_FORWARD | 1 << OPTION_DEPTH |
               1 << OPTION_EDGES | 1 << OPTION_TO | 1 << OPTION_ASSUME_TERMINATION |
               1 << OPTION_EMIT,
    .required = 1 << OPTION_AT,
    .formats = 1 << FORMAT_LINES | 1 << FORMAT_JSON | 1 << FORMAT_DOT | 1 << FORMAT_SVG |
               1 << FORMAT_PNG | 1 << FORMAT_PDF | 1 << FORMAT_HTML,
    .run = run,
};
