/* The grammar of Ada 83 to 2022, after RM Annex P: its settings and its tokens.
 *
 * The grammar is LALR(1). Where the RM tells constructs apart by meaning, one rule covers them all,
 * and the helpers of build.h reject what is left over. There are no error rules: the parser stops
 * at the first error, and recovery.c takes over. */

%require "3.8"
%expect 0
%define api.pure full
%define api.prefix {ada_yy}
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define parse.error detailed
%locations
%param {Parser *parser}

%code requires {
#include "parser/syntax/parser.h"
}

%code {
#include "parser/syntax/automaton.h"
#include "parser/syntax/build.h"

/* A level of nesting takes several places on the stack. */
#define YYMAXDEPTH (10 * MAX_NESTING)
#define YYLLOC_DEFAULT(span, parts, count) ((span) = rule_span((parts), (count)))

/* parts[0] precedes the rule. Empty parts at the start do not count. */
static inline Span rule_span(const Span *parts, int count) {
    Span span = {parts[count].file, parts[count].end, parts[count].end};
    for (int i = 1; i <= count; i++)
        if (parts[i].begin != parts[i].end) {
            span.begin = parts[i].begin;
            break;
        }
    return span;
}

static int yylex(YYSTYPE *value, Span *span, Parser *parser) {
    const Token *token = parser->next_token++;
    *span = (Span){parser->file, token->begin, token->end};
    value->TOKEN_IDENTIFIER = token->symbol;
    return token->kind;
}

/* The result of yyparse says enough; recovery.c words the errors. */
#define ada_yyerror(span, parser, message) ((void)(message))
}

%token END_OF_FILE 0 "end of file"
%token <Symbol> IDENTIFIER "identifier" CHARACTER "character literal" STRING "string"
%token INTEGER "integer" REAL "real number"

/* Messages list what was expected in this order. */
%token SEMICOLON ";" COMMA "," RIGHT_PARENTHESIS ")" RIGHT_BRACKET "]" COLON ":" ASSIGN ":="
       ARROW "=>" DOUBLE_DOT ".." BAR "|" LEFT_PARENTHESIS "(" LEFT_BRACKET "[" DOT "." TICK "'"
       BOX "<>" LEFT_LABEL "<<" RIGHT_LABEL ">>" AT_SIGN "@" EQUAL "=" NOT_EQUAL "/=" LESS "<"
       LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">=" PLUS "+" MINUS "-" AMPERSAND "&" STAR "*"
       SLASH "/" POWER "**"

/* The reserved words, by the version that brought them. The scanner takes them from here. */
%token ABORT "abort" ABS "abs" ACCEPT "accept" ACCESS "access" ALL "all" AND "and" ARRAY "array"
       AT "at" BEGIN "begin" BODY "body" CASE "case" CONSTANT "constant" DECLARE "declare"
       DELAY "delay" DELTA "delta" DIGITS "digits" DO "do" ELSE "else" ELSIF "elsif" END "end"
       ENTRY "entry" EXCEPTION "exception" EXIT "exit" FOR "for" FUNCTION "function"
       GENERIC "generic" GOTO "goto" IF "if" IN "in" IS "is" LIMITED "limited" LOOP "loop" MOD "mod"
       NEW "new" NOT "not" NULL "null" OF "of" OR "or" OTHERS "others" OUT "out" PACKAGE "package"
       PRAGMA "pragma" PRIVATE "private" PROCEDURE "procedure" RAISE "raise" RANGE "range"
       RECORD "record" REM "rem" RENAMES "renames" RETURN "return" REVERSE "reverse"
       SELECT "select" SEPARATE "separate" SUBTYPE "subtype" TASK "task" TERMINATE "terminate"
       THEN "then" TYPE "type" USE "use" WHEN "when" WHILE "while" WITH "with" XOR "xor"
%token ABSTRACT "abstract" ALIASED "aliased" PROTECTED "protected" REQUEUE "requeue"
       TAGGED "tagged" UNTIL "until"
%token INTERFACE "interface" OVERRIDING "overriding" SYNCHRONIZED "synchronized"
%token SOME "some"
%token PARALLEL "parallel"

/* A raise expression takes the `with` that follows it, and a membership test the `|`. The RM asks
 * for parentheses where the other reading is meant (11.3, 3.8.1). */
%precedence SHORTER_READING
%precedence "with" "|"

%start compilation

%%
