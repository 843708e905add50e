/* Pragmas (RM 2.8, L): which arguments are names or expressions, and which pragmas give aspects.
 * One that is not listed is ignored. */
#include "parser/names/operand.h"

typedef enum {
    GIVES_NOTHING,
    GIVES_NAMED,     /* an aspect of the entities that its arguments name */
    GIVES_ENCLOSING, /* an aspect of the unit in which it stands */
    GIVES_PRECEDING  /* an aspect of the subprogram before it, or else of the enclosing one */
} Gift;

/* An argument is written as one letter, and the last repeats:
 *   -  not a name       n  a local name, of all homonyms   u  any other name   e  an expression
 *   b  a condition      s  a string                        c  a procedure call
 *   v  the value of the aspect                             q  perhaps a name or an expression */
typedef struct {
    const char *names;
    const char *arguments;
    Gift gift;
} PragmaRule;

static const PragmaRule rules[] = {
    {"assert assert_and_cut assume loop_invariant compile_time_error compile_time_warning", "bs",
     GIVES_NOTHING},
    {"check", "-bs", GIVES_NOTHING},
    {"debug", "c", GIVES_NOTHING},
    {"loop_variant inspection_point", "e", GIVES_NOTHING},
    {"elaborate elaborate_all unreferenced unmodified unused unreferenced_objects stream_convert",
     "u", GIVES_NOTHING},
    {"suppress unsuppress warnings", "-q", GIVES_NOTHING},
    {"default_storage_pool linker_options obsolescent", "q", GIVES_NOTHING},
    {"import export interface convention external", "-ns", GIVES_NAMED},
    {"atomic volatile shared atomic_components volatile_components independent "
     "independent_components volatile_full_access pack inline inline_always no_inline no_return "
     "interrupt_handler controlled unchecked_union asynchronous preelaborable_initialization "
     "pure_function thread_local_storage no_strict_aliasing finalize_storage_only discard_names "
     "ordered provide_shift_operators suppress_initialization universal_aliasing weak_external "
     "favor_top_level",
     "n", GIVES_NAMED},
    {"interface_name import_function import_procedure import_valued_procedure import_object "
     "export_function export_procedure export_object machine_attribute linker_section",
     "n-", GIVES_NOTHING},
    {"attach_handler predicate invariant type_invariant", "nvs", GIVES_NAMED},
    {"pure preelaborate elaborate_body remote_types shared_passive remote_call_interface", "u",
     GIVES_ENCLOSING},
    {"priority interrupt_priority storage_size cpu dispatching_domain relative_deadline task_name "
     "initial_condition",
     "v", GIVES_ENCLOSING},
    {"pre post precondition postcondition contract_cases", "vs", GIVES_PRECEDING},
};

void index_pragmas(Resolution *r) {
    for (uint32_t row = 0; row < COUNT_OF(rules); row++)
        index_names(r, &r->pragma_rules, rules[row].names, row);
}

typedef struct {
    const PragmaRule *rule;
    Node *value;
    EntityList subjects;
} Pragma;

/* A local name denotes all homonyms of its declarative part (RM 13.1(5)). */
static void resolve_local_name(Resolution *r, Pragma *pragma, Node *name) {
    Operand *operand = analyse(r, as_name(name));
    const Entity *first = operand->meanings->entity;
    FOR_EACH_MEANING(meaning, operand) {
        Entity *entity = meaning->entity;
        bool is_repeated = meaning->reading == READ_CALL || meaning->reference ||
                           meaning->reading == READ_CURRENT_INSTANCE;
        if (!entity || !first || is_repeated || entity->scope != first->scope ||
            entity->is_inherited)
            continue;
        /* Import skips those that have a completion or an import already. */
        if (entity == first || !(entity->body || aspect_of(r, entity, "import")))
            append_entity(&r->scratch, &pragma->subjects, entity);
    }
    settle_as(r, operand, operand->meanings, NULL);
}

static void resolve_quietly(Resolution *r, Node *value) {
    bool was_quiet = r->place.is_quiet;
    r->place.is_quiet = true;
    Operand *operand = analyse(r, value);
    settle_as(r, operand, operand->meanings, NULL);
    r->place.is_quiet = was_quiet;
}

static void resolve_argument(Resolution *r, Pragma *pragma, Node *association, char letter) {
    Node *value = association->association.value;
    switch (letter) {
    case 'n':
        resolve_local_name(r, pragma, value);
        break;
    case 'u':
        resolve_entity_name(r, as_name(value));
        break;
    case 'e':
        resolve_expression(r, value, NULL);
        break;
    case 'b':
        resolve_expression(r, value, r->standard.any_boolean);
        break;
    case 's':
        resolve_expression(r, value, r->standard.string);
        break;
    case 'c':
        /* pragma Debug ([Condition,] Call) */
        resolve_expression(r, value,
                           association->next ? r->standard.any_boolean : r->standard.none);
        break;
    case 'q':
        resolve_quietly(r, value);
        break;
    case 'v':
        pragma->value = value;
        break;
    default:
        break;
    }
}

/* Named arguments may come in any order. */
static char letter_for(const Resolution *r, const Node *association, char positional) {
    const Node *choice = association->association.choices;
    if (choice && is_named(r, choice->symbol, "convention"))
        return '-';
    if (choice && positional != 'u' && is_named(r, choice->symbol, "entity"))
        return 'n';
    return positional;
}

/* GNAT's pragma Provide_Shift_Operators declares five functions. */
static void declare_shifts(Resolution *r, const Entity *type) {
    static const char *const names[] = {"shift_left", "shift_right", "shift_right_arithmetic",
                                        "rotate_left", "rotate_right"};
    for (size_t i = 0; type->kind == ENTITY_TYPE && i < COUNT_OF(names); i++) {
        Entity *shift = new_entity(r, ENTITY_FUNCTION, NULL);
        shift->name = symbol_of(r->symbols, names[i]);
        shift->type = type->type;
        shift->is_predefined = true;
        add_parameter(r, shift, "value", type->type);
        add_parameter(r, shift, "amount", r->standard.integer);
        introduce_subprogram(r, shift);
    }
}

void resolve_pragma(Resolution *r, Node *node, Entity *previous) {
    uint32_t row = map_get(&r->pragma_rules, node->symbol);
    if (row == NONE)
        return;
    Pragma pragma = {.rule = &rules[row]};
    const char *letter = pragma.rule->arguments;
    FOR_EACH_NODE (association, node->pragma.arguments) {
        if (association->kind == NODE_ASSOCIATION)
            resolve_argument(r, &pragma, association, letter_for(r, association, *letter));
        letter += letter[1] != '\0';
    }
    if (pragma.subjects.count && is_named(r, node->symbol, "provide_shift_operators"))
        declare_shifts(r, pragma.subjects.items[0]);
    Gift gift = pragma.rule->gift;
    if (gift == GIVES_NOTHING)
        return;
    Entity *enclosing = r->place.scope->region->owner;
    if (gift != GIVES_NAMED) {
        bool follows = previous && (gift == GIVES_PRECEDING ? is_callable(previous)
                                                            : previous->is_library_unit);
        append_entity(&r->scratch, &pragma.subjects, follows ? previous : enclosing);
    }
    uint32_t first = r->pending.count;
    FOR_EACH (Entity *, subject, pragma.subjects)
        add_aspect(r, *subject,
                   (Aspect){.name = node->symbol, .value = pragma.value, .source = node});
    if (gift == GIVES_ENCLOSING ||
        (gift == GIVES_PRECEDING && pragma.subjects.items[0] == enclosing))
        resolve_pending_aspects(r, first);
}
