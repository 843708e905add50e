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
    {BYTES("\xff\xfex"), NULL},
    {BYTES("\xfe\xff\xd8\x35"), NULL},
    {BYTES("\177ELF\0\0\1x"), NULL},
};

static void bytes_are_decoded(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer buffer = {ALLOCATE(char, cases[i].length + 1), cases[i].length};
        memcpy(buffer.text, cases[i].bytes, cases[i].length);
        const char *problem = decode_text(&buffer);
        assert_int_equal(problem == NULL, cases[i].text != NULL);
        if (cases[i].text) {
            assert_string_equal(buffer.text, cases[i].text);
            assert_int_equal(buffer.length, strlen(cases[i].text));
        }
        free(buffer.text);
    }
}

static void unreadable_files_say_why(void **state) {
    (void)state;
    Buffer buffer;
    assert_string_equal(read_text("absent", &buffer), "No such file or directory");
    assert_string_equal(read_text(".", &buffer), "it is not a regular file");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bytes_are_decoded),
                                       SCRATCH_TEST(unreadable_files_say_why)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
