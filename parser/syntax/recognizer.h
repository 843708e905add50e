/* Runs the grammar over tokens without building a tree. Its stacks share their tails and never
 * change, so that any earlier one can be taken up again to try another continuation. */
#ifndef TDN_PARSER_SYNTAX_RECOGNIZER_H
#define TDN_PARSER_SYNTAX_RECOGNIZER_H

#include "parser/syntax/automaton.h"

/* The index of its top frame. NONE is the stack after a token that does not fit. */
typedef uint32_t Stack;

typedef struct {
    int state;
    Stack below;
    uint32_t first_token; /* of the construct that the frame stands for */
} Frame;

/* Lowering `count` forgets the stacks made since. */
typedef VECTOR(Frame) Frames;

Stack stack_start(Frames *frames);
/* The stack after one more token, whose index is `position`. */
Stack stack_feed(Frames *frames, Stack stack, TokenKind token, uint32_t position);
bool stack_takes(Frames *frames, Stack stack, TokenKind token);
/* The index of the first of tokens[from, limit) that does not fit, or else `limit`. */
uint32_t stack_reach(Frames *frames, Stack stack, const Token *tokens, uint32_t from,
                     uint32_t limit);
/* The first token of the construct that the tokens from `position` on have just closed. */
uint32_t stack_opener(Frames *frames, Stack stack, uint32_t position);

#endif
