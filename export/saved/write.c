/* Writes a saved net. Tasks, nodes and edges are numbered as in the JSON of the net. */
#include "export/saved/saved.h"

#include "export/net_view.h"
#include "export/saved/xml_writer.h"
#include "export/visible.h"
#include "export/xref.h"

#include <string.h>

/* Parsers refuse very long attributes, and the whole text is in the sources. */
enum { LONGEST_TEXT = 4096 };

static const char *const entity_words[] = {
    [ENTITY_UNKNOWN] = "unknown",     [ENTITY_VARIABLE] = "variable",
    [ENTITY_CONSTANT] = "constant",   [ENTITY_NUMBER] = "number",
    [ENTITY_PARAMETER] = "parameter", [ENTITY_LOOP_PARAMETER] = "loop-parameter",
    [ENTITY_RENAMING] = "renaming",   [ENTITY_COMPONENT] = "component",
    [ENTITY_LITERAL] = "literal",     [ENTITY_DISCRIMINANT] = "discriminant",
    [ENTITY_FUNCTION] = "function",   [ENTITY_PROCEDURE] = "procedure",
    [ENTITY_ENTRY] = "entry",         [ENTITY_TYPE] = "type",
    [ENTITY_PACKAGE] = "package",     [ENTITY_EXCEPTION] = "exception",
    [ENTITY_LABEL] = "label",         [ENTITY_BLOCK] = "block",
};

static void write_name(XmlWriter *xml, const char *attribute, const char *name) {
    Arena arena = {0};
    xml_attribute(xml, attribute, visible_text(name, LONGEST_TEXT, &arena));
    arena_free(&arena);
}

static void write_excerpt(XmlWriter *xml, const char *attribute, const Sources *sources,
                          Span span) {
    Arena arena = {0};
    xml_attribute(xml, attribute, visible_span(sources, span, LONGEST_TEXT, &arena));
    arena_free(&arena);
}

static void write_place(XmlWriter *xml, const Sources *sources, Span span) {
    Position at = span_position(sources, span);
    xml_number(xml, "source", span.file);
    xml_number(xml, "line", at.line);
    xml_number(xml, "column", at.column);
}

static void end_section(XmlWriter *xml) {
    xml_seal(xml);
    xml_end(xml);
}

/* ---- The program: what tdn reads back ---- */

static void write_source(XmlWriter *xml, uint32_t id, const SnapshotFile *file) {
    xml_begin(xml, "source");
    xml_number(xml, "id", id);
    xml_attribute(xml, "role", file_role_words[file->role]);
    xml_flag(xml, "on-demand", file->is_on_demand);
    const char *charset = file->encoding.charset.name;
    bool is_latin1 = strcmp(charset, CHARSET_LATIN1) == 0;
    xml_flag(xml, "latin-1", is_latin1);
    if (charset[0] && !is_latin1)
        xml_attribute(xml, "encoding", charset);
    xml_flag(xml, "byte-order-mark", file->encoding.has_mark);
    xml_flag(xml, "crlf", file->encoding.has_returns);
    xml_begin(xml, "path");
    xml_text(xml, file->path, strlen(file->path));
    xml_end(xml);
    xml_begin(xml, "text");
    xml_text(xml, file->text.text, file->text.length);
    xml_end(xml);
    end_section(xml);
}

static void write_unit(XmlWriter *xml, uint32_t id, const SnapshotUnit *unit) {
    xml_begin(xml, "unit");
    xml_number(xml, "id", id);
    xml_attribute(xml, "name", unit->name);
    xml_attribute(xml, "part", part_words[unit->part]);
    xml_attribute(xml, "role", origin_words[unit->origin]);
    xml_number(xml, "source", unit->file);
    xml_number(xml, "ordinal", unit->ordinal);
    xml_flag(xml, "incidental", unit->is_incidental);
    xml_end(xml);
}

static void write_choice(XmlWriter *xml, const char *name, uint32_t unit) {
    xml_begin(xml, name);
    xml_number(xml, "unit", unit);
    xml_end(xml);
}

static void write_remark(XmlWriter *xml, const Remark *remark) {
    xml_begin(xml, "message");
    xml_attribute(xml, "severity", severity_names[remark->severity]);
    xml_number(xml, "with", remark->file);
    xml_number(xml, "source", remark->span.file);
    xml_number(xml, "offset", remark->span.file == NONE ? NONE : remark->span.begin);
    xml_text(xml, remark->text, strlen(remark->text));
    xml_end(xml);
}

static void write_program(XmlWriter *xml, const Library *library) {
    Snapshot snapshot = library_snapshot(library);
    xml_begin(xml, "program");
    xml_number(xml, "standard", snapshot.standard ? snapshot.standard : NONE);
    xml_begin(xml, "name");
    xml_text(xml, snapshot.name, strlen(snapshot.name));
    xml_end(xml);
    for (uint32_t id = 0; id < snapshot.files.count; id++)
        write_source(xml, id, &snapshot.files.items[id]);
    for (uint32_t id = 0; id < snapshot.units.count; id++)
        write_unit(xml, id, &snapshot.units.items[id]);
    if (snapshot.main != NONE)
        write_choice(xml, "main", snapshot.main);
    FOR_EACH (const uint32_t, unit, snapshot.rival_mains)
        write_choice(xml, "candidate", *unit);
    FOR_EACH (const Remark, remark, snapshot.remarks)
        write_remark(xml, remark);
    end_section(xml);
    snapshot_free(&snapshot);
}

/* ---- The net ---- */

static void write_tasks(XmlWriter *xml, const Sections *sections) {
    xml_begin(xml, "tasks");
    for (TaskId id = 0; id < sections->task_count; id++) {
        const Task *task = net_task(sections->net, id);
        xml_begin(xml, "task");
        xml_number(xml, "id", id);
        write_name(xml, "name", section_body(sections, id)->name);
        xml_number(xml, "parent", task->parent);
        xml_flag(xml, "many", task->is_many);
        xml_end(xml);
    }
    end_section(xml);
}

static void write_runners(XmlWriter *xml, IdList tasks) {
    Arena arena = {0};
    char *list = ARENA_ARRAY(&arena, char, tasks.count * sizeof " 4294967295" + 1), *end = list;
    FOR_EACH (const uint32_t, task, tasks)
        end += sprintf(end, "%s%u", end == list ? "" : " ", *task);
    xml_attribute(xml, "tasks", list);
    arena_free(&arena);
}

static void write_nodes(XmlWriter *xml, const Sections *sections) {
    const Program *program = sections->program;
    xml_begin(xml, "nodes");
    for (uint32_t id = 0; id < program->statements.count; id++) {
        const Statement *statement = &program->statements.items[sections->listing[id]];
        xml_begin(xml, "node");
        xml_number(xml, "id", id);
        xml_attribute(xml, "kind", statement_kind_name(statement->kind));
        write_place(xml, program->sources, statement->span);
        write_name(xml, "body", program->bodies.items[statement->body].name);
        write_runners(xml, net_tasks_of(sections->net, statement->body));
        if (statement->label)
            write_name(xml, "text", statement->label);
        else
            write_excerpt(xml, "text", program->sources, statement->span);
        xml_end(xml);
    }
    end_section(xml);
}

static void write_edges(XmlWriter *xml, NetView *view, FILE *out) {
    const Sections *sections = &view->sections;
    xml_begin(xml, "edges");
    for (uint32_t id = 0; id < sections->program->statements.count && !ferror(out); id++) {
        const ViewLinks *links = view_links(view, sections->listing[id]);
        FOR_EACH (const ViewLink, link, *links) {
            xml_begin(xml, "edge");
            xml_number(xml, "node", id);
            xml_number(xml, "on", sections->position_of[link->to]);
            xml_attribute(xml, "kind", edge_styles[link->kind].name);
            xml_end(xml);
        }
    }
    end_section(xml);
}

/* ---- Names ---- */

/* The entities that the inputs declare or name. Those of a generic and its instances are one. */
typedef struct {
    VECTOR(const Entity *) list;
    Map ids; /* by position */
} Declarations;

static uint32_t declaration_at(const Declarations *declarations, Span span) {
    return span.file == NONE ? NONE : map_get(&declarations->ids, pair_key(span.file, span.begin));
}

static void declare(Declarations *declarations, const Entity *entity) {
    Span span = entity->span;
    if (span.file != NONE && declaration_at(declarations, span) == NONE) {
        map_put(&declarations->ids, pair_key(span.file, span.begin), declarations->list.count);
        PUSH(&declarations->list, entity);
    }
}

static bool declare_if_defining(Node *node, void *declarations) {
    const Entity *entity = node->entity;
    if (entity && node->kind <= NODE_CHARACTER_LITERAL && entity->span.file == node->span.file &&
        entity->span.begin == node->span.begin)
        declare(declarations, entity);
    return true;
}

static void write_declarations(XmlWriter *xml, const Sources *sources,
                               const Declarations *declarations) {
    xml_begin(xml, "declarations");
    for (uint32_t id = 0; id < declarations->list.count; id++) {
        const Entity *entity = declarations->list.items[id], *scope = entity->scope;
        while (scope && !scope->name)
            scope = scope->scope;
        xml_begin(xml, "declaration");
        xml_number(xml, "id", id);
        xml_attribute(xml, "kind", entity_words[entity->kind]);
        write_excerpt(xml, "name", sources, entity->span);
        write_place(xml, sources, entity->span);
        xml_number(xml, "in", scope ? declaration_at(declarations, scope->span) : NONE);
        xml_end(xml);
    }
    end_section(xml);
}

static void write_names(XmlWriter *xml, const Sources *sources, UnitList inputs,
                        const Resolution *names) {
    References references = program_references(names);
    Declarations declarations = {0};
    for (uint32_t i = 0; i < inputs.count; i++)
        tree_walk(inputs.items[i]->tree, declare_if_defining, &declarations);
    FOR_EACH (const Reference, reference, references)
        declare(&declarations, reference->entity);
    write_declarations(xml, sources, &declarations);

    xml_begin(xml, "references");
    FOR_EACH (const Reference, reference, references) {
        xml_begin(xml, "reference");
        write_place(xml, sources, reference->span);
        xml_attribute(xml, "role", role_names[reference->role]);
        xml_number(xml, "declaration", declaration_at(&declarations, reference->declaration));
        xml_end(xml);
    }
    end_section(xml);
    VECTOR_FREE(&references);
    VECTOR_FREE(&declarations.list);
    map_free(&declarations.ids);
}

void write_saved_net(FILE *out, Net *net, const Library *library, const Resolution *names) {
    NetView view = view_of(net, (ViewOptions){.stage = STAGE_NET, .edges = ALL_EDGE_KINDS});
    XmlWriter xml = xml_begin_document(out);
    xml_begin(&xml, "tdn-net");
    xml_number(&xml, "version", SAVED_VERSION);
    write_program(&xml, library);
    write_tasks(&xml, &view.sections);
    write_nodes(&xml, &view.sections);
    write_edges(&xml, &view, out);
    write_names(&xml, net_program(net)->sources, library_inputs(library), names);
    end_section(&xml);
    xml_end_document(&xml);
    view_free(&view);
}
