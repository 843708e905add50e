/* The few operations on a define-use graph that do not depend on how it was made. */
#include "parser/flow/defuse.h"

void program_free(Program *program) {
    arena_free(&program->arena);
    VECTOR_FREE(&program->variables);
    VECTOR_FREE(&program->components);
    VECTOR_FREE(&program->statements);
    VECTOR_FREE(&program->mentions);
    VECTOR_FREE(&program->steps);
    VECTOR_FREE(&program->bodies);
    VECTOR_FREE(&program->entries);
    VECTOR_FREE(&program->exceptions);
    VECTOR_FREE(&program->creations);
    VECTOR_FREE(&program->array_actuals);
    *program = (Program){0};
}

const char *statement_kind_name(StatementKind kind) {
    static const char *const names[STATEMENT_KIND_COUNT] = {
        [STATEMENT_START] = "start",
        [STATEMENT_END] = "end",
        [STATEMENT_BEGIN] = "begin",
        [STATEMENT_DECLARATION] = "declaration",
        [STATEMENT_ASSIGNMENT] = "assignment",
        [STATEMENT_NULL] = "null",
        [STATEMENT_CALL] = "call",
        [STATEMENT_IF] = "if",
        [STATEMENT_CASE] = "case",
        [STATEMENT_LOOP] = "loop",
        [STATEMENT_EXIT] = "exit",
        [STATEMENT_GOTO] = "goto",
        [STATEMENT_RETURN] = "return",
        [STATEMENT_RAISE] = "raise",
        [STATEMENT_HANDLER] = "handler",
        [STATEMENT_ASSERTION] = "assertion",
        [STATEMENT_ENTRY_CALL] = "entry-call",
        [STATEMENT_ACCEPT] = "accept",
        [STATEMENT_ACCEPT_END] = "accept-end",
        [STATEMENT_SELECT] = "select",
        [STATEMENT_GUARD] = "guard",
        [STATEMENT_BARRIER] = "barrier",
        [STATEMENT_DELAY] = "delay",
        [STATEMENT_TERMINATE] = "terminate",
        [STATEMENT_ABORT] = "abort",
        [STATEMENT_REQUEUE] = "requeue",
        [STATEMENT_POOL] = "pool",
    };
    return names[kind];
}

const char *statement_text(const Program *program, StatementId id, Arena *arena) {
    const Statement *statement = &program->statements.items[id];
    return statement->label ? statement->label
                            : span_one_line(program->sources, statement->span, arena);
}
