/* Two closures feed each other until neither grows. A step that must run keeps the piece of text
 * that it comes from. A piece that stays keeps what the language requires with it, and since it
 * will run, all its steps must be able to. Each piece and step is handled once. */
#include "export/ada/slice.h"

#include "base/bitset.h"
#include "export/ada/legality.h"
#include "taskdep/slice/executable.h"

typedef struct {
    const Program *program;
    const Pieces *pieces;
    Legality legality;
    Executable *executable;
    PieceId *step_pieces;
    Relation piece_steps;
    Relation instantiations; /* from the declaration of a generic package */
    uint64_t *is_kept;
    uint64_t *is_elaborated; /* of a generic package: its instances do something that is needed */
    IdVector wanted;
} Slicer;

/* ---- Instances ---- */

static Relation find_instantiations(const Pieces *pieces) {
    PairVector pairs = {0};
    for (PieceId id = 0; id < pieces->list.count; id++) {
        const Node *node = piece_subject(&pieces->list.items[id]);
        if (node->kind != NODE_INSTANTIATION || !node->entity || !node->entity->instance)
            continue;
        PieceId generic = piece_around(pieces, node->entity->instance->generic->span);
        if (generic != NONE)
            PUSH(&pairs, (Pair){generic, id});
    }
    return relation_take(pieces->list.count, &pairs);
}

/* The elaboration of a generic package runs only if it is instantiated, though nothing need name
 * the instance. A step does not tell in which instance it is, so all of them stay. */
static void keep_instances_around(Slicer *slicer, PieceId id) {
    for (; id != NONE; id = slicer->pieces->list.items[id].parent) {
        const Node *node = piece_subject(&slicer->pieces->list.items[id]);
        if (node->kind == NODE_SUBPROGRAM_BODY || node->kind == NODE_PROTECTED_BODY ||
            node->kind == NODE_TASK_BODY || node->kind == NODE_EXPRESSION_FUNCTION ||
            node->kind == NODE_NULL_PROCEDURE)
            return;
        bool is_package = node->kind == NODE_PACKAGE_DECLARATION || node->kind == NODE_PACKAGE_BODY;
        for (const Entity *unit = is_package ? node->entity : NULL; unit; unit = unit->scope) {
            PieceId generic = unit->is_generic ? piece_around(slicer->pieces, unit->span) : NONE;
            if (generic == NONE || !bitset_add(slicer->is_elaborated, generic))
                continue;
            FOR_EACH_ID (instantiation, related(&slicer->instantiations, generic)) {
                PUSH(&slicer->wanted, instantiation);
                keep_instances_around(slicer, instantiation);
            }
        }
    }
}

/* ---- The closure ---- */

static void want_span(Slicer *slicer, Span span) {
    PieceId piece = piece_around(slicer->pieces, span);
    if (piece == NONE)
        return;
    PUSH(&slicer->wanted, piece);
    keep_instances_around(slicer, piece);
}

/* An object is finalized where its scope ends, though the text there does not name it. */
static void want_finalized(Slicer *slicer, const Step *step) {
    const Program *program = slicer->program;
    if (step->statement == NONE || program->statements.items[step->statement].kind != STATEMENT_END)
        return;
    FOR_EACH (const Parameter, parameter, step->parameters) {
        const Expr *place = parameter->expr;
        while (is_place(place) && place->kind != EXPR_VARIABLE)
            place = place->operands[0];
        if (place->kind == EXPR_VARIABLE &&
            program->variables.items[place->id].kind <= VARIABLE_CONSTANT)
            want_span(slicer, program->variables.items[place->id].span);
    }
}

static void keep_piece(Slicer *slicer, PieceId piece) {
    if (!bitset_add(slicer->is_kept, piece))
        return;
    required_pieces(&slicer->legality, piece, &slicer->wanted);
    FOR_EACH_ID (step, related(&slicer->piece_steps, piece))
        executable_keep(slicer->executable, step);
}

static void close_slice(Slicer *slicer) {
    for (;;) {
        while (slicer->wanted.count)
            keep_piece(slicer, POP(&slicer->wanted));
        StepId id = executable_next(slicer->executable);
        if (id == NONE)
            return;
        const Step *step = &slicer->program->steps.items[id];
        want_span(slicer, step->origin);
        want_finalized(slicer, step);
    }
}

/* With clauses stay, and so all library units do. */
static void find_kept_pieces(Slicer *slicer, const Units *units) {
    for (StepId step = 0; step < slicer->program->steps.count; step++)
        if (slicer->step_pieces[step] == NONE)
            executable_keep(slicer->executable, step);
    for (uint32_t i = 0; i < units->count; i++)
        if (units->items[i]->part != UNIT_SUBUNIT)
            PUSH(&slicer->wanted, piece_of(slicer->pieces, units->items[i]->tree));
    close_slice(slicer);
    pieces_for_bodies(&slicer->legality, slicer->is_kept, &slicer->wanted);
    close_slice(slicer);
}

/* ---- The edits ---- */

static EditedProgram edit_units(const Slicer *slicer, const Units *units,
                                const SymbolTable *symbols) {
    Editor editor = {0};
    Units kept = {0};
    delete_other_pieces(slicer->pieces, slicer->is_kept, &editor);
    for (uint32_t i = 0; i < units->count; i++)
        if (bitset_has(slicer->is_kept, piece_of(slicer->pieces, units->items[i]->tree)))
            PUSH(&kept, units->items[i]);
    EditedProgram edited = edited_program(&editor, &kept, slicer->program->sources, symbols);
    VECTOR_FREE(&kept);
    editor_free(&editor);
    return edited;
}

EditedProgram sliced_program(Net *net, const Criterion *criteria, uint32_t count,
                             const Units *units, const SymbolTable *symbols) {
    const Program *program = net_program(net);
    Pieces pieces = find_pieces(units);
    Slicer slicer = {.program = program,
                     .pieces = &pieces,
                     .legality = legality_of(&pieces, symbols),
                     .executable = executable_new(net, criteria, count),
                     .step_pieces = allocate_ids(program->steps.count),
                     .instantiations = find_instantiations(&pieces),
                     .is_kept = bitset_new(pieces.list.count),
                     .is_elaborated = bitset_new(pieces.list.count)};
    for (StepId step = 0; step < program->steps.count; step++)
        slicer.step_pieces[step] = piece_around(&pieces, program->steps.items[step].origin);
    slicer.piece_steps = relation_group(pieces.list.count, slicer.step_pieces, sizeof(PieceId),
                                        program->steps.count);
    find_kept_pieces(&slicer, units);
    EditedProgram edited = edit_units(&slicer, units, symbols);

    legality_free(&slicer.legality);
    executable_free(slicer.executable);
    free(slicer.step_pieces);
    relation_free(&slicer.piece_steps);
    relation_free(&slicer.instantiations);
    free(slicer.is_kept);
    free(slicer.is_elaborated);
    VECTOR_FREE(&slicer.wanted);
    pieces_free(&pieces);
    return edited;
}
