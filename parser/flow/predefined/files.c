/* Input and output (RM A.6 to A.13). An open file designates a state, which reading and writing
 * change. Closing it hands that to the operating system, from which opening takes it. The standard
 * output files designate nothing, so writing to them defines nothing. */
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/effects.h"
#include "parser/flow/revision/journal.h"

static const char openers[] = "create open";
static const char closers[] = "close delete reset flush set_mode";
static const char writers[] = "put put_line new_line new_page write set_col set_line "
                              "set_line_length set_page_length flush";
static const char readers[] = "get get_line get_immediate read skip_line skip_page set_index";
static const char queries[] = "look_ahead end_of_file end_of_line end_of_page";
static const char outputs[] = "standard_output standard_error current_error";

static const Expr *standard_input(Flow *flow) { return named_state(flow, "Standard_Input", false); }
static const Expr *current_input(Flow *flow) { return named_state(flow, "Current_Input", true); }
static const Expr *current_output(Flow *flow) { return named_state(flow, "Current_Output", true); }

static const Expr *contents(Flow *flow, const Expr *file) { return dereference(flow, file, false); }

static void change(Effect *effect, const Expr *place, const Expr *value) {
    PUSH(&effect->writes, (Assignment){place, value, true});
}

static const Expr *open_file(Flow *flow, Effect *effect) {
    const Expr *file = as_place(flow, argument_at(effect, 0));
    for (uint32_t i = 1; i < effect->call->count; i++)
        read_argument(flow, effect, i);
    const Expr *named = summary(flow, take_inputs(flow, effect), NULL);
    const Expr *found = summary(flow, named, operating_system(flow));
    const Node *name = effect->call->arguments[0].node;
    Span span = name ? name->span : NO_SPAN;
    const Expr *made = new_heap_object(flow, name ? source_text(flow, span) : "file", span);
    flow->program->variables.items[made->id].is_atomic = true;
    bool is_created = is_among(effect->name, "create");
    PUSH(&effect->writes, (Assignment){file, made, false});
    change(effect, variable_expr(flow, made->id, false), is_created ? named : found);
    if (is_created)
        change(effect, operating_system(flow), named);
    emit_assignments(flow, (Step){.kind = STEP_ACTION, .flags = effect->flags, .operand = found},
                     &effect->writes);
    return NULL;
}

/* The functions that give a file, or a pointer to one. */
static const Expr *standard_file(Flow *flow, const Effect *effect) {
    const Expr *file = no_value(flow);
    if (is_among(effect->name, "standard_input current_input"))
        file = blend(flow, address_of(flow, standard_input(flow)), current_input(flow));
    else if (is_among(effect->name, "current_output"))
        file = current_output(flow);
    if (visible_kind(effect->call->target->type) != TYPE_ACCESS || reads_nothing(file))
        return file;
    const Expr *holder = new_heap_object(flow, effect->name, NO_SPAN);
    update(flow, variable_expr(flow, holder->id, true), file);
    return holder;
}

static bool is_standard_output(const Flow *flow, const Node *file) {
    return file && file->reading == READ_CALL && file->entity && file->entity->is_predefined &&
           is_among(symbol_text(flow->symbols, file->entity->name), outputs);
}

static const Expr *use_file(Flow *flow, Effect *effect) {
    const Expr *file = as_operand(flow, argument_at(effect, 0));
    if (is_among(effect->name, "stream"))
        return blend(flow, file, NULL);
    if (is_among(effect->name, "set_input set_output set_error")) {
        bool is_input = is_among(effect->name, "set_input");
        update(flow, is_input ? current_input(flow) : current_output(flow), file);
        if (!is_input) {
            note_fact(flow, FACT_REDIRECTS_OUTPUT);
            flow->redirected_output = current_output(flow);
        }
        return NULL;
    }
    for (uint32_t i = 1; i < effect->call->count; i++)
        read_argument(flow, effect, i);
    if (is_standard_output(flow, effect->call->arguments[0].node)) {
        effect->flags = 0;
        return finish_effect(flow, effect, take_inputs(flow, effect));
    }
    bool is_closer = is_among(effect->name, closers);
    exprs_add(&effect->inputs, contents(flow, file));
    if (is_among(effect->name, "reset"))
        exprs_add(&effect->inputs, operating_system(flow));
    const Expr *value = summary(flow, take_inputs(flow, effect), NULL);
    if (is_closer || is_among(effect->name, writers) || is_among(effect->name, readers))
        change(effect, contents(flow, file), value);
    if (is_closer)
        change(effect, operating_system(flow), value);
    return finish_effect(flow, effect, blend(flow, value, is_closer ? file : NULL));
}

static const Expr *use_default_file(Flow *flow, Effect *effect) {
    read_arguments(flow, effect);
    if (is_among(effect->name, writers)) {
        effect->flags = 0;
        finish_effect(flow, effect, take_inputs(flow, effect));
        PUSH(&flow->default_outputs, flow->program->steps.count - 1);
        return NULL;
    }
    const Expr *redirected = contents(flow, current_input(flow));
    exprs_add(&effect->inputs, standard_input(flow));
    exprs_add(&effect->inputs, redirected);
    const Expr *value = take_inputs(flow, effect);
    if (is_among(effect->name, readers)) {
        change(effect, standard_input(flow), value);
        change(effect, redirected, value);
    }
    return finish_effect(flow, effect, value);
}

const Expr *describe_file(Flow *flow, Effect *effect) {
    const Invocation *call = effect->call;
    const Entity *first = call->count ? formal_at(effect, 0) : NULL;
    if (is_among(effect->name, outputs) ||
        is_among(effect->name, "standard_input current_input current_output"))
        return standard_file(flow, effect);
    if (first && is_library_type(flow, first->type, "file_type"))
        return is_among(effect->name, openers) ? open_file(flow, effect) : use_file(flow, effect);
    bool is_on_string = first && visible_kind(first->type) == TYPE_ARRAY &&
                        (has_name(flow, first, "to") || has_name(flow, first, "from"));
    bool is_on_file = is_among(effect->name, writers) || is_among(effect->name, readers) ||
                      is_among(effect->name, queries);
    return is_on_file && !is_on_string ? use_default_file(flow, effect)
                                       : describe_value(flow, effect);
}

void redirect_output(Flow *flow) {
    FOR_EACH (uint32_t, id, flow->default_outputs)
        if (flow->redirected_output && !step_at(flow, *id)->assignments.count)
            add_late_update(flow, *id, contents(flow, flow->redirected_output),
                            step_at(flow, *id)->operand);
    flow->default_outputs.count = 0;
}
