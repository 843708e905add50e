/* The LR parsing loop, on stacks that are linked lists. */
#include "parser/syntax/recognizer.h"

static Stack push(Frames *frames, Stack below, int state, uint32_t first_token) {
    PUSH(frames, (Frame){state, below, first_token});
    return frames->count - 1;
}

static Stack reduce(Frames *frames, Stack stack, Move move, uint32_t position) {
    uint32_t first_token = position;
    for (int i = 0; i < move.length; i++) {
        first_token = frames->items[stack].first_token;
        stack = frames->items[stack].below;
    }
    int state = automaton_goto(frames->items[stack].state, move.nonterminal);
    return push(frames, stack, state, first_token);
}

Stack stack_start(Frames *frames) { return push(frames, NONE, START_STATE, 0); }

Stack stack_feed(Frames *frames, Stack stack, TokenKind token, uint32_t position) {
    while (stack != NONE) {
        Move move = automaton_move(frames->items[stack].state, token);
        if (move.kind == MOVE_SHIFT)
            return push(frames, stack, move.state, position);
        stack = move.kind == MOVE_REDUCE ? reduce(frames, stack, move, position) : NONE;
    }
    return NONE;
}

bool stack_takes(Frames *frames, Stack stack, TokenKind token) {
    return stack_reach(frames, stack, &(Token){.kind = token}, 0, 1) == 1;
}

uint32_t stack_reach(Frames *frames, Stack stack, const Token *tokens, uint32_t from,
                     uint32_t limit) {
    uint32_t mark = frames->count, at = from;
    for (; at < limit; at++) {
        stack = stack_feed(frames, stack, tokens[at].kind, at);
        if (stack == NONE)
            break;
    }
    frames->count = mark;
    return at;
}

uint32_t stack_opener(Frames *frames, Stack stack, uint32_t position) {
    while (frames->items[stack].first_token >= position) {
        Move move = automaton_move(frames->items[stack].state, TOKEN_END_OF_FILE);
        if (move.kind != MOVE_REDUCE)
            break;
        stack = reduce(frames, stack, move, position);
    }
    return frames->items[stack].first_token;
}
