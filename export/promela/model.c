/* Numbers the processes, writes them, and then lays out the memory that they use. */
#include "export/promela/promela.h"

#include "export/promela/writer.h"

/* Arithmetic is exact up to the largest literal, and at least up to this. */
enum { LEAST_LARGEST = 64, MOST_CELLS = 8000 };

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
    Draft draft;
    open_draft(&draft);
    for (TaskId task = 0; task < net_task_count(writer->net) && !writer->has_failed; task++)
        write_process(draft.stream, writer, task);
    const char *code = close_draft(writer, &draft);
    uint64_t cells = write_addresses(open_draft(&draft), writer);
    const char *addresses = close_draft(writer, &draft);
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
