/* Each draft that is finished names the units that it needs, and these wait in queues. The second
 * thread empties the queues, and so does the first while the draft that it wants is being written.
 * One lock guards all but the drafts in progress. */
#include "parser/units/reader.h"

#include "base/memory.h"
#include "parser/source/gnat.h"
#include "parser/units/unit_name.h"

#include <pthread.h>
#include <string.h>

enum { TEXT_WORTH_A_THREAD = 1 << 18 };

/* The most urgent first. */
typedef enum { QUEUE_FILES, QUEUE_SPECS, QUEUE_BODIES, QUEUE_COUNT } QueueKind;

typedef struct {
    Strings items; /* paths, or the names of units */
    uint32_t next;
} Queue;

typedef enum { DRAFT_BEGUN, DRAFT_FINISHED, DRAFT_RELEASED } Stage;

typedef struct {
    Draft draft;
    Stage stage;
    bool is_predefined;
} Slot;

/* What only one thread touches. */
typedef struct {
    Arena trees, scratch;
} Desk;

struct Reader {
    AdaVersion version;
    Charset charset;
    const char *runtime;
    pthread_mutex_t lock;
    pthread_cond_t change;
    pthread_t thread;
    bool has_thread, is_stopped, skips_bodies;
    size_t text_read;
    Desk own, other;

    Arena arena;
    SymbolTable texts; /* paths and the names of units */
    Map slots;         /* by path */
    VECTOR(Slot *) all_slots;
    Map queued, homes; /* by the name of a unit and whether it is a spec */
    Map known_folders;
    Strings folders;
    Queue queues[QUEUE_COUNT];
};

static uint64_t unit_key(Reader *reader, const char *unit, bool is_spec) {
    return pair_key(symbol_of(&reader->texts, unit), is_spec);
}

static const char *kept(Reader *reader, const char *text) {
    return symbol_text(&reader->texts, symbol_of(&reader->texts, text));
}

static void add_folder(Reader *reader, const char *folder) {
    if (map_add(&reader->known_folders, symbol_of(&reader->texts, folder)))
        PUSH(&reader->folders, kept(reader, folder));
}

/* ---- Guessing ---- */

static void expect_unit(Reader *reader, const char *unit, bool is_spec) {
    if (map_add(&reader->queued, unit_key(reader, unit, is_spec)))
        PUSH(&reader->queues[is_spec ? QUEUE_SPECS : QUEUE_BODIES].items, kept(reader, unit));
}

static void expect_spec(Reader *reader, SymbolTable *symbols, const Node *name) {
    expect_unit(reader, symbol_text(symbols, full_name(symbols, NO_SYMBOL, name)), true);
}

/* A file of many units is likely to hold all that they need. */
static void expect_needs(Reader *reader, Draft *draft) {
    const Node *tree = draft->parsed.units;
    if (!tree || tree->next || !tree->unit.item)
        return;
    SymbolTable *symbols = &draft->symbols;
    FOR_EACH_NODE (clause, tree->unit.context)
        FOR_EACH_NODE (name, clause->kind == NODE_WITH_CLAUSE ? clause->list.items : NULL)
            expect_spec(reader, symbols, name);
    if (declared_name(tree)->kind == NODE_SELECTED)
        expect_spec(reader, symbols, declared_name(tree)->selected.prefix);
    const char *own = symbol_text(symbols, unit_full_name(symbols, tree));
    if (unit_part(tree) == UNIT_SPEC && !is_runtime_unit(own))
        expect_unit(reader, own, false);
}

/* NULL if none is found. Units tend to lie together, so the folder that has it is tried first next
 * time. It lets go of the lock for each system call. */
static const char *likely_file(Reader *reader, Desk *desk, const char *unit, bool is_spec) {
    const char *home = map_get_pointer(&reader->homes, unit_key(reader, unit, is_spec));
    if (home)
        return home;
    bool is_predefined = is_runtime_unit(unit);
    const char *name =
        (is_predefined ? krunched_file_name : gnat_file_name)(&desk->scratch, unit, is_spec);
    if (is_predefined)
        return reader->runtime ? path_join(&desk->scratch, reader->runtime, name) : NULL;
    for (uint32_t i = 0; i < reader->folders.count; i++) {
        const char *folder = reader->folders.items[i];
        pthread_mutex_unlock(&reader->lock);
        const char *path = path_join(&desk->scratch, folder, name);
        bool exists = is_regular_file(path);
        pthread_mutex_lock(&reader->lock);
        if (exists) {
            CString *folders = reader->folders.items;
            folder = folders[i];
            folders[i] = folders[0];
            folders[0] = folder;
            return path;
        }
    }
    return NULL;
}

/* ---- Writing drafts, with the lock held at the start and at the end ---- */

static Slot *slot_of(Reader *reader, const char *path) {
    return map_get_pointer(&reader->slots, symbol_of(&reader->texts, path));
}

static Slot *fill_slot(Reader *reader, Desk *desk, const char *path, bool is_predefined) {
    Slot *slot = ARENA_NEW(&reader->arena, Slot);
    Draft *draft = &slot->draft;
    slot->is_predefined = is_predefined;
    draft->path = kept(reader, path);
    draft->version = is_predefined ? ADA_DEFAULT : reader->version;
    map_put_pointer(&reader->slots, symbol_of(&reader->texts, path), slot);
    PUSH(&reader->all_slots, slot);
    pthread_mutex_unlock(&reader->lock);
    write_draft(draft, is_predefined ? (Charset){0} : reader->charset, &desk->trees);
    pthread_mutex_lock(&reader->lock);
    if (!reader->is_stopped)
        expect_needs(reader, draft);
    reader->text_read += draft->decoding.problem ? 0 : draft->sources.files.items[0].length;
    slot->stage = DRAFT_FINISHED;
    pthread_cond_broadcast(&reader->change);
    return slot;
}

/* QUEUE_COUNT if there is nothing to do. */
static QueueKind next_queue(const Reader *reader) {
    QueueKind kind = QUEUE_FILES;
    while (kind < QUEUE_COUNT && reader->queues[kind].next == reader->queues[kind].items.count)
        kind++;
    return kind == QUEUE_BODIES && reader->skips_bodies ? QUEUE_COUNT : kind;
}

/* Takes one item from the queues, or else waits for a change. Only regular files are read ahead,
 * since others may block. */
static void work_ahead(Reader *reader, Desk *desk) {
    QueueKind kind = next_queue(reader);
    if (kind == QUEUE_COUNT) {
        pthread_cond_wait(&reader->change, &reader->lock);
        return;
    }
    const char *item = reader->queues[kind].items.items[reader->queues[kind].next++];
    const char *path =
        kind == QUEUE_FILES ? item : likely_file(reader, desk, item, kind == QUEUE_SPECS);
    if (path && !slot_of(reader, path) && is_regular_file(path))
        fill_slot(reader, desk, path, kind != QUEUE_FILES && is_runtime_unit(item));
}

static void *read_ahead(void *argument) {
    Reader *reader = argument;
    prefer_huge_pages();
    pthread_mutex_lock(&reader->lock);
    while (!reader->is_stopped)
        work_ahead(reader, &reader->other);
    pthread_mutex_unlock(&reader->lock);
    return NULL;
}

static void consider_thread(Reader *reader) {
    if (reader->has_thread || reader->is_stopped || reader->text_read < TEXT_WORTH_A_THREAD ||
        next_queue(reader) == QUEUE_COUNT)
        return;
    reader->has_thread = pthread_create(&reader->thread, NULL, read_ahead, reader) == 0;
    reader->is_stopped = !reader->has_thread;
}

/* ---- What the library calls ---- */

Draft *reader_look(Reader *reader, const char *path, bool is_predefined) {
    pthread_mutex_lock(&reader->lock);
    consider_thread(reader);
    Slot *slot = slot_of(reader, path);
    while (slot && slot->stage == DRAFT_BEGUN)
        work_ahead(reader, &reader->own);
    if (!slot && !is_predefined)
        add_folder(reader, path_folder(&reader->own.scratch, path));
    if (!slot || slot->stage == DRAFT_RELEASED || slot->is_predefined != is_predefined)
        slot = fill_slot(reader, &reader->own, path, is_predefined);
    pthread_mutex_unlock(&reader->lock);
    return &slot->draft;
}

/* The other thread never looks at the stage of a slot. */
void reader_release(Draft *draft) {
    ((Slot *)draft)->stage = DRAFT_RELEASED;
    draft_free(draft);
}

void reader_set_charset(Reader *reader, Charset charset) { reader->charset = charset; }

void reader_expect_file(Reader *reader, const char *path) {
    PUSH(&reader->queues[QUEUE_FILES].items, path);
}

void reader_know_unit(Reader *reader, const char *unit, bool is_spec, const char *path) {
    uint64_t key = unit_key(reader, unit, is_spec);
    if (!map_has(&reader->homes, key))
        map_put_pointer(&reader->homes, key, (void *)path);
}

void reader_know_folder(Reader *reader, const char *folder) { add_folder(reader, folder); }

void reader_know_runtime(Reader *reader, const char *folder) { reader->runtime = folder; }

void reader_expect_no_bodies(Reader *reader) {
    pthread_mutex_lock(&reader->lock);
    reader->skips_bodies = true;
    pthread_mutex_unlock(&reader->lock);
}

void reader_stop(Reader *reader) {
    pthread_mutex_lock(&reader->lock);
    reader->is_stopped = true;
    pthread_cond_broadcast(&reader->change);
    pthread_mutex_unlock(&reader->lock);
    if (reader->has_thread)
        pthread_join(reader->thread, NULL);
    reader->has_thread = false;
}

Reader *reader_new(AdaVersion version) {
    Reader *reader = ALLOCATE(Reader, 1);
    reader->version = version;
    if (pthread_mutex_init(&reader->lock, NULL) || pthread_cond_init(&reader->change, NULL))
        out_of_memory();
    return reader;
}

void reader_free(Reader *reader) {
    if (!reader)
        return;
    reader_stop(reader);
    FOR_EACH (Slot *, slot, reader->all_slots)
        draft_free(&(*slot)->draft);
    VECTOR_FREE(&reader->all_slots);
    VECTOR_FREE(&reader->folders);
    for (QueueKind kind = QUEUE_FILES; kind < QUEUE_COUNT; kind++)
        VECTOR_FREE(&reader->queues[kind].items);
    Map *maps[] = {&reader->slots, &reader->queued, &reader->homes, &reader->known_folders};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(maps[i]);
    Arena *arenas[] = {&reader->own.trees, &reader->own.scratch, &reader->other.trees,
                       &reader->other.scratch, &reader->arena};
    for (size_t i = 0; i < COUNT_OF(arenas); i++)
        arena_free(arenas[i]);
    symbol_table_free(&reader->texts);
    pthread_cond_destroy(&reader->change);
    pthread_mutex_destroy(&reader->lock);
    free(reader);
}
