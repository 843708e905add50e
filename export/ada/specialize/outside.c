/* A walk over the text and the bodies that it calls, each once. */
#include "export/ada/specialize/outside.h"

#include "base/memory.h"

#include <fnmatch.h>

typedef struct {
    Round *round;
    Dealings dealings;
    Map seen;
    VECTOR(Node *) texts;
    Span present;
} Walker;

static const char *const input_subprograms[] = {
    "*command_line.*",
    "*_io.get*",
    "*.io.get*",
    "*_io.read",
    "*_io.look_ahead",
    "*_io.end_of_*",
    "*_io.skip_line",
    "*.clock",
    "*random*.random",
    "*.os_lib.getenv",
    "ada.environment_variables.*",
    "ada.directories.*",
};

static bool is_input(Walker *walker, const Entity *callee) {
    const char *name = expanded_name(walker->round->subject.names, callee, &walker->round->arena);
    for (size_t i = 0; i < COUNT_OF(input_subprograms); i++)
        if (fnmatch(input_subprograms[i], name, 0) == 0)
            return true;
    return false;
}

static void walk_later(Walker *walker, Node *text) {
    if (text && map_add(&walker->seen, pointer_key(text)))
        PUSH(&walker->texts, text);
}

static void note_written(Walker *walker, const Node *name) {
    while (name->reading == READ_COMPONENT || name->reading == READ_INDEX ||
           name->reading == READ_SLICE)
        name = name->kind == NODE_APPLY ? name->apply.prefix : name->selected.prefix;
    const Entity *object = name->reading == READ_OBJECT ? name->entity : NULL;
    Span own = walker->present;
    walker->dealings.does_more |= !object || object->kind == ENTITY_RENAMING || !object->type ||
                                  type_kind(object->type) == TYPE_ACCESS ||
                                  (object->kind != ENTITY_PARAMETER &&
                                   (object->span.file != own.file ||
                                    object->span.begin < own.begin || object->span.end > own.end));
}

static void note_call(Walker *walker, const Node *node) {
    Round *round = walker->round;
    Call call = call_of(round->subject.names, node, &round->arena);
    Entity *callee = call.dispatching || call.object ? NULL : call.target;
    for (uint32_t i = 0; i < call.count; i++)
        if (call.actuals[i].formal->mode != FORMAL_IN && call.actuals[i].value)
            note_written(walker, call.actuals[i].value);
    if (!callee || callee->kind == ENTITY_ENTRY) {
        walker->dealings.does_more = true;
    } else if (callee->is_predefined) {
        bool takes_input = is_input(walker, callee);
        walker->dealings.takes_input |= takes_input;
        walker->dealings.does_more |= !takes_input && callee->kind == ENTITY_PROCEDURE;
    } else if (body_of(round->subject.names, callee)) {
        walk_later(walker, body_of(round->subject.names, callee));
    } else if (callee->kind != ENTITY_LITERAL && !callee->op && !callee->value) {
        walker->dealings.takes_input = true;
    }
}

/* Text is parsed only because it was read; and a string holds what it was given. */
static bool visit(Node *node, void *context) {
    Walker *walker = context;
    const Round *round = walker->round;
    if (node->reading == READ_CALL)
        note_call(walker, node);
    else if (node->kind == NODE_ASSIGNMENT)
        note_written(walker, node->assignment.target);
    else if (node->kind == NODE_ATTRIBUTE)
        walker->dealings.takes_input |=
            is_spelled(round, node->symbol, "value") || is_spelled(round, node->symbol, "input");
    else if (node->reading == READ_OBJECT && node->type && type_kind(node->type) == TYPE_ARRAY &&
             node->entity->kind != ENTITY_PARAMETER && node->entity->value)
        walk_later(walker, node->entity->value);
    walker->dealings.takes_input |= node->reading == READ_UNKNOWN;
    walker->dealings.does_more |=
        (node->kind >= NODE_DELAY_STATEMENT && node->kind <= NODE_ABORT_STATEMENT) ||
        node->kind == NODE_TASK_BODY;
    return true;
}

Dealings dealings_of(Round *round, Node *text) {
    Walker walker = {.round = round};
    walk_later(&walker, text);
    while (walker.texts.count) {
        Node *next = POP(&walker.texts);
        walker.present = next->span;
        tree_walk(next, visit, &walker);
    }
    map_free(&walker.seen);
    VECTOR_FREE(&walker.texts);
    return walker.dealings;
}
