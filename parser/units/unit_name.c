/* Joins and folds the parts of the name of a unit. */
#include "parser/units/unit_name.h"

#include "parser/syntax/literal.h"

#include <string.h>

Symbol fold_unit_name(SymbolTable *symbols, const char *spelling) {
    return identifier_symbol(symbols, spelling, strlen(spelling));
}

Symbol full_name(SymbolTable *symbols, Symbol parent, const Node *name) {
    IdVector parts = {0};
    for (; name->kind == NODE_SELECTED; name = name->selected.prefix)
        PUSH(&parts, name->symbol);
    PUSH(&parts, name->symbol);
    if (parent)
        PUSH(&parts, parent);
    VECTOR(char) text = {0};
    while (parts.count) {
        for (const char *at = symbol_text(symbols, POP(&parts)); *at; at++)
            PUSH(&text, *at);
        PUSH(&text, parts.count ? '.' : '\0');
    }
    Symbol full = symbol_of(symbols, text.items);
    VECTOR_FREE(&text);
    VECTOR_FREE(&parts);
    return full;
}
