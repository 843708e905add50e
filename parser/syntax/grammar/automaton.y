%%
/* Reads bison's tables, in the way that its own parser does, for automaton.h. */

const char *token_spelling(TokenKind kind) { return yysymbol_name((yysymbol_kind_t)kind); }

Move automaton_move(int state, TokenKind token) {
    int rule = yydefact[state], at = yypact[state] + token;
    bool has_entries = !yypact_value_is_default(yypact[state]);
    if (has_entries && at >= 0 && at <= YYLAST && yycheck[at] == token) {
        if (yytable[at] > 0)
            return (Move){.kind = MOVE_SHIFT, .state = yytable[at]};
        rule = yytable_value_is_error(yytable[at]) ? 0 : -yytable[at];
    }
    if (!rule)
        return (Move){.kind = MOVE_ERROR};
    return (Move){.kind = MOVE_REDUCE, .length = yyr2[rule], .nonterminal = yyr1[rule] - YYNTOKENS};
}

int automaton_goto(int state, int nonterminal) {
    int at = yypgoto[nonterminal] + state;
    return at >= 0 && at <= YYLAST && yycheck[at] == state ? yytable[at] : yydefgoto[nonterminal];
}
