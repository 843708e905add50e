#include "export/chain.h"

#include "export/edge_style.h"
#include "export/json.h"
#include "export/visible.h"

static Span span_of(const Net *net, const ChainLink *link) {
    return net_program(net)->statements.items[link->statement].span;
}

void print_chain_text(FILE *out, const Net *net, const Chain *chain, const char *node,
                      const char *on) {
    const Sources *sources = net_program(net)->sources;
    Arena arena = {0};
    if (!chain->count)
        fprintf(out, "%s does not depend on %s\n", visible_text(node, NONE, &arena),
                visible_text(on, NONE, &arena));
    FOR_EACH (const ChainLink, link, *chain) {
        if (link != chain->items) {
            fprintf(out, "    | %s", edge_styles[link->kind].name);
            if (link->place != NONE)
                fprintf(out, " %s",
                        visible_text(net_place_name(net, link->place, &arena), NONE, &arena));
            fputc('\n', out);
        }
        Span span = span_of(net, link);
        fprintf(out, "%s:%u: %s\n", visible_text(source_path(sources, span.file), NONE, &arena),
                span_line(sources, span), visible_span(sources, span, NONE, &arena));
    }
    arena_free(&arena);
}

void print_chain_json(FILE *out, const Net *net, const Chain *chain) {
    Arena arena = {0};
    JsonWriter writer = document_begin(out, "tdn-why");
    document_field(&writer, "depends", json_boolean(chain->count));
    document_list_begin(&writer, "steps");
    FOR_EACH (const ChainLink, link, *chain) {
        json_t *step = excerpt_json(net_program(net)->sources, span_of(net, link));
        json_object_set_new(step, "kind",
                            link == chain->items ? json_null()
                                                 : json_string(edge_styles[link->kind].name));
        json_object_set_new(step, "variable",
                            link->place == NONE
                                ? json_null()
                                : text_json(net_place_name(net, link->place, &arena)));
        document_item(&writer, step);
    }
    document_list_end(&writer);
    document_end(&writer);
    arena_free(&arena);
}
