/* Counts, prints and logs messages, in text that is safe for a terminal. */
#include "base/diagnostic.h"

#include "base/utf8.h"

#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <utf8proc.h>

/* A generated line can be megabytes long; only this many bytes around the caret are shown. */
enum { EXCERPT_REACH = 160 };

const char *const severity_names[] = {"error", "warning", "note"};

static const char *character_start(const char *at) {
    while (((unsigned char)*at & 0xc0) == 0x80)
        at--;
    return at;
}

/* Control characters would act on the terminal, so they show as blanks. */
static void print_visible(FILE *stream, const char *begin, const char *end) {
    for (const char *at = begin; at < end; at++) {
        bool is_upper_control = *at == '\xc2' && (unsigned char)at[1] < 0xa0;
        bool is_control = ((unsigned char)*at < ' ' && *at != '\t') || *at == '\x7f';
        fputc(is_control || is_upper_control ? ' ' : *at, stream);
        at += is_upper_control;
    }
}

/* Blanks as wide on a terminal as the text is. */
static void print_padding(FILE *stream, const char *begin, const char *end) {
    while (begin < end) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)begin, end - begin, &character);
        if (character == '\t')
            fputc('\t', stream);
        else
            fprintf(stream, "%*s", character < 0xa0 ? 1 : utf8proc_charwidth(character), "");
        begin += length > 0 ? length : 1;
    }
}

void print_excerpt(FILE *stream, const Sources *sources, Span span) {
    uint32_t number = span_line(sources, span);
    Text line = source_line(sources, span.file, number);
    const char *begin = line.text, *end = line.text + line.length;
    const char *caret = span_text(sources, span).text;
    if (caret > end)
        caret = end;
    if (caret - begin > EXCERPT_REACH)
        begin = character_start(caret - EXCERPT_REACH);
    if (end - caret > EXCERPT_REACH)
        end = character_start(caret + EXCERPT_REACH);
    int margin = fprintf(stream, "%5u", number);
    fputs(" | ", stream);
    print_visible(stream, begin, end);
    fprintf(stream, "\n%*s | ", margin, "");
    print_padding(stream, begin, caret);
    fputs("^\n", stream);
}

void message_log_free(MessageLog *log) {
    VECTOR_FREE(log);
    arena_free(&log->arena);
}

static void print_message(FILE *stream, const Sources *sources, const Message *message) {
    const char *source = message->path ? message->path : "tdn";
    print_visible(stream, source, source + strlen(source));
    if (message->path)
        fprintf(stream, ":%u:%u", message->position.line, message->position.column);
    fprintf(stream, ": %s: ", severity_names[message->severity]);
    print_visible(stream, message->text, message->text + strlen(message->text));
    fputc('\n', stream);
    if (message->span.file != NONE)
        print_excerpt(stream, sources, message->span);
}

/* The names of files and the words of a command line may be in any encoding. */
static const char *utf8_copy(Arena *arena, const char *text) {
    char *copy = arena_allocate(arena, 2 * strlen(text) + 1);
    utf8_repair(text, strlen(text), copy);
    return copy;
}

__attribute__((format(printf, 3, 0))) static void deliver(Diagnostics *diagnostics, Message message,
                                                          const char *format, va_list arguments) {
    if (diagnostics->forgives && message.severity == SEVERITY_ERROR)
        message.severity = SEVERITY_WARNING;
    diagnostics->errors += message.severity == SEVERITY_ERROR;
    diagnostics->warnings += message.severity == SEVERITY_WARNING;
    MessageLog *log = diagnostics->log;
    if (!diagnostics->stream && !log)
        return;
    Arena scratch = {0}, *arena = log ? &log->arena : &scratch;
    if (message.span.file != NONE) {
        message.path = source_path(diagnostics->sources, message.span.file);
        message.position = span_position(diagnostics->sources, message.span);
    }
    if (message.path)
        message.path = utf8_copy(arena, message.path);
    message.text = utf8_copy(arena, arena_vformat(&scratch, format, arguments));
    progress_pause(diagnostics->progress);
    if (diagnostics->stream)
        print_message(diagnostics->stream, diagnostics->sources, &message);
    progress_resume(diagnostics->progress);
    if (log)
        PUSH(log, message);
    arena_free(&scratch);
}

void report(Diagnostics *diagnostics, Severity severity, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    deliver(diagnostics, (Message){.severity = severity, .span = span}, format, arguments);
    va_end(arguments);
}

void report_at(Diagnostics *diagnostics, Severity severity, const char *path, Position position,
               const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    deliver(diagnostics, (Message){severity, NO_SPAN, path, position, NULL}, format, arguments);
    va_end(arguments);
}

void end_phase(Diagnostics *diagnostics, const char *name) {
    struct rusage usage;
    if (!diagnostics->shows_phases || !diagnostics->stream || getrusage(RUSAGE_SELF, &usage))
        return;
    double now = (double)clock() / CLOCKS_PER_SEC;
    progress_pause(diagnostics->progress);
    fprintf(diagnostics->stream, "tdn: stats: %-12s %8.3f s %6ld MB\n", name,
            now - diagnostics->phase_start, usage.ru_maxrss / 1024);
    progress_resume(diagnostics->progress);
    diagnostics->phase_start = now;
}
