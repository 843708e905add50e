/* The values of expressions as they are written, given what is known of their objects. */
#ifndef TDN_EXPORT_ADA_SPECIALIZE_VALUES_H
#define TDN_EXPORT_ADA_SPECIALIZE_VALUES_H

#include "export/ada/specialize/round.h"

/* Deeper operands are left as they are, which keeps long chains linear. */
enum { MAX_OPERAND_DEPTH = 64 };

typedef struct {
    Round *round;
    bool is_generic;         /* what looks static there may differ between instances */
    const int64_t *instance; /* the value of the current instance in a predicate, or NULL */
    bool is_blind;           /* only what is static counts */
    bool used_knowledge;     /* is set when an operand was not static */
    uint32_t depth;
} Reckoner;

/* True if the expression is discrete, always has that value, passes its checks and does nothing
 * else. */
bool reckon(Reckoner *reckoner, const Node *expression, int64_t *value);
/* The operand that an if or case expression always takes, or NULL. */
const Node *chosen_arm(Reckoner *reckoner, const Node *conditional);
/* True if it is not static, and will not be once its known operands are literals. */
bool stays_dynamic(Reckoner reckoner, const Node *expression);

/* The predicate of that very subtype, or NULL. */
const Node *own_predicate(const Round *round, const Type *subtype);
/* Of T'Name (...), or NO_SYMBOL. */
Symbol applied_attribute(const Node *node);
/* X'Img, X'Image or T'Image (X). */
bool is_image(const Round *round, const Node *node);

#endif
