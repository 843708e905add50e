/* Probes, and the forms in which calls of the recorder can stand in Ada. */
#include "export/instrument/instrumenter.h"

#include <stdarg.h>
#include <string.h>

const char *ada_text(Instrumenter *instrumenter, const char *format, ...) {
    Arena *arena = &instrumenter->arena;
    for (const char *at; (at = strchr(format, '$'));)
        format = arena_format(arena, "%.*s%s%s", (int)(at - format), format, instrumenter->prefix,
                              at + 1);
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

ProbeId add_probe(Instrumenter *instrumenter, ProbeKind kind, Span span, uint32_t link) {
    Probe probe = {kind,
                   instrumenter->setting.is_timed ? 0 : PROBE_UNTIMED,
                   instrumenter->files.count - 1,
                   span.begin,
                   span.end,
                   link};
    PUSH(&instrumenter->probes, probe);
    return instrumenter->probes.count - 1;
}

static const char *joined(Instrumenter *instrumenter, Calls *calls, const char *separator) {
    const char *text = "";
    for (uint32_t i = 0; i < calls->count; i++)
        text = ada_text(instrumenter, "%s%s%s", text, i ? separator : "", calls->items[i]);
    VECTOR_FREE(calls);
    return text;
}

const char *as_statements(Instrumenter *instrumenter, Calls *calls) {
    const char *text = joined(instrumenter, calls, "; ");
    return *text ? ada_text(instrumenter, " %s; ", text) : "";
}

const char *as_condition(Instrumenter *instrumenter, Calls *calls) {
    return joined(instrumenter, calls, " and then ");
}

/* The number makes the name unique, even among packages that are all used. */
const char *as_declaration(Instrumenter *instrumenter, Calls *calls) {
    const char *text = as_condition(instrumenter, calls);
    return *text ? ada_text(instrumenter, " $%u : constant $Probes.Truth := %s; ",
                            instrumenter->editor.edits.count, text)
                 : "";
}

void call_in_condition(Instrumenter *instrumenter, const Node *condition, Calls *calls) {
    const char *text = as_condition(instrumenter, calls);
    if (!*text)
        return;
    edit_insert_before(&instrumenter->editor, condition->span,
                       ada_text(instrumenter, " (%s and then (", text));
    edit_insert_after(&instrumenter->editor, condition->span, ")) ");
}

bool has_type_boolean(const Instrumenter *instrumenter, const Node *expression) {
    const Entity *type = expression->type ? expression->type->base->entity : NULL;
    return type && type->span.file == NONE && type->name != NO_SYMBOL &&
           strcmp(symbol_text(instrumenter->in.symbols, type->name), "boolean") == 0;
}

const char *passing_call(Instrumenter *instrumenter, ProbeId probe) {
    return keeps_history(instrumenter)
               ? ada_text(instrumenter, "$Probes.Step (%u, %s)", probe, instrumenter->setting.frame)
               : ada_text(instrumenter, "$Probes.Mark (%u)", probe);
}

/* Tasks that kept writing their marks would fight over the cache line. */
const char *passing_statement(Instrumenter *instrumenter, ProbeId probe) {
    if (keeps_history(instrumenter) || instrumenter->is_pure)
        return passing_call(instrumenter, probe);
    const char *mark = ada_text(instrumenter, "$Recorder.Marks (%u)", probe);
    return instrumenter->has_tasks
               ? ada_text(instrumenter, "if %s then null; else %s := $Probes.Yes; end if", mark,
                          mark)
               : ada_text(instrumenter, "%s := $Probes.Yes", mark);
}
