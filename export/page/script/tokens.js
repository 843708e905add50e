// Splits a line of Ada into tokens, to colour it. No token of Ada runs over a line.

const KEYWORDS = new Set(`abort abs abstract accept access aliased all and array at begin body case
    constant declare delay delta digits do else elsif end entry exception exit for function generic
    goto if in interface is limited loop mod new not null of or others out overriding package
    parallel pragma private procedure protected raise range record rem renames requeue return
    reverse select separate some subtype synchronized tagged task terminate then type until use
    when while with xor`.split(/\s+/));

/** A tick straight after a name or a parenthesis begins an attribute, not a character. */
const TOKEN_PATTERNS = {
    comment: /--.*/su,
    literal: /"(?:[^"]|"")*"?|(?<![\p{L}\p{N})])'.'|\d[\d_]*(?:#[\w.]*#|\.\d[\d_]*)?(?:[eE][+-]?\d+)?/u,
    attribute: /'\p{L}[\p{L}\p{N}_]*/u,
    name: /\p{L}[\p{L}\p{M}\p{N}_]*/u,
    plain: /\s+|./su,
};
const TOKEN_KINDS = Object.keys(TOKEN_PATTERNS);
const TOKEN = new RegExp(Object.values(TOKEN_PATTERNS).map((each) => `(${each.source})`).join("|"), "gsu");

/** @param {string} line */
export function tokensOf(line) {
    return [...line.matchAll(TOKEN)].map((match) => {
        const text = match[0], kind = TOKEN_KINDS[match.indexOf(text, 1) - 1];
        const isKeyword = kind === "name" && KEYWORDS.has(text.toLowerCase());
        return { kind: isKeyword ? "keyword" : kind, text, column: match.index };
    });
}
