/* Decodes identifiers and literals, whose form the scanner has checked. */
#include "parser/syntax/literal.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum {
    SHORT_WORD = 128,
    LONGEST_UTF8 = 4,
    REPLACEMENT_CHARACTER = 0xfffd,
    LAST_CODE_POINT = 0x10ffff,
    HUGE_NUMERAL = 100000 /* bases and exponents are counted no further */
};

static uint32_t digit_value(char digit) {
    return (uint32_t)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

/* The length of the ["03C0"] that begins the text, or 0. */
static uint32_t read_brackets(Text text, uint32_t *code) {
    if (text.length < 2 || text.text[0] != '[' || text.text[1] != '"')
        return 0;
    uint32_t at = 2;
    for (*code = 0; at < text.length && isxdigit((unsigned char)text.text[at]); at++)
        *code = *code * 16 + digit_value(text.text[at]);
    bool is_closed =
        at > 2 && at + 1 < text.length && text.text[at] == '"' && text.text[at + 1] == ']';
    return is_closed ? at + 2 : 0;
}

uint32_t take_character(Text *text) {
    uint32_t code = 0, length = read_brackets(*text, &code);
    if (!length) {
        utf8proc_int32_t decoded = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const utf8proc_uint8_t *)text->text, text->length, &decoded);
        code = size > 0 ? (uint32_t)decoded : REPLACEMENT_CHARACTER;
        length = size > 0 ? (uint32_t)size : 1;
    }
    *text = (Text){text->text + length, text->length - length};
    return code;
}

static size_t put_character(char *out, uint32_t code) {
    utf8proc_int32_t valid =
        code > LAST_CODE_POINT ? REPLACEMENT_CHARACTER : (utf8proc_int32_t)code;
    return (size_t)utf8proc_encode_char(valid, (utf8proc_uint8_t *)out);
}

/* Simple case folding (RM 2.3): a letter never becomes two, so sharp s is not "ss". */
static uint32_t fold(uint32_t code) {
    if (code > LAST_CODE_POINT)
        return code;
    utf8proc_int32_t folded[LONGEST_UTF8], letter = (utf8proc_int32_t)code;
    if (utf8proc_decompose_char(letter, folded, COUNT_OF(folded), UTF8PROC_CASEFOLD, NULL) == 1)
        return (uint32_t)folded[0];
    uint32_t lower = (uint32_t)utf8proc_tolower(letter);
    return lower < 0x80 ? code : lower;
}

static Symbol wide_identifier_symbol(SymbolTable *symbols, Text rest) {
    char *folded = ALLOCATE(char, (size_t)rest.length *LONGEST_UTF8);
    size_t length = 0;
    while (rest.length)
        length += put_character(folded + length, fold(take_character(&rest)));
    Symbol symbol = symbol_intern(symbols, folded, length);
    free(folded);
    return symbol;
}

Symbol identifier_symbol(SymbolTable *symbols, const char *text, size_t length) {
    char folded[SHORT_WORD] = "";
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (i == SHORT_WORD || byte >= 0x80 || byte == '[')
            return wide_identifier_symbol(symbols, (Text){text, (uint32_t)length});
        folded[i] = (char)(byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte);
    }
    return symbol_intern(symbols, folded, length);
}

static Text without_delimiters(Text literal) {
    return (Text){literal.text + 1, literal.length - 2};
}

/* Codes beyond Unicode keep their brackets, so that they stay distinct. */
Symbol character_symbol(SymbolTable *symbols, Text literal) {
    Text inside = without_delimiters(literal);
    uint32_t code = take_character(&inside);
    if (code > LAST_CODE_POINT)
        return symbol_intern(symbols, literal.text, literal.length);
    char spelling[LONGEST_UTF8 + 2] = "'";
    size_t length = 1 + put_character(spelling + 1, code);
    spelling[length++] = '\'';
    return symbol_intern(symbols, spelling, length);
}

uint32_t character_literal_value(const Sources *sources, const Node *literal) {
    Text inside = without_delimiters(span_text(sources, literal->span));
    return take_character(&inside);
}

char *string_literal_value(const Sources *sources, const Node *literal, Arena *arena) {
    Text text = span_text(sources, literal->span), rest = without_delimiters(text);
    char *value = arena_allocate(arena, (size_t)rest.length * LONGEST_UTF8 + 1), *out = value;
    while (rest.length) {
        if (rest.text[0] == text.text[0])
            take_character(&rest);
        out += put_character(out, take_character(&rest));
    }
    return value;
}

/* RM 2.4: the value is digits * base ** exponent. */
typedef struct {
    uint32_t base;
    Text digits; /* with any underscores and point */
    int exponent;
} Number;

static int decimal_value(const char *at, const char *end) {
    int value = 0;
    for (; at < end && value < HUGE_NUMERAL; at++)
        if (isdigit((unsigned char)*at))
            value = value * 10 + (*at - '0');
    return value;
}

static Number split_number(Text text) {
    const char *begin = text.text, *end = begin + text.length, *at = begin;
    Number number = {.base = 10};
    while (at < end && (isdigit((unsigned char)*at) || *at == '_' || *at == '.'))
        at++;
    if (at < end && (*at == '#' || *at == ':')) {
        number.base = (uint32_t)decimal_value(begin, at);
        char delimiter = *at;
        for (begin = ++at; *at != delimiter;)
            at++;
    }
    number.digits = (Text){begin, (uint32_t)(at - begin)};
    number.exponent = decimal_value(at, end) * (memchr(at, '-', (size_t)(end - at)) ? -1 : 1);
    return number;
}

const char *number_fault(Text text, bool is_integer) {
    Number number = split_number(text);
    if (number.base < 2 || number.base > 16)
        return "the base of a number must be from 2 to 16";
    for (uint32_t i = 0; i < number.digits.length; i++) {
        char digit = number.digits.text[i];
        if (digit != '_' && digit != '.' && digit_value(digit) >= number.base)
            return "this number has a digit that is too large for its base";
    }
    if (is_integer && number.exponent < 0)
        return "an integer cannot have a negative exponent";
    return NULL;
}

bool integer_literal_value(const Sources *sources, const Node *literal, int64_t *value) {
    Number number = split_number(span_text(sources, literal->span));
    int64_t result = 0;
    for (uint32_t i = 0; i < number.digits.length; i++) {
        char digit = number.digits.text[i];
        if (digit != '_' && (__builtin_mul_overflow(result, number.base, &result) ||
                             __builtin_add_overflow(result, digit_value(digit), &result)))
            return false;
    }
    for (int i = 0; result && i < number.exponent; i++)
        if (__builtin_mul_overflow(result, number.base, &result))
            return false;
    *value = result;
    return true;
}

double real_literal_value(const Sources *sources, const Node *literal) {
    Number number = split_number(span_text(sources, literal->span));
    long double mantissa = 0, scale = 1, square = number.base;
    bool is_fraction = false;
    for (uint32_t i = 0; i < number.digits.length; i++) {
        char digit = number.digits.text[i];
        is_fraction |= digit == '.';
        if (digit != '_' && digit != '.') {
            mantissa = mantissa * number.base + digit_value(digit);
            number.exponent -= is_fraction;
        }
    }
    for (int power = abs(number.exponent); power && mantissa != 0; power /= 2) {
        scale *= power % 2 ? square : 1;
        square *= square;
    }
    return (double)(number.exponent < 0 ? mantissa / scale : mantissa * scale);
}
