/* Reads and evaluates the expressions of a project file: strings, lists, references, functions. */
#include "parser/source/project/reader.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

/* Each `A := A & A` doubles a value. */
enum { MAX_MEGABYTES = 128 };

typedef VECTOR(Item) Items;

typedef struct {
    Span span;
    Value first, second;
    bool has_second;
} Call;

static const struct {
    const char *old, *present;
} attribute_synonyms[] = {
    {"specification", "spec"},
    {"implementation", "body"},
    {"specification_suffix", "spec_suffix"},
    {"implementation_suffix", "body_suffix"},
    {"locally_removed_files", "excluded_source_files"},
};

static void append_items(Items *items, Value value) {
    FOR_EACH (const Item, item, value)
        PUSH(items, *item);
}

/* Frees the vector. */
static Value list_value(Reader *reader, Items *items) {
    Value value = {.count = items->count, .is_list = true};
    if (items->count)
        value.items = arena_copy(reader->tree->arena, items->items, items->count * sizeof(Item));
    VECTOR_FREE(items);
    return value;
}

/* An empty variable of the environment is as none, and only the outermost aggregate sets values. */
static const char *external_text(ProjectTree *tree, const char *name) {
    size_t length = strlen(name);
    for (uint32_t i = tree->externals.count; i-- > 0;) {
        const char *setting = tree->externals.items[i];
        if (strncmp(setting, name, length) == 0 && setting[length] == '=')
            return setting + length + 1;
    }
    const char *variable = getenv(name);
    if (variable && *variable)
        return variable;
    const Value *set =
        gpr_find(tree, tree->files.items[0], (Key){BOUND_ATTRIBUTE, "", "external", name});
    return set ? gpr_text(*set) : NULL;
}

static Value call_external(Reader *reader, Call call) {
    const char *name = gpr_text(call.first), *text = external_text(reader->tree, name);
    if (text)
        return gpr_string(reader->tree->arena, text, call.span);
    if (!call.has_second && !reader->is_skipping)
        project_error(reader->tree, call.span, "%s has no value; give one with -X %s=VALUE", name,
                      name);
    return call.second;
}

static Value split(Reader *reader, const char *text, Call call, bool keeps_empty) {
    const char *separator = gpr_text(call.second);
    Items items = {0};
    for (const char *at = text; *at;) {
        const char *end = *separator ? strstr(at, separator) : NULL;
        size_t length = end ? (size_t)(end - at) : strlen(at);
        if (length || (keeps_empty && at != text))
            PUSH(&items, (Item){arena_string(reader->tree->arena, at, length), call.span});
        at += length + (end ? strlen(separator) : 0);
    }
    return list_value(reader, &items);
}

static Value call_split(Reader *reader, Call call) {
    return split(reader, gpr_text(call.first), call, false);
}

static Value call_external_as_list(Reader *reader, Call call) {
    const char *text = external_text(reader->tree, gpr_text(call.first));
    return split(reader, text && *gpr_text(call.second) ? text : "", call, true);
}

static Value change_case(Reader *reader, Value value, int (*change)(int)) {
    Items items = {0};
    FOR_EACH (const Item, item, value) {
        char *text = arena_string(reader->tree->arena, item->text, strlen(item->text));
        for (char *at = text; *at; at++)
            *at = (char)change((uint8_t)*at);
        PUSH(&items, (Item){text, item->span});
    }
    Value changed = list_value(reader, &items);
    changed.is_list = value.is_list;
    return changed;
}

static Value call_lower(Reader *reader, Call call) {
    return change_case(reader, call.first, tolower);
}

static Value call_upper(Reader *reader, Call call) {
    return change_case(reader, call.first, toupper);
}

static const struct {
    const char *name;
    Value (*evaluate)(Reader *reader, Call call);
} functions[] = {
    {"external", call_external}, {"external_as_list", call_external_as_list},
    {"split", call_split},       {"lower", call_lower},
    {"upper", call_upper},
};

static Value read_call(Reader *reader, Item name) {
    Call call = {.span = name.span, .first = gpr_read_expression(reader)};
    call.has_second = gpr_accept(reader, ",");
    if (call.has_second)
        call.second = gpr_read_expression(reader);
    gpr_expect(reader, ")");
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcmp(functions[i].name, name.text) == 0)
            return functions[i].evaluate(reader, call);
    gpr_unknown_name(reader, name);
    return (Value){0};
}

/* Keeps in `*best` the project whose name is the longest head of `name`. */
static void match_project(const ProjectFile *project, const char *name, const ProjectFile **best) {
    for (; project; project = project->extended) {
        size_t length = strlen(project->name);
        if (strncmp(name, project->name, length) == 0 && (!name[length] || name[length] == '.') &&
            (!*best || length > strlen((*best)->name)))
            *best = project;
    }
}

const ProjectFile *gpr_named_project(const Reader *reader, const char **name) {
    const ProjectFile *best = NULL;
    match_project(reader->project, *name, &best);
    for (uint32_t i = 0; i < reader->project->imports.count; i++)
        match_project(reader->project->imports.items[i], *name, &best);
    if (best) {
        *name += strlen(best->name);
        *name += **name == '.';
    }
    return best;
}

void gpr_unknown_name(Reader *reader, Item name) {
    bool is_for_a_tool = reader->package[0] && strcmp(reader->package, "naming") != 0;
    Text spelling = span_text(reader->tree->sources, name.span);
    if (!reader->is_skipping && !(is_for_a_tool && reader->project->lacks_import))
        project_error(reader->tree, name.span, "%.*s is not declared", (int)spelling.length,
                      spelling.text);
}

/* `name` is Name or Package.Name. */
static const Value *value_in(ProjectTree *tree, const ProjectFile *project, BindingKind kind,
                             const char *package, const char *name) {
    const char *dot = strchr(name, '.');
    Key key = {kind, dot ? arena_string(tree->arena, name, (size_t)(dot - name)) : package,
               dot ? dot + 1 : name, ""};
    const Value *value = NULL;
    for (; project && !value; project = project->extended)
        value = gpr_find(tree, project, key);
    return value;
}

Value gpr_named_value(Reader *reader, BindingKind kind, Item name) {
    ProjectTree *tree = reader->tree;
    const Value *value = value_in(tree, reader->project, kind, reader->package, name.text);
    if (!value)
        value = value_in(tree, reader->project, kind, "", name.text);
    const char *rest = name.text;
    if (!value) {
        const ProjectFile *project = gpr_named_project(reader, &rest);
        value = value_in(tree, project, kind, "", rest);
    }
    /* A child project sees the declarations of its parent. */
    const char *dot = strrchr(reader->project->name, '.');
    if (!value && dot) {
        rest =
            arena_string(tree->arena, reader->project->name, (size_t)(dot - reader->project->name));
        value = value_in(tree, gpr_named_project(reader, &rest), kind, "", name.text);
    }
    if (!value)
        gpr_unknown_name(reader, name);
    return value ? *value : (Value){0};
}

const char *gpr_read_attribute_name(Reader *reader) {
    const char *name = gpr_expect_name(reader).text;
    for (size_t i = 0; i < COUNT_OF(attribute_synonyms); i++)
        if (strcmp(attribute_synonyms[i].old, name) == 0)
            return attribute_synonyms[i].present;
    return name;
}

void gpr_skip_unit_number(Reader *reader) {
    if (gpr_accept(reader, "at"))
        gpr_advance(reader);
}

const char *gpr_read_index(Reader *reader) {
    if (!gpr_accept(reader, "("))
        return "";
    const char *index = gpr_accept(reader, "others") ? "others" : gpr_expect_string(reader).text;
    gpr_skip_unit_number(reader);
    gpr_expect(reader, ")");
    return index;
}

static Value read_attribute_reference(Reader *reader, Item prefix) {
    const char *package = strcmp(prefix.text, "project") == 0 ? "" : prefix.text;
    const ProjectFile *project = gpr_named_project(reader, &package);
    const char *name = gpr_read_attribute_name(reader), *index = gpr_read_index(reader);
    if (!project) {
        project = reader->project;
        if (*package && !value_in(reader->tree, project, BOUND_PACKAGE, package, ""))
            gpr_unknown_name(reader, prefix);
    }
    /* A package that is not declared is inherited. */
    while (*package && project->extended &&
           !gpr_find(reader->tree, project, (Key){BOUND_PACKAGE, package, "", ""}))
        project = project->extended;
    reader->last_reference.project = project;
    reader->last_reference.key = (Key){BOUND_ATTRIBUTE, package, name, index};
    return gpr_attribute(reader->tree, project, package, name, index);
}

static Value read_list(Reader *reader) {
    Items items = {0};
    if (!gpr_at(reader, ")")) {
        do {
            append_items(&items, gpr_read_expression(reader));
            gpr_skip_unit_number(reader);
        } while (gpr_accept(reader, ","));
    }
    gpr_expect(reader, ")");
    return list_value(reader, &items);
}

static Value read_term(Reader *reader) {
    if (reader->tree->arena->total >> 20 >= MAX_MEGABYTES) {
        project_error(reader->tree, reader->span,
                      "the values of the project are too large: the limit is %d MB", MAX_MEGABYTES);
        reader->token = GPR_END;
    }
    if (gpr_accept(reader, "("))
        return read_list(reader);
    if (reader->token == GPR_STRING) {
        Item string = gpr_expect_string(reader);
        return gpr_string(reader->tree->arena, string.text, string.span);
    }
    if (reader->token != GPR_NAME)
        gpr_syntax_error(reader, "a string, a list or a name");
    Item name = gpr_expect_name(reader);
    if (gpr_accept(reader, "("))
        return read_call(reader, name);
    if (gpr_accept(reader, "'"))
        return read_attribute_reference(reader, name);
    return gpr_named_value(reader, BOUND_VARIABLE, name);
}

/* An attribute that has no value may stand for an empty string or for an empty list. */
static Value concatenate(Reader *reader, Value left, Value right) {
    Arena *arena = reader->tree->arena;
    if (!left.is_list && !right.is_list && left.count && right.count)
        return gpr_string(arena, arena_format(arena, "%s%s", gpr_text(left), gpr_text(right)),
                          left.items[0].span);
    Items items = {0};
    append_items(&items, left);
    append_items(&items, right);
    Value joined = list_value(reader, &items);
    joined.is_list = left.is_list || right.is_list;
    return joined;
}

Value gpr_read_expression(Reader *reader) {
    gpr_nest(reader);
    Value value = read_term(reader);
    while (gpr_accept(reader, "&"))
        value = concatenate(reader, value, read_term(reader));
    reader->depth--;
    return value;
}
