/* Reads a project file and carries out each declaration as it goes: the language has no loops, and
 * nothing is used before it is declared. */
#include "parser/source/project/reader.h"

#include <string.h>

static void read_declarations(Reader *reader);

static void declare(Reader *reader, BindingKind kind, const char *name, const char *index,
                    Value value) {
    Key key = {kind, reader->package, name, index};
    if (!reader->is_skipping)
        bind_value(reader->tree, reader->project, key, value);
    /* A variable exists even if it is only declared in an alternative that is not chosen. */
    else if (kind == BOUND_VARIABLE && !find_value(reader->tree, reader->project, key))
        bind_value(reader->tree, reader->project, key, (Value){.is_list = value.is_list});
}

static void read_attribute(Reader *reader) {
    const char *name = read_attribute_name(reader), *index = read_index(reader);
    expect_token(reader, "use");
    declare(reader, BOUND_ATTRIBUTE, name, index, read_expression(reader));
    if (accept_token(reader, "at"))
        next_token(reader);
}

static void read_type(Reader *reader) {
    Item name = expect_name(reader);
    expect_token(reader, "is");
    declare(reader, BOUND_TYPE, name.text, "", read_expression(reader));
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
    Item name = expect_name(reader);
    Value type = {0};
    if (accept_token(reader, ":"))
        type = named_value(reader, BOUND_TYPE, expect_name(reader));
    expect_token(reader, ":=");
    Value value = read_expression(reader);
    check_member(reader, name, value_text(value), type);
    declare(reader, BOUND_VARIABLE, name.text, "", value);
}

static bool read_choices(Reader *reader, const char *selector) {
    bool matches = false;
    do {
        if (accept_token(reader, "others") || strcmp(expect_string(reader).text, selector) == 0)
            matches = true;
    } while (accept_token(reader, "|"));
    expect_token(reader, "=>");
    return matches;
}

static void read_case(Reader *reader) {
    const char *selector = value_text(read_expression(reader));
    bool was_skipping = reader->is_skipping, is_decided = was_skipping;
    expect_token(reader, "is");
    while (accept_token(reader, "when")) {
        reader->is_skipping = !read_choices(reader, selector) || is_decided;
        is_decided |= !reader->is_skipping;
        read_declarations(reader);
    }
    reader->is_skipping = was_skipping;
    expect_token(reader, "end");
    expect_token(reader, "case");
}

static void read_original_package(Reader *reader) {
    Item name = expect_name(reader);
    const char *package = name.text;
    const ProjectFile *project = named_project(reader, &package);
    if (project)
        copy_package(reader->tree, reader->project, project, reader->package);
    else
        unknown_name(reader, name);
}

static void read_body(Reader *reader, const char *name) {
    expect_token(reader, "is");
    read_declarations(reader);
    expect_token(reader, "end");
    expect_token(reader, name);
}

static void read_package(Reader *reader) {
    reader->package = expect_name(reader).text;
    declare(reader, BOUND_PACKAGE, "", "", (Value){0});
    bool is_renaming = accept_token(reader, "renames");
    if (is_renaming || accept_token(reader, "extends"))
        read_original_package(reader);
    if (!is_renaming)
        read_body(reader, reader->package);
    reader->package = "";
}

static void read_declarations(Reader *reader) {
    nest(reader);
    while (reader->token != GPR_END && !at_token(reader, "end") && !at_token(reader, "when")) {
        if (accept_token(reader, "for"))
            read_attribute(reader);
        else if (accept_token(reader, "type"))
            read_type(reader);
        else if (accept_token(reader, "case"))
            read_case(reader);
        else if (!reader->package[0] && accept_token(reader, "package"))
            read_package(reader);
        else if (!accept_token(reader, "null"))
            read_variable(reader);
        expect_token(reader, ";");
    }
    reader->depth--;
}

static void read_context(Reader *reader) {
    while (at_token(reader, "with") || at_token(reader, "limited")) {
        bool is_limited = accept_token(reader, "limited");
        expect_token(reader, "with");
        do {
            Item path = expect_string(reader);
            if (is_limited)
                PUSH(&reader->tree->limited_imports, (LimitedImport){reader->project, path});
            else
                add_import(reader->tree, reader->project, path);
        } while (accept_token(reader, ","));
        expect_token(reader, ";");
    }
}

static void read_extension(Reader *reader) {
    accept_token(reader, "all");
    Item path = expect_string(reader);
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
    project->is_abstract = accept_token(reader, "abstract");
    project->is_aggregate = accept_token(reader, "aggregate");
    if (!accept_token(reader, "library") && !accept_token(reader, "standard"))
        accept_token(reader, "configuration");
    expect_token(reader, "project");
    project->name = expect_name(reader).text;
    if (accept_token(reader, "extends"))
        read_extension(reader);
}

/* Packages are inherited whole; of the project's own attributes, only these two matter here. */
static void inherit(ProjectTree *tree, ProjectFile *project) {
    FOR_EACH (Binding, binding, project->extended->bindings) {
        Key key = binding->key;
        if (find_value(tree, project, key))
            continue;
        if (key.kind == BOUND_PACKAGE)
            copy_package(tree, project, project->extended, key.package);
        else if (key.kind == BOUND_ATTRIBUTE && !key.package[0] &&
                 (strcmp(key.name, "main") == 0 || strcmp(key.name, "languages") == 0))
            bind_value(tree, project, key, binding->value);
    }
}

void evaluate_project(ProjectTree *tree, ProjectFile *project, FileId file) {
    Reader reader = {.tree = tree,
                     .project = project,
                     .source = tree->sources->files.items[file].text,
                     .span.file = file,
                     .package = ""};
    next_token(&reader);
    read_context(&reader);
    read_header(&reader);
    read_body(&reader, project->name);
    expect_token(&reader, ";");
    if (reader.token != GPR_END)
        syntax_error(&reader, "the end of the file");
    if (project->extended)
        inherit(tree, project);
}
