/* The life of a Resolution, and the simplest questions to it. */
#include "parser/names/operand.h"

Resolution *program_resolve(Library *library, Extent extent, const Sources *sources,
                            SymbolTable *symbols, Diagnostics *diagnostics) {
    Resolution *r = ALLOCATE(Resolution, 1);
    r->library = library;
    r->sources = sources;
    r->symbols = symbols;
    r->diagnostics = diagnostics;
    r->horizon = UINT32_MAX;
    for (Operator op = OPERATOR_AND; op < OPERATOR_AND_THEN; op++)
        r->operators[op] = symbol_of(symbols, operator_designator(op));
    index_attributes(r);
    index_aspects(r);
    index_pragmas(r);
    r->place.context = ARENA_NEW(&r->arena, Context);
    declare_standard(r);
    if (extent == RESOLVE_INPUTS)
        library_expect_no_bodies(library);
    resolve_inputs(r, extent);
    library_expect_no_more(library);
    order_units(r);
    return r;
}

void resolution_free(Resolution *program) {
    if (!program)
        return;
    FOR_EACH (LibraryUnit *, unit, program->units) {
        VECTOR_FREE(&(*unit)->spec_needs);
        VECTOR_FREE(&(*unit)->body_needs);
    }
    Map *maps[] = {&program->attribute_rules, &program->aspect_rules,  &program->pragma_rules,
                   &program->withed,          &program->units_by_name, &program->units_by_entity,
                   &program->choices,         &program->references,    &program->aggregates,
                   &program->dispatching,     &program->reported,      &program->rivals};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(maps[i]);
    VECTOR_FREE(&program->found);
    VECTOR_FREE(&program->pending);
    VECTOR_FREE(&program->units);
    VECTOR_FREE(&program->order);
    VECTOR_FREE(&program->entities);
    VECTOR_FREE(&program->copies);
    VECTOR_FREE(&program->sites);
    VECTOR_FREE(&program->choice_list);
    VECTOR_FREE(&program->unresolved);
    arena_free(&program->scratch);
    arena_free(&program->arena);
    free(program);
}

UnitList program_units(const Resolution *program) {
    return (UnitList){program->order.items, program->order.count};
}

ProgramCounts program_counts(const Resolution *program) { return program->counts; }

Entity *implicit_reference(const Resolution *program, const Node *node) {
    return map_get_pointer(&program->references, pointer_key(node));
}

char *expanded_name(const Resolution *program, const Entity *entity, Arena *arena) {
    if (entity->instance)
        entity = entity->instance->generic;
    const char *name = symbol_text(program->symbols, entity->name);
    const Entity *scope = entity->scope;
    while (scope && !scope->name)
        scope = scope->scope;
    if (!scope || !scope->scope)
        return arena_format(arena, "%s", name);
    return arena_format(arena, "%s.%s", expanded_name(program, scope, arena), name);
}
