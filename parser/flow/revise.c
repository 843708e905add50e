/* A body is lowered again with the tables of the first lowering. Its own variables get their former
 * ids back, so the bodies within it need not change. Whether the rest of the program would be
 * lowered as before is then decided from the journal. */
#include "parser/flow/revise.h"

#include "base/memory.h"
#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/revision/replay.h"
#include "parser/flow/whole.h"
#include "parser/names/revision/reviser.h"
#include "parser/syntax/edit/alignment.h"

struct Lowering {
    Flow flow;
    Journal journal;
    Reviser *reviser;
    Diagnostics unheard;
    Outcome outcome;        /* of the first lowering */
    uint64_t *origin_files; /* by body: a bit for each file of its steps' origins; many share one */
};

static uint64_t file_bit(FileId file) { return file == NONE ? 0 : (uint64_t)1 << file % 64; }

static void note_origins(Lowering *lowering, StepId first) {
    const Program *program = lowering->flow.program;
    for (StepId id = first; id < program->steps.count; id++) {
        const Step *step = &program->steps.items[id];
        lowering->origin_files[step->body] |= file_bit(step->origin.file);
    }
}

Lowering *lower_program_revisably(Program *program, Library *library, Resolution *names,
                                  Sources *sources, SymbolTable *symbols,
                                  Diagnostics *diagnostics) {
    Lowering *lowering = ALLOCATE(Lowering, 1);
    lowering->flow = (Flow){.program = program,
                            .names = names,
                            .sources = sources,
                            .symbols = symbols,
                            .diagnostics = diagnostics,
                            .journal = &lowering->journal};
    lower_whole_program(&lowering->flow, library);
    lowering->journal.is_revising = true;
    lowering->reviser = reviser_new(names, sources);
    lowering->unheard.sources = sources;
    lowering->outcome = replay_lowering(&lowering->flow);
    lowering->origin_files = ALLOCATE(uint64_t, program->bodies.count);
    note_origins(lowering, 0);
    return lowering;
}

void lowering_free(Lowering *lowering) {
    if (!lowering)
        return;
    free_tables(&lowering->flow);
    journal_free(&lowering->journal);
    reviser_free(lowering->reviser);
    VECTOR_FREE(&lowering->outcome.list_users);
    free(lowering->origin_files);
    free(lowering);
}

/* ---- Moving ---- */

typedef struct {
    FileId file;
    const Shifts *shifts;
} Move;

static void move_span(Move move, Span *span) {
    if (span->file == move.file)
        *span = shifted_span(move.shifts, *span);
}

/* Also drops the mentions of former statements. */
static void move_mentions(Program *program, Move move) {
    uint32_t kept = 0;
    FOR_EACH (Mention, mention, program->mentions) {
        if (program->statements.items[mention->statement].body == NONE)
            continue;
        move_span(move, &mention->span);
        if (mention != &program->mentions.items[kept])
            program->mentions.items[kept] = *mention;
        kept++;
    }
    program->mentions.count = kept;
}

static void move_program(const Lowering *lowering, Move move) {
    Program *program = lowering->flow.program;
    FOR_EACH (Statement, statement, program->statements)
        move_span(move, &statement->span);
    FOR_EACH (Variable, variable, program->variables)
        move_span(move, &variable->span);
    FOR_EACH (Entry, entry, program->entries)
        move_span(move, &entry->span);
    FOR_EACH (Creation, creation, program->creations)
        move_span(move, &creation->span);
    for (BodyId id = 0; id < program->bodies.count; id++) {
        Body *body = &program->bodies.items[id];
        move_span(move, &body->span);
        if (lowering->origin_files[id] & file_bit(move.file))
            for (uint32_t i = 0; i < body->step_count; i++)
                move_span(move, &program->steps.items[body->start + i].origin);
    }
    move_mentions(program, move);
}

/* ---- Lowering again ---- */

static bool has_nested_body(const Program *program, BodyId parent) {
    FOR_EACH (const Body, body, program->bodies)
        if (body->parent == parent)
            return true;
    return false;
}

/* Whether a body with its present record can be lowered alone. */
static bool stands_alone(Lowering *lowering, BodyId body) {
    uint32_t facts = record_of(&lowering->journal, body)->facts;
    return !(facts & FACT_CREATES_TASK) &&
           !(facts & FACT_READS_LISTS && lowering->outcome.has_late_lists) &&
           !(facts & FACT_DECLARES_POOL && has_nested_body(lowering->flow.program, body));
}

/* The former statements are retired before any mention is moved. */
static bool retire_statements(Lowering *lowering, const IdVector *bodies) {
    FOR_EACH (const uint32_t, body, *bodies)
        if (!stands_alone(lowering, *body))
            return false;
    if (!bodies->count)
        return true;
    FOR_EACH (Statement, statement, lowering->flow.program->statements)
        if (statement->body >= bodies->items[0] && statement->body <= LAST(bodies) &&
            ids_find(ids_view(bodies), statement->body) != NONE)
            statement->body = NONE;
    return true;
}

/* A parent has a lower id than the bodies in it, and so comes first. */
static bool lower_again(Lowering *lowering, const IdVector *bodies, Revisions *revisions) {
    Flow *flow = &lowering->flow;
    Program *program = flow->program;
    uint32_t body_count = program->bodies.count, entry_count = program->entries.count;
    uint32_t entities = program_counts(flow->names).entities, exported = flow->exported.count;
    StepId first = program->steps.count;
    FOR_EACH (const uint32_t, body, *bodies) {
        PUSH(revisions, (Revision){*body, program->bodies.items[*body]});
        reopen_record(flow, *body);
        lower_body(flow, *body);
        flow->exported.count = exported;
        if (!stands_alone(lowering, *body))
            return false;
    }
    finish_call_sets(flow);
    if (program->bodies.count != body_count || program->entries.count != entry_count ||
        program_counts(flow->names).entities != entities)
        return false;
    redirect_output(flow);
    let_delays_move_clock(flow, first);
    note_origins(lowering, first);
    Outcome outcome = replay_lowering(flow);
    bool is_same = is_same_outcome(&outcome, &lowering->outcome);
    VECTOR_FREE(&outcome.list_users);
    return is_same;
}

static bool revise_bodies(Lowering *lowering, FileId file, const Revised *revised,
                          Revisions *revisions) {
    FOR_EACH (const EntityRef, region, revised->regions)
        if (map_has(&lowering->journal.exposed, (*region)->id))
            return false;
    IdVector bodies = {0};
    FOR_EACH (const EntityRef, entity, revised->bodies) {
        BodyId body = known_body(&lowering->flow, *entity);
        if (body != NONE)
            PUSH(&bodies, body);
    }
    ids_sort_unique(&bodies);
    bool is_revised = retire_statements(lowering, &bodies);
    if (is_revised)
        move_program(lowering, (Move){file, &revised->shifts});
    is_revised = is_revised && (!bodies.count || lower_again(lowering, &bodies, revisions));
    VECTOR_FREE(&bodies);
    return is_revised;
}

RevisionResult revise_program(Lowering *lowering, Program *program, FileId file, Text text,
                              Revisions *revisions) {
    lowering->flow.program = program;
    lowering->flow.diagnostics = &lowering->unheard;
    redirect_messages(lowering->reviser, &lowering->unheard);
    Revised revised = {0};
    bool is_revised = revise_names(lowering->reviser, file, text, &revised) &&
                      revise_bodies(lowering, file, &revised, revisions);
    VECTOR_FREE(&revised.shifts);
    VECTOR_FREE(&revised.bodies);
    VECTOR_FREE(&revised.regions);
    is_revised = is_revised && !lowering->unheard.errors && !lowering->unheard.warnings;
    lowering->unheard.errors = lowering->unheard.warnings = 0;
    return revised.is_unparsable ? UNPARSABLE : is_revised ? REVISED : SPOILT;
}
