/* Numbers the processes, writes them, and then lays out the memory that they use. */
#include "export/promela/promela.h"

#include "export/promela/writer.h"
#include "export/visible.h"
#include "taskdep/deadlock/wording.h"

#include <ctype.h>
#include <string.h>

/* Arithmetic is exact up to the largest literal, and at least up to this. */
enum { LEAST_LARGEST = 64, MOST_CELLS = 8000, LONGEST_QUOTE = 70 };

void say(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(writer->out, "        %s\n", arena_vformat(&writer->arena, format, arguments));
    va_end(arguments);
}

void refuse(Writer *writer, const char *what) {
    if (!writer->has_failed)
        report(writer->diagnostics, SEVERITY_ERROR,
               writer->step == NONE ? NO_SPAN : place_of_step(writer->program, writer->step),
               "the Promela model cannot express %s", what);
    writer->has_failed = true;
}

const char *local_name(Writer *writer, const char *prefix, uint32_t number) {
    const char *name = TEXT(writer, "%s%u", prefix, number);
    FOR_EACH (const char *, known, writer->locals)
        if (strcmp(*known, name) == 0)
            return name;
    PUSH(&writer->locals, name);
    return name;
}

const char *step_label(Writer *writer, StepId step) {
    step = writer->skeleton.next_kept[step];
    if (map_add(&writer->seen, step) && step != NONE)
        PUSH(&writer->steps, step);
    return step == NONE ? "for_ever" : TEXT(writer, "s%u", step);
}

/* ---- Frames and names ---- */

Processes runners_of(const Writer *writer, BodyId body) {
    IdList tasks = net_tasks_of(writer->net, body);
    if (!tasks.count)
        return (Processes){0, 1};
    Processes first = writer->processes[tasks.items[0]];
    Processes last = writer->processes[tasks.items[tasks.count - 1]];
    return (Processes){first.first, last.first + last.count - first.first};
}

static bool has_one_creator(const Writer *writer, const Task *task) {
    FOR_EACH (const Creation, creation, writer->program->creations)
        if (creation->task == task->body)
            FOR_EACH_ID (creator,
                         net_tasks_of(writer->net, step_at(writer->program, creation->step)->body))
                if (creator != task->parent)
                    return false;
    return task->parent != NONE;
}

const char *frame_holder(Writer *writer, BodyId body) {
    if (runners_of(writer, body).count == 1)
        return TEXT(writer, "%u", runners_of(writer, body).first);
    const char *holder = "me";
    for (TaskId id = writer->task; ids_find(net_tasks_of(writer->net, body), id) == NONE;
         id = net_task(writer->net, id)->parent) {
        if (!has_one_creator(writer, net_task(writer->net, id))) {
            refuse(writer, "the use of a frame that one of several tasks may hold");
            break;
        }
        holder = TEXT(writer, "task[%s].creator", holder);
    }
    return holder;
}

/* The capital and the number keep it apart from the words of Promela, C and runtime.pml. */
static const char *identifier(Writer *writer, const char *name, uint32_t number) {
    char *text = TEXT(writer, "%s%.40s_%u", *name >= 'A' && *name <= 'Z' ? "" : "V_", name, number);
    for (char *at = text; *at; at++)
        if (*at & 0x80 || !isalnum((unsigned char)*at))
            *at = '_';
    return text;
}

const char *variable_macro(Writer *writer, VariableId variable) {
    return identifier(writer, writer->program->variables.items[variable].name, variable);
}

uint32_t variable_size(const Writer *writer, VariableId variable) {
    uint32_t size = shape_size(&writer->skeleton.shapes, variable);
    return !size || bitset_has(writer->skeleton.is_reference, variable) ? 1 : size;
}

/* ---- Processes ---- */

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

/* A stream whose text is in `text` once it is closed. */
typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} Buffer;

static FILE *open_buffer(Buffer *buffer) {
    buffer->stream = open_memory(&buffer->text, &buffer->length);
    return buffer->stream;
}

static const char *close_buffer(Writer *writer, Buffer *buffer) {
    if (fclose(buffer->stream) != 0)
        out_of_memory();
    const char *text = arena_string(&writer->arena, buffer->text, buffer->length);
    free(buffer->text);
    return text;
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
    Buffer buffer;
    BodyId body = step_at(writer->program, step)->body;
    writer->out = open_buffer(&buffer);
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
                is_exit ? "" : quotation(writer, step), close_buffer(writer, &buffer));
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

static void write_process(FILE *out, Writer *writer, TaskId task) {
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

/* ---- The whole ---- */

/* Returns how many there are. */
static uint32_t number_processes(Writer *writer) {
    uint32_t count = 0;
    for (TaskId task = 0; task < net_task_count(writer->net); task++) {
        BodyId body = net_task(writer->net, task)->body;
        uint32_t runs = writer->skeleton.counts.body_runs[body];
        writer->processes[task] = (Processes){count, runs ? runs : 1};
        count += writer->processes[task].count;
        if (count < COUNTLESS)
            continue;
        FOR_EACH (const Creation, creation, writer->program->creations)
            if (creation->task == body)
                writer->step = creation->step;
        refuse(writer, TEXT(writer, "tasks whose number has no static bound below %d", COUNTLESS));
    }
    return count;
}

/* Returns the number of cells. */
static uint64_t write_addresses(FILE *out, Writer *writer) {
    uint64_t next = 1;
    for (VariableId id = 0; id < writer->program->variables.count; id++) {
        if (!bitset_has(writer->is_used, id))
            continue;
        const Variable *variable = &writer->program->variables.items[id];
        const char *name = variable_macro(writer, id);
        uint32_t size = variable_size(writer, id);
        Processes frames =
            variable->owner == NONE ? (Processes){0, 1} : runners_of(writer, variable->owner);
        if (frames.count > 1)
            fprintf(out, "#define %s(t) (%u + %u * ((t) - %u))\n", name, (uint32_t)next, size,
                    frames.first);
        else
            fprintf(out, "#define %s %u\n", name, (uint32_t)next);
        if (variable->kind == VARIABLE_HEAP) {
            fprintf(out, "byte made_%s;\n", name);
            frames.count += writer->skeleton.shapes.objects[id];
        }
        next += (uint64_t)size * frames.count;
    }
    return next;
}

static void write_unrolled_macros(FILE *out, Writer *writer, uint32_t processes) {
    fputs("#define SUM(f, a, b, c) (f(0, a, b, c)", out);
    for (uint32_t i = 1; i < processes; i++)
        fprintf(out, " + f(%u, a, b, c)", i);
    fputs(")\n#define CHOOSE(t, f, a) if", out);
    for (uint32_t i = 0; i < processes; i++)
        fprintf(out, " :: f(%u, a) -> t = %u", i, i);
    fputs(" :: else -> t = TASKS fi\n#define DEPENDS(t, o, m) (is_child(t, o, m)", out);
    uint32_t deepest = 0;
    for (TaskId task = 0; task < net_task_count(writer->net); task++) {
        uint32_t depth = 0;
        for (TaskId id = task; id != ENVIRONMENT_TASK; id = net_task(writer->net, id)->parent)
            depth += has_one_creator(writer, net_task(writer->net, id))
                         ? 1
                         : net_task_count(writer->net);
        deepest = depth > deepest ? depth : deepest;
    }
    const char *owner = "t";
    for (uint32_t i = 1; i < deepest && i + 1 < net_task_count(writer->net); i++) {
        owner = TEXT(writer, "task[%s].owner", owner);
        fprintf(out, " || is_child(%s, o, m)", owner);
    }
    fputs(")\n\n", out);
}

static void write_model(FILE *out, Writer *writer) {
    uint32_t processes = number_processes(writer);
    Buffer buffer;
    open_buffer(&buffer);
    for (TaskId task = 0; task < net_task_count(writer->net) && !writer->has_failed; task++)
        write_process(buffer.stream, writer, task);
    const char *code = close_buffer(writer, &buffer);
    uint64_t cells = write_addresses(open_buffer(&buffer), writer);
    const char *addresses = close_buffer(writer, &buffer);
    writer->step = NONE;
    if (cells > MOST_CELLS)
        refuse(writer, TEXT(writer, "more than %d tracked values", MOST_CELLS));
    if (writer->has_failed)
        return;
    fputs("/* The tasking of an Ada program. An invalid end state is a deadlock:\n"
          " *     spin -run -DVECTORSZ=65536 -DCOLLAPSE -m10000000 model.pml */\n\n",
          out);
    fprintf(out, "#define TASKS %u\n#define CELLS %u\n#define ARGUMENTS %u\n#define LARGEST %u\n",
            processes, (uint32_t)cells, writer->arguments, (uint32_t)writer->largest + 1);
    write_unrolled_macros(out, writer, processes);
    fprintf(out, "%s\n/* ---- The program ---- */\n\n%s%s", promela_runtime, addresses, code);
}

bool write_promela(FILE *out, const Net *net, Diagnostics *diagnostics) {
    const Program *program = net_program(net);
    Writer writer = {.net = net,
                     .program = program,
                     .diagnostics = diagnostics,
                     .arguments = 1,
                     .largest = LEAST_LARGEST,
                     .step = NONE};
    if (program->is_library) {
        refuse(&writer, "the clients of a library; name a main subprogram with --main");
        return false;
    }
    writer.processes = ALLOCATE(Processes, net_task_count(net));
    writer.is_used = bitset_new(program->variables.count);
    skeleton_build(&writer.skeleton, net);
    write_model(out, &writer);
    skeleton_free(&writer.skeleton);
    free(writer.processes);
    free(writer.is_used);
    VECTOR_FREE(&writer.steps);
    VECTOR_FREE(&writer.returns);
    VECTOR_FREE(&writer.locals);
    arena_free(&writer.arena);
    return !writer.has_failed;
}
