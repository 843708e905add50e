/* Every encoding and line end gives the same UTF-8 text. */
#include "parser/source/encoding.h"

#include "base/memory.h"
#include "tests/unit/scratch.h"

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t length;
    const char *text; /* NULL if the bytes are refused */
} cases[] = {
    {BYTES(""), ""},
    {BYTES("a\r\nb\rc\n\r"), "a\nb\nc\n\n"},
    {BYTES("\xef\xbb\xbfx\xc3\xa9"), "x\xc3\xa9"},
    {BYTES("eight ascii, then \xe9t\xe9"), "eight ascii, then \xc3\xa9t\xc3\xa9"},
    {BYTES("\xc3"), "\xc3\x83"},
    {BYTES("\xff\xfex\0\xc0\x03\r\0\n\0"), "x\xcf\x80\n"},
    {BYTES("\xfe\xff\0x\xd8\x35\xdc\x00"), "x\xf0\x9d\x90\x80"},
    {BYTES("x;\r\n\x1a"), "x;\n"},
    {BYTES("x;\x1a\x1a\r\n\0\0"), "x;"},
    {BYTES("x\0;\0"), "x;"},
    {BYTES("\0x\0;"), "x;"},
    {BYTES("\xff\xfe\0\0x\0\0\0"), "x"},
    /* Each of these is valid Shift JIS too. */
    {BYTES("\xe9l\xe9ment"), "élément"},
    {BYTES("it\x92s"), "it’s"},
    {BYTES("\xa4\xab\xa4\xca"), "かな"},
    {BYTES("\x95\\\x8e\xa6\x82\xb7\x82\xe9 \\~"), "表示する \\~"},
    {BYTES("π é \xe9"), "π é é"},
    {BYTES("\xef\xbb\xbf\xe9"), "é"},
    {BYTES("\xff\xfex"), NULL},
    {BYTES("\xfe\xff\xd8\x35"), NULL},
    {BYTES("\177ELF\0\0\1x"), NULL},
};

static void bytes_are_decoded(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer buffer = {ALLOCATE(char, cases[i].length + 1), cases[i].length};
        memcpy(buffer.text, cases[i].bytes, cases[i].length);
        const char *problem = decode_text(&buffer, (Charset){0}).problem;
        assert_int_equal(problem == NULL, cases[i].text != NULL);
        if (cases[i].text) {
            assert_string_equal(buffer.text, cases[i].text);
            assert_int_equal(buffer.length, strlen(cases[i].text));
        }
        free(buffer.text);
    }
}

static Decoding decode_as(const char *bytes, const char *spelling, const char *text) {
    Charset charset = {0};
    assert_true(!spelling || find_charset(spelling, &charset));
    Buffer buffer = {strdup(bytes), strlen(bytes)};
    Decoding decoding = decode_text(&buffer, charset);
    assert_string_equal(decoding.problem ? "refused" : buffer.text, text);
    free(buffer.text);
    return decoding;
}

static void the_user_settles_what_is_ambiguous(void **state) {
    (void)state;
    assert_true(decode_as("\xe4\xe0\xf2\xe0", NULL, "äàòà").is_doubtful);
    assert_false(decode_as("\xe4\xe0\xf2\xe0", "windows-1251", "дата").is_guess);
    assert_false(decode_as("Gr\xf6\xdf", NULL, "Größ").is_doubtful);
    decode_as("é", "Latin-1", "Ã©");
    decode_as("\\\x82\xa9", "Shift_JIS", "\\か");
    decode_as("\xef\xbb\xbfé", "latin1", "é");
    Position fault = decode_as("a\r\né \xe9;", "utf-8", "refused").position;
    assert_int_equal(fault.line, 2);
    assert_int_equal(fault.column, 3);
    assert_false(find_charset("klingon", &(Charset){0}));
    assert_false(find_charset("latin1//IGNORE", &(Charset){0}));
}

static void unreadable_files_say_why(void **state) {
    (void)state;
    Buffer buffer;
    assert_string_equal(read_text("absent", &buffer), "No such file or directory");
    assert_string_equal(read_text(".", &buffer), "it is not a regular file");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bytes_are_decoded),
                                       cmocka_unit_test(the_user_settles_what_is_ambiguous),
                                       SCRATCH_TEST(unreadable_files_say_why)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
