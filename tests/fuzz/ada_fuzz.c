/* Ada source, from its bytes to the net and a short search for deadlocks.
 *
 * Changed bytes seldom parse, and so seldom reach the later stages. Most mutations therefore work
 * on the syntax tree: they drop a construct, or put one of the same class in its place or before
 * it. */
#include "base/memory.h"
#include "parser/syntax/scan.h"
#include "parser/units/builtin.h"
#include "tests/fuzz/fuzzing.h"

#include <string.h>

/* Without a version, text with an error is parsed five times. */
enum { ONE_IN_ANY_VERSION = 8, ONE_IN_BYTES = 16, DRAWS = 32 };

/* The linker sends calls of builtin_spec here. Outlining all the built-in specs takes longer than
 * the rest of a run, so the runs share one outline. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__(builtin_spec) __real_builtin_spec, __wrap_builtin_spec;

Text __wrap_builtin_spec(Outline *outline, const char *name, Arena *arena) {
    static Outline shared;
    static Arena names;
    (void)outline, (void)arena;
    return __real_builtin_spec(&shared, name, &names);
}
/* NOLINTEND(bugprone-reserved-identifier) */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = "program.ada";
    put_file(path, data, size);
    LibraryOptions options = {.inputs = {&path, 1, 1},
                              .standard = size % ONE_IN_ANY_VERSION ? 2022 : 0,
                              .no_runtime = true};
    Trial trial;
    trial_begin(&trial);
    analyse_library(&trial,
                    library_open(&options, &trial.sources, &trial.symbols, &trial.diagnostics));
    trial_end(&trial);
    return 0;
}

/* ---- Mutation ---- */

typedef struct {
    Sources sources;
    SymbolTable symbols;
    Arena arena;
    VECTOR(Node *) nodes; /* empty if it does not parse */
    VECTOR(Node *) identifiers;
} Sample;

typedef VECTOR(char) Characters;

static bool list_node(Node *node, void *context) {
    Sample *sample = context;
    if (node->span.begin < node->span.end)
        PUSH(&sample->nodes, node);
    if (node->kind == NODE_IDENTIFIER)
        PUSH(&sample->identifiers, node);
    return true;
}

/* Not by parse_file, which would spend its time on explaining errors. */
static Sample parse_sample(const uint8_t *data, size_t size) {
    Sample sample = {0};
    Parser parser = {.sources = &sample.sources,
                     .file = sources_add(&sample.sources, "", (const char *)data, size),
                     .version = ADA_2022,
                     .symbols = &sample.symbols,
                     .arena = &sample.arena};
    if (is_utf8(&(Buffer){sample.sources.files.items[0].text, size}) && scan_file(&parser)) {
        parser.next_token = parser.tokens.items;
        if (ada_yyparse(&parser) == 0)
            FOR_EACH_NODE (unit, parser.units)
                tree_walk(unit, list_node, &sample);
    }
    VECTOR_FREE(&parser.tokens);
    VECTOR_FREE(&parser.errors);
    arena_free(&parser.messages);
    return sample;
}

static void sample_free(Sample *sample) {
    VECTOR_FREE(&sample->nodes);
    VECTOR_FREE(&sample->identifiers);
    arena_free(&sample->arena);
    symbol_table_free(&sample->symbols);
    sources_free(&sample->sources);
}

/* The first kind of those that can mostly stand for each other. */
static NodeKind class_of(const Node *node) {
    static const NodeKind classes[][2] = {{NODE_IDENTIFIER, NODE_RAISE_EXPRESSION},
                                          {NODE_ENUMERATION_TYPE, NODE_ACCESS_TO_SUBPROGRAM},
                                          {NODE_COMPONENT_DECLARATION, NODE_COMPONENT_DECLARATION},
                                          {NODE_DISCRIMINANT, NODE_FORMAL_OBJECT},
                                          {NODE_OBJECT_DECLARATION, NODE_ENTRY_BODY},
                                          {NODE_LABEL, NODE_SELECT_STATEMENT}};
    if (node->kind >= NODE_USE_CLAUSE && node->kind <= NODE_RECORD_REPRESENTATION &&
        node->kind != NODE_ASPECT)
        return NODE_OBJECT_DECLARATION;
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (node->kind >= classes[i][0] && node->kind <= classes[i][1])
            return classes[i][0];
    return node->kind;
}

static bool is_in_sequence(const Node *node) {
    NodeKind class = class_of(node);
    return class == NODE_OBJECT_DECLARATION || class == NODE_COMPONENT_DECLARATION ||
           class == NODE_LABEL || class == NODE_COMPILATION_UNIT || class == NODE_WITH_CLAUSE ||
           class == NODE_HANDLER;
}

static uint32_t draw(unsigned *seed, uint32_t limit) { return (uint32_t)rand_r(seed) % limit; }

/* NULL if none turns up. The name of a unit is mostly repeated at its end, and so left alone. */
static const Node *draw_place(const Sample *sample, unsigned *seed) {
    bool wants_sequence = draw(seed, 3) == 0;
    for (int i = 0; i < DRAWS && sample->nodes.count; i++) {
        uint32_t index = draw(seed, sample->nodes.count);
        const Node *node = sample->nodes.items[index];
        NodeKind before = sample->nodes.items[index ? index - 1 : 0]->kind;
        bool is_repeated = before == NODE_END || before == NODE_ACCEPT_STATEMENT ||
                           (before >= NODE_PACKAGE_DECLARATION && before <= NODE_ENTRY_BODY);
        if (wants_sequence ? is_in_sequence(node) : !is_repeated)
            return node;
    }
    return NULL;
}

static const Node *draw_like(const Sample *sample, const Node *model, unsigned *seed) {
    bool is_strict = draw(seed, 2);
    for (int i = 0; i < 4 * DRAWS && sample->nodes.count; i++) {
        const Node *node = sample->nodes.items[draw(seed, sample->nodes.count)];
        if (is_strict && i < DRAWS ? node->kind == model->kind : class_of(node) == class_of(model))
            return node;
    }
    return NULL;
}

static void append_text(Characters *out, const Sample *sample, uint32_t begin, uint32_t end) {
    for (uint32_t at = begin; at < end; at++)
        PUSH(out, sample->sources.files.items[0].text[at]);
}

/* A stranger's names mean nothing in the host, so some give way to the host's, each to one. */
static void append_graft(Characters *out, const Sample *donor, Span graft, const Sample *host,
                         unsigned *seed) {
    unsigned salt = draw(seed, RAND_MAX), renamed = donor == host ? 0 : draw(seed, 4);
    FOR_EACH (Node *, item, donor->identifiers) {
        Span span = (*item)->span;
        unsigned choice = salt + (*item)->symbol;
        if (span.begin < graft.begin || span.end > graft.end || !host->identifiers.count ||
            draw(&choice, 3) >= renamed)
            continue;
        Span name = host->identifiers.items[draw(&choice, host->identifiers.count)]->span;
        append_text(out, donor, graft.begin, span.begin);
        append_text(out, host, name.begin, name.end);
        graft.begin = span.end;
    }
    append_text(out, donor, graft.begin, graft.end);
}

/* The size of the changed host, or 0 if no change was found that fits. */
static size_t splice(const Sample *host, const Sample *donor, uint8_t *out, size_t room,
                     unsigned *seed) {
    enum { REPLACE, INSERT, APPEND, DROP, EDIT_COUNT };
    const Node *place = draw_place(host, seed);
    const Node *graft = place ? draw_like(donor, place, seed) : NULL;
    if (!graft)
        return 0;
    uint32_t edit = is_in_sequence(place) ? draw(seed, EDIT_COUNT) : REPLACE;
    Characters text = {0};
    append_text(&text, host, 0, edit == APPEND ? place->span.end : place->span.begin);
    if (edit != DROP)
        append_graft(&text, donor, graft->span, host, seed);
    append_text(&text, host, edit == INSERT ? place->span.begin : place->span.end,
                host->sources.files.items[0].length);
    size_t size = text.count <= room ? text.count : 0;
    if (size)
        memcpy(out, text.items, size);
    VECTOR_FREE(&text);
    return size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size_t changed = 0;
    if (draw(&seed, ONE_IN_BYTES)) {
        Sample sample = parse_sample(data, size);
        for (int i = 0; i < DRAWS && !changed; i++)
            changed = splice(&sample, &sample, data, room, &seed);
        sample_free(&sample);
    }
    return changed ? changed : LLVMFuzzerMutate(data, size, room);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t room, unsigned seed) {
    Sample samples[] = {parse_sample(first, first_size), parse_sample(second, second_size)};
    const Sample *host = &samples[!samples[0].nodes.count];
    size_t size = splice(host, &samples[samples[1].nodes.count != 0], out, room, &seed);
    sample_free(&samples[0]);
    sample_free(&samples[1]);
    return size;
}
