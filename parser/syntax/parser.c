/* Collecting the errors of one attempt. */
#include "parser/syntax/parser.h"

enum { LONGEST_QUOTE = 60 };

void syntax_error(Parser *parser, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&parser->messages, format, arguments);
    va_end(arguments);
    PUSH(&parser->errors, (SyntaxError){span, message, parser->errors.count});
}

const char *quote_source(Parser *parser, Span span) {
    const char *text = span_text(parser->sources, span).text;
    bool is_long = span.end - span.begin > LONGEST_QUOTE;
    if (is_long) {
        uint32_t length = LONGEST_QUOTE;
        while (length && ((unsigned char)text[length] & 0xc0) == 0x80)
            length--;
        span.end = span.begin + length;
    }
    char *line = span_one_line(parser->sources, span, &parser->messages);
    for (char *at = line; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            *at = ' ';
    return is_long ? arena_format(&parser->messages, "%s...", line) : line;
}
