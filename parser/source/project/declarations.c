/* Reads a project file and carries out each declaration as it goes: the language has no loops, and
 * nothing is used before it is declared. */
#include "parser/source/project/reader.h"

#include <string.h>

static void read_declarations(Reader *reader);

static void declare(Reader *reader, BindingKind kind, const char *name, const char *index,
                    Value value) {
    Key key = {kind, reader->package, name, index};
    if (!reader->is_skipping)
        gpr_bind(reader->tree, reader->project, key, value);
    /* A variable exists even if it is only declared in an alternative that is not chosen. */
    else if (kind == BOUND_VARIABLE && !gpr_find(reader->tree, reader->project, key))
        gpr_bind(reader->tree, reader->project, key, (Value){.is_list = value.is_list});
}

/* `for Body use Other.Naming'Body;` takes the value at every index. */
static void copy_indexed_values(Reader *reader, const char *name) {
    const ProjectFile *from = reader->last_reference.project;
    Key wanted = reader->last_reference.key;
    for (uint32_t i = 0, count = from->bindings.count; i < count; i++) {
        Binding binding = from->bindings.items[i];
        if (*binding.key.index && strcmp(binding.key.package, wanted.package) == 0 &&
            strcmp(binding.key.name, wanted.name) == 0)
            declare(reader, BOUND_ATTRIBUTE, name, binding.key.index, binding.value);
    }
}

static void read_attribute(Reader *reader) {
    const char *name = gpr_read_attribute_name(reader), *index = gpr_read_index(reader);
    gpr_expect(reader, "use");
    reader->last_reference.project = NULL;
    declare(reader, BOUND_ATTRIBUTE, name, index, gpr_read_expression(reader));
    gpr_skip_unit_number(reader);
    if (!*index && reader->last_reference.project && !*reader->last_reference.key.index)
        copy_indexed_values(reader, name);
}

static void read_type(Reader *reader) {
    Item name = gpr_expect_name(reader);
    gpr_expect(reader, "is");
    declare(reader, BOUND_TYPE, name.text, "", gpr_read_expression(reader));
}

static void check_member(Reader *reader, Item variable, const char *text, Value type) {
    const char *members = "";
    FOR_EACH (const Item, member, type) {
        if (strcmp(member->text, text) == 0)
            return;
        members = arena_format(reader->tree->arena, "%s%s\"%s\"", members, *members ? ", " : "",
                               member->text);
    }
    if (type.count && !reader->is_skipping)
        project_error(reader->tree, variable.span, "the value \"%s\" is not one of %s", text,
                      members);
}

static void read_variable(Reader *reader) {
    Item name = gpr_expect_name(reader);
    Value type = {0};
    if (gpr_accept(reader, ":"))
        type = gpr_named_value(reader, BOUND_TYPE, gpr_expect_name(reader));
    gpr_expect(reader, ":=");
    Value value = gpr_read_expression(reader);
    check_member(reader, name, gpr_text(value), type);
    declare(reader, BOUND_VARIABLE, name.text, "", value);
}

static bool read_choices(Reader *reader, const char *selector) {
    bool matches = false;
    do {
        if (gpr_accept(reader, "others") || strcmp(gpr_expect_string(reader).text, selector) == 0)
            matches = true;
    } while (gpr_accept(reader, "|"));
    gpr_expect(reader, "=>");
    return matches;
}

static void read_case(Reader *reader) {
    const char *selector = gpr_text(gpr_read_expression(reader));
    bool was_skipping = reader->is_skipping, is_decided = was_skipping;
    gpr_expect(reader, "is");
    while (gpr_accept(reader, "when")) {
        reader->is_skipping = !read_choices(reader, selector) || is_decided;
        is_decided |= !reader->is_skipping;
        read_declarations(reader);
    }
    reader->is_skipping = was_skipping;
    gpr_expect(reader, "end");
    gpr_expect(reader, "case");
}

static void read_original_package(Reader *reader) {
    Item name = gpr_expect_name(reader);
    const char *package = name.text;
    const ProjectFile *project = gpr_named_project(reader, &package);
    if (project)
        gpr_copy_package(reader->tree, reader->project, project, reader->package);
    else
        gpr_unknown_name(reader, name);
}

static void read_body(Reader *reader, const char *name) {
    gpr_expect(reader, "is");
    read_declarations(reader);
    gpr_expect(reader, "end");
    gpr_expect(reader, name);
}

static void read_package(Reader *reader) {
    reader->package = gpr_expect_name(reader).text;
    declare(reader, BOUND_PACKAGE, "", "", (Value){0});
    bool is_renaming = gpr_accept(reader, "renames");
    if (is_renaming || gpr_accept(reader, "extends"))
        read_original_package(reader);
    if (!is_renaming)
        read_body(reader, reader->package);
    reader->package = "";
}

static void read_declarations(Reader *reader) {
    gpr_nest(reader);
    while (reader->token != GPR_END && !gpr_at(reader, "end") && !gpr_at(reader, "when")) {
        if (gpr_accept(reader, "for"))
            read_attribute(reader);
        else if (gpr_accept(reader, "type"))
            read_type(reader);
        else if (gpr_accept(reader, "case"))
            read_case(reader);
        else if (!reader->package[0] && gpr_accept(reader, "package"))
            read_package(reader);
        else if (!gpr_accept(reader, "null"))
            read_variable(reader);
        gpr_expect(reader, ";");
    }
    reader->depth--;
}

static void read_context(Reader *reader) {
    while (gpr_at(reader, "with") || gpr_at(reader, "limited")) {
        bool is_limited = gpr_accept(reader, "limited");
        gpr_expect(reader, "with");
        do {
            Item path = gpr_expect_string(reader);
            if (is_limited)
                PUSH(&reader->tree->limited_imports, (LimitedImport){reader->project, path});
            else
                add_import(reader->tree, reader->project, path);
        } while (gpr_accept(reader, ","));
        gpr_expect(reader, ";");
    }
}

static void read_extension(Reader *reader) {
    gpr_accept(reader, "all");
    Item path = gpr_expect_string(reader);
    ProjectFile *extended = import_project(reader->tree, reader->project->folder, path);
    if (!extended) {
        project_error(reader->tree, path.span, "cannot find the project \"%s\"", path.text);
        return;
    }
    reader->project->extended = extended;
    extended->extender = reader->project;
}

static void read_header(Reader *reader) {
    ProjectFile *project = reader->project;
    project->is_abstract = gpr_accept(reader, "abstract");
    project->is_aggregate = gpr_accept(reader, "aggregate");
    if (!gpr_accept(reader, "library") && !gpr_accept(reader, "standard"))
        gpr_accept(reader, "configuration");
    gpr_expect(reader, "project");
    project->name = gpr_expect_name(reader).text;
    if (gpr_accept(reader, "extends"))
        read_extension(reader);
}

/* Packages are inherited whole; of the project's own attributes, only these two matter here. */
static void inherit(ProjectTree *tree, ProjectFile *project) {
    FOR_EACH (Binding, binding, project->extended->bindings) {
        Key key = binding->key;
        if (gpr_find(tree, project, key))
            continue;
        if (key.kind == BOUND_PACKAGE)
            gpr_copy_package(tree, project, project->extended, key.package);
        else if (key.kind == BOUND_ATTRIBUTE && !key.package[0] &&
                 (strcmp(key.name, "main") == 0 || strcmp(key.name, "languages") == 0))
            gpr_bind(tree, project, key, binding->value);
    }
}

void evaluate_project(ProjectTree *tree, ProjectFile *project, FileId file) {
    Reader reader = {.tree = tree,
                     .project = project,
                     .source = tree->sources->files.items[file].text,
                     .span.file = file,
                     .package = ""};
    gpr_advance(&reader);
    read_context(&reader);
    read_header(&reader);
    read_body(&reader, project->name);
    gpr_expect(&reader, ";");
    if (reader.token != GPR_END)
        gpr_syntax_error(&reader, "the end of the file");
    if (project->extended)
        inherit(tree, project);
}
