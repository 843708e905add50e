/* The lexical elements of Ada (RM 2), with the replacement characters of RM J.2 and GNAT's brackets
 * notation. The rules find where a token ends; scan.c checks it and adds it to the list. */

%top{
#include "base/memory.h"
#include "parser/syntax/scan.h"

#define YY_DECL static int scan_tokens(yyscan_t yyscanner)
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, out_of_memory())

#define LEXEME ((Text){yytext, (uint32_t)yyleng})
#define ADD(kind) add_token(yyextra, TOKEN_##kind, LEXEME)
/* Lets a function take only the start of the match. yyless evaluates its argument twice. */
#define TAKE(function) do { int n = (int)function(yyextra, LEXEME); yyless(n); } while (0)
}

%option reentrant prefix="ada_scan_" extra-type="Scan *"
%option 8bit full never-interactive nodefault noyywrap noinput nounput warn

blank       [ \t\n\v\f\r]
in_line     [^\n\v\f\r]
hex         [0-9A-Fa-f]
brackets    \[\"({hex}{hex}){1,4}\"\]
wide        [\xc2-\xf4][\x80-\xbf]{1,3}
alphanumeric [A-Za-z0-9_]

numeral     [0-9](_?[0-9])*
based       {hex}(_?{hex})*
exponent    [Ee][-+]?{numeral}
integer     {numeral}(#{based}#|:{based}:)?{exponent}?
real        {numeral}(\.{numeral}|#{based}\.{based}#|:{based}\.{based}:){exponent}?

in_quotes   [^"\n\v\f\r]|\"\"|{brackets}
in_percents [^%"\n\v\f\r]|%%
directive   (?i:if|elsif|else|end)

%%

{blank}+        |
"--"{in_line}*  ;

[A-Za-z](_?[A-Za-z0-9])*                                        add_word(yyextra, LEXEME);
([A-Za-z_]|{wide}|{brackets})({alphanumeric}|{wide}|{brackets})* TAKE(take_unusual_word);

{integer}                       add_number(yyextra, TOKEN_INTEGER, LEXEME);
{real}                          add_number(yyextra, TOKEN_REAL, LEXEME);
({integer}|{real})[A-Za-z_#]({alphanumeric}|#)* add_malformed_number(yyextra, LEXEME);

\"({in_quotes})*\"              |
%({in_percents})*%              add_string(yyextra, LEXEME);
\"({in_quotes})*                add_unclosed_string(yyextra, LEXEME);

'({in_line}|{wide}|{brackets})' TAKE(take_character_or_tick);

"'"     ADD(TICK);
";"     ADD(SEMICOLON);
","     ADD(COMMA);
"("     ADD(LEFT_PARENTHESIS);
")"     ADD(RIGHT_PARENTHESIS);
"["     ADD(LEFT_BRACKET);
"]"     ADD(RIGHT_BRACKET);
":"     ADD(COLON);
":="    ADD(ASSIGN);
"=>"    ADD(ARROW);
"."     ADD(DOT);
".."    ADD(DOUBLE_DOT);
[|!]    ADD(BAR);
"<>"    ADD(BOX);
"<<"    ADD(LEFT_LABEL);
">>"    ADD(RIGHT_LABEL);
"@"     ADD(AT_SIGN);
"="     ADD(EQUAL);
"/="    ADD(NOT_EQUAL);
"<"     ADD(LESS);
"<="    ADD(LESS_EQUAL);
">"     ADD(GREATER);
">="    ADD(GREATER_EQUAL);
"+"     ADD(PLUS);
"-"     ADD(MINUS);
"&"     ADD(AMPERSAND);
"*"     ADD(STAR);
"/"     ADD(SLASH);
"**"    ADD(POWER);

"=="    add_foreign_operator(yyextra, TOKEN_EQUAL, LEXEME);
"!="    add_foreign_operator(yyextra, TOKEN_NOT_EQUAL, LEXEME);
"&&"    add_foreign_operator(yyextra, TOKEN_AND, LEXEME);
"||"    add_foreign_operator(yyextra, TOKEN_OR, LEXEME);

#[ \t]*{directive}          |
\$[A-Za-z]{alphanumeric}*   { refuse_preprocessor_text(yyextra, LEXEME); return 0; }

    /* Control-Z ends a file that comes from DOS, and so stands between those that were joined. */
\x1a    ;

.       { if (!skip_illegal_character(yyextra, LEXEME)) return 0; }

%%

void run_scanner(Scan *scan, size_t size) {
    yyscan_t scanner = NULL;
    if (yylex_init_extra(scan, &scanner))
        out_of_memory();
    yy_scan_buffer(scan->text, size, scanner);
    scan_tokens(scanner);
    yylex_destroy(scanner);
}
