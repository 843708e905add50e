/* One proctype: a block for each step that it reaches, and for the exit of each body. */
#include "export/promela/writer.h"

#include "export/visible.h"
#include "taskdep/deadlock/wording.h"

enum { LONGEST_QUOTE = 70 };

/* Users' text can neither end a comment nor, by a trigraph, continue a line. */
static const char *commented(Writer *writer, const char *text) {
    char *safe = TEXT(writer, "%s", text);
    for (char *at = safe; *at; at++)
        if ((at[0] == '*' && at[1] == '/') || (at[0] == '/' && at[1] == '*') ||
            (at[0] == '?' && at[1] == '?'))
            at[1] = ' ';
    return TEXT(writer, "/* %s */", safe);
}

static const char *quotation(Writer *writer, StepId step) {
    const Sources *sources = writer->program->sources;
    if (!has_source(writer->program, step))
        return "";
    Span span = place_of_step(writer->program, step);
    return commented(writer,
                     TEXT(writer, "%s:%u: %s",
                          visible_text(source_path(sources, span.file), NONE, &writer->arena),
                          span_line(sources, span),
                          visible_span(sources, span, LONGEST_QUOTE, &writer->arena)));
}

/* A cycle that may not end must let other tasks run, or SPIN would never see its states repeat. */
static bool may_close_cycle(const Writer *writer, StepId step) {
    const Skeleton *skeleton = &writer->skeleton;
    const Body *body = body_at(writer->program, step_at(writer->program, step)->body);
    for (StepId id = body->start; id <= body->end; id++)
        if (skeleton->next_kept[id] == step && bitset_has(skeleton->counts.is_loop_head, id) &&
            (id != step || !bitset_has(skeleton->counts.is_short_loop, id)))
            return true;
    return false;
}

/* The text of a step; or with `is_exit`, of leaving the body that the step ends. */
static const char *block_of(Writer *writer, StepId step, bool is_exit) {
    Draft draft;
    BodyId body = step_at(writer->program, step)->body;
    writer->out = open_draft(&draft);
    writer->step = step;
    writer->temporaries = 0;
    writer->is_visible = !is_exit && may_close_cycle(writer, step);
    if (is_exit)
        write_exit(writer, body);
    else
        write_step(writer);
    const Body *own = body_at(writer->program, body);
    bool ends_activation = own->kind == BODY_TASK && step == own->statements && !is_exit;
    return TEXT(writer, "%s%u: %s%s %s\n%s", is_exit ? "exit" : "s", is_exit ? body : step,
                ends_activation ? "end_activation(); " : "",
                writer->is_visible ? "CLEAR }; atomic {" : "skip;",
                is_exit ? "" : quotation(writer, step), close_draft(writer, &draft));
}

/* CLEAR keeps spent temporaries out of the states that SPIN stores. */
static void write_declarations(FILE *out, const Writer *writer) {
    fputs("    byte i, j, locks, patience;\n    bit is_requeued;\n    short k, raised, held;\n",
          out);
    for (uint32_t i = 1; i <= writer->most_temporaries; i++)
        fprintf(out, "    short t%u;\n", i);
    fputs("#undef CLEAR\n#define CLEAR k = 0", out);
    for (uint32_t i = 1; i <= writer->most_temporaries; i++)
        fprintf(out, "; t%u = 0", i);
    fputc('\n', out);
    FOR_EACH (const char *const, name, writer->locals)
        fprintf(out, "    short %s;\n", *name);
}

static void write_blocks(FILE *out, Writer *writer, const Map *blocks) {
    IdVector bodies = {0};
    PUSH(&bodies, net_task(writer->net, writer->task)->body);
    FOR_EACH (const Pair, call, writer->returns)
        PUSH(&bodies, call->from);
    ids_sort_unique(&bodies);
    ids_sort_unique(&writer->steps);
    FOR_EACH_ID (body, ids_view(&bodies)) {
        FOR_EACH_ID (step, ids_view(&writer->steps))
            if (step_at(writer->program, step)->body == body)
                fputs(map_get_pointer(blocks, step), out);
        fputs(block_of(writer, body_at(writer->program, body)->end, true), out);
    }
    VECTOR_FREE(&bodies);
}

void write_process(FILE *out, Writer *writer, TaskId task) {
    const Body *body = body_at(writer->program, net_task(writer->net, task)->body);
    writer->task = task;
    writer->steps.count = writer->returns.count = writer->locals.count = 0;
    writer->most_temporaries = 0;
    const char *start = step_label(writer, body->start);
    Map blocks = {0};
    for (uint32_t i = 0; i < writer->steps.count && !writer->has_failed; i++) {
        StepId step = writer->steps.items[i];
        map_put_pointer(&blocks, step, (void *)block_of(writer, step, false));
    }
    if (!writer->has_failed) {
        fprintf(out, "\nactive [%u] proctype %s() {\n", writer->processes[task].count,
                identifier(writer, TEXT(writer, "Task_%s", body->name), task));
        write_declarations(out, writer);
        fprintf(out, "end: atomic {\n        %s;\n        goto %s;\n",
                task == ENVIRONMENT_TASK ? "task[me].state = RUNNING"
                                         : "task[me].state == ACTIVATING",
                start);
        write_blocks(out, writer, &blocks);
        fputs("    };\n", out);
        if (map_has(&writer->seen, NONE))
            fputs("for_ever: do :: k = 1 - k od;\n", out);
        fputs("done: end_of_task: false\n}\n", out);
    }
    map_free(&blocks);
    map_free(&writer->seen);
}
