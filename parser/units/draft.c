/* A draft has sources and symbols of its own; adopting it renumbers its trees. */
#include "parser/units/draft.h"

#include "base/memory.h"
#include "parser/units/unit_name.h"

void write_draft(Draft *draft, Charset charset, Arena *arena) {
    Buffer buffer;
    draft->decoding = read_text_as(draft->path, charset, &buffer);
    FileId file = draft->decoding.problem
                      ? NONE
                      : sources_add(&draft->sources, draft->path, buffer.text, buffer.length);
    free(buffer.text);
    if (file == NONE)
        return;
    Diagnostics unheard = {.sources = &draft->sources};
    draft->parsed =
        parse_file(&draft->sources, file, draft->version, &draft->symbols, arena, &unheard);
}

static bool has_symbol(NodeKind kind) {
    return kind <= NODE_ATTRIBUTE || kind == NODE_STRING_LITERAL || kind == NODE_PRAGMA ||
           kind == NODE_ASPECT;
}

static void renumber(Node *units, FileId file, const Symbol *symbols) {
    VECTOR(Node *) lists = {0};
    PUSH(&lists, units);
    while (lists.count)
        FOR_EACH_NODE (node, POP(&lists)) {
            node->span.file = file;
            if (has_symbol(node->kind))
                node->symbol = symbols[node->symbol];
            for (uint32_t slot = node_slot_count(node->kind); slot-- > 0;)
                if (node->slots[slot]) {
                    __builtin_prefetch(node->slots[slot], 1); /* another core may have made it */
                    PUSH(&lists, node->slots[slot]);
                }
        }
    VECTOR_FREE(&lists);
}

FileId adopt_draft(Draft *draft, Sources *sources, SymbolTable *symbols) {
    FileId file = sources->files.count;
    PUSH(&sources->files, POP(&draft->sources.files));
    uint32_t count = draft->symbols.entries.count;
    Symbol *adopted = ALLOCATE(Symbol, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        const SymbolEntry *entry = &draft->symbols.entries.items[i];
        adopted[i + 1] = symbol_intern(symbols, entry->text, entry->length);
    }
    renumber(draft->parsed.units, file, adopted);
    free(adopted);
    return file;
}

void draft_free(Draft *draft) {
    sources_free(&draft->sources);
    symbol_table_free(&draft->symbols);
}

UnitPart unit_part(const Node *tree) {
    NodeKind kind = tree->unit.item->kind;
    if (tree->unit.parent)
        return UNIT_SUBUNIT;
    return kind == NODE_PACKAGE_BODY || kind == NODE_SUBPROGRAM_BODY ? UNIT_BODY : UNIT_SPEC;
}

Symbol unit_full_name(SymbolTable *symbols, const Node *tree) {
    const Node *parent = tree->unit.parent;
    return full_name(symbols, parent ? full_name(symbols, NO_SYMBOL, parent) : NO_SYMBOL,
                     declared_name(tree));
}

bool declares_package(const Node *tree) {
    const Node *item = tree->unit.item;
    if (item->kind == NODE_GENERIC_DECLARATION)
        item = item->generic.unit;
    return item->kind == NODE_PACKAGE_DECLARATION || item->kind == NODE_PACKAGE_BODY ||
           item->kind == NODE_PACKAGE_RENAMING || has_flag(item, FLAG_PACKAGE);
}
