/* Lines, labels and names of the model. */
#include "export/promela/writer.h"

#include "taskdep/deadlock/wording.h"

#include <ctype.h>
#include <string.h>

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

FILE *open_draft(Draft *draft) {
    draft->stream = open_memory(&draft->text, &draft->length);
    return draft->stream;
}

const char *close_draft(Writer *writer, Draft *draft) {
    if (fclose(draft->stream) != 0)
        out_of_memory();
    const char *text = arena_string(&writer->arena, draft->text, draft->length);
    free(draft->text);
    return text;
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

bool has_one_creator(const Writer *writer, const Task *task) {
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
const char *identifier(Writer *writer, const char *name, uint32_t number) {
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
