/* Adds the recorder's packages to a program, and one that holds the tables of its trace. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for MAP_ANONYMOUS */
#include "export/instrument/instrumenter.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* With `to` for each `from`. */
static Text replaced(Arena *arena, const char *text, const char *from, const char *to) {
    VECTOR(char) made = {0};
    while (*text) {
        bool is_match = strncmp(text, from, strlen(from)) == 0;
        for (const char *at = to; is_match && *at; at++)
            PUSH(&made, *at);
        if (!is_match)
            PUSH(&made, *text);
        text += is_match ? strlen(from) : 1;
    }
    Text result = {arena_string(arena, made.items, made.count), made.count};
    VECTOR_FREE(&made);
    return result;
}

static void print_tables(FILE *out, const TraceHeader *header) {
    enum { WORDS_PER_LINE = 8 };
    TraceLayout at = trace_layout(header);
    unsigned long long page = (unsigned long long)sysconf(_SC_PAGESIZE);
    const struct {
        const char *name;
        unsigned long long value;
    } numbers[] = {{"Probe_Count", header->probe_count},
                   {"Page_Length", page},
                   {"Head_Length", (at.tasks + page - 1) / page * page},
                   {"Task_Room", header->task_count},
                   {"Pair_Room", header->pair_count},
                   {"Event_Room", header->event_count},
                   {"Marks_Offset", at.marks},
                   {"Tasks_Offset", at.tasks},
                   {"Pairs_Offset", at.pairs},
                   {"Events_Offset", at.events},
                   {"Length", at.end},
                   {"Map_Shared", MAP_SHARED},
                   {"Map_Fixed", MAP_FIXED},
                   {"Map_Zeroes", MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE}};
    fprintf(out,
            "%s: how this program's trace is laid out, and how it begins.\n"
            "pragma Ada_2012;\npragma Style_Checks (Off);\n\npackage Tdn_Tables with Pure is\n"
            "   Keeps_History : constant Boolean := %s;\n",
            own_heading, header->event_count ? "True" : "False");
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        fprintf(out, "   %-13s : constant := %llu;\n", numbers[i].name, numbers[i].value);
    const uint32_t *words = (const uint32_t *)header;
    size_t count = at.marks / sizeof *words;
    fprintf(out,
            "\n   type Word is mod 2**32;\n   type Words is array (1 .. %zu) of Word;\n"
            "   Beginning : constant Words := (",
            count);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%s%u%s", i % WORDS_PER_LINE ? " " : "\n      ", words[i],
                i + 1 < count ? "," : ");\nend Tdn_Tables;\n");
}

static const char *file_name(const Instrumenter *instrumenter, Arena *arena, const char *name) {
    char *made = arena_format(arena, "%s%s", instrumenter->prefix, name + strlen("tdn_"));
    made[0] = (char)tolower(made[0]);
    return made;
}

/* Before the naming file, which stays the last. */
static void add_file(const Instrumenter *instrumenter, EditedProgram *program, const char *name,
                     const char *text) {
    EditedFile file = {file_name(instrumenter, &program->arena, name), NONE,
                       replaced(&program->arena, text, "Tdn_", instrumenter->prefix)};
    PUSH(&program->files, file);
    EditedFile *last = &LAST(&program->files);
    if (program->files.count > 1 && last[-1].name == naming_file) {
        last[0] = last[-1];
        last[-1] = file;
    }
}

const char *add_recorder(Instrumenter *instrumenter, EditedProgram *program) {
    const Program *lowered = instrumenter->in.program;
    const TraceHeader *header = trace_beginning(
        instrumenter->in.method, lowered->bodies.items[ENVIRONMENT_BODY].name, lowered->sources,
        ids_view(&instrumenter->files), &instrumenter->probes, &instrumenter->arena);
    char *tables = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&tables, &length);
    if (!out)
        out_of_memory();
    print_tables(out, header);
    if (fclose(out) != 0)
        out_of_memory();
    add_file(instrumenter, program, "tdn_tables.ads", tables);
    free(tables);
    for (const RecorderSource *source = recorder_sources; source->name; source++)
        if (instrumenter->names_tasks_package || !strstr(source->name, "tasks"))
            add_file(instrumenter, program, source->name, source->text);
    return file_name(instrumenter, &program->arena, "tdn_recorder.adb");
}
