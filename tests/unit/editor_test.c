/* The editor of source text. */
#include "export/ada/editor.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    Sources sources;
    Editor editor;
    FileId file;
} Sample;

static Sample sample_of(const char *text) {
    Sample sample = {0};
    sources_add(&sample.sources, "other.adb", "X;", 2);
    edit_delete(&sample.editor, (Span){0, 0, 2});
    sample.file = sources_add(&sample.sources, "main.adb", text, strlen(text));
    return sample;
}

/* From the first `from` to the first `to` after it. */
static Span between(const Sample *sample, const char *from, const char *to) {
    const char *text = sample->sources.files.items[sample->file].text, *begin = strstr(text, from);
    return (Span){sample->file, (uint32_t)(begin - text),
                  (uint32_t)(strstr(begin, to) + strlen(to) - text)};
}

static void expect_text(Sample *sample, const char *wanted) {
    Arena arena = {0};
    Text text = edited_text(&sample->editor, &sample->sources, sample->file, &arena);
    assert_string_equal(text.text, wanted);
    assert_int_equal(text.length, strlen(wanted));
    arena_free(&arena);
    editor_free(&sample->editor);
    sources_free(&sample->sources);
}

static void deleting_keeps_lines_columns_and_comments(void **state) {
    (void)state;
    Sample sample = sample_of("A; B (1, -- one\n\t2); C;  \n   D;\nE; ");
    edit_delete(&sample.editor, between(&sample, "D", ";"));
    edit_delete(&sample.editor, between(&sample, "B", ";"));
    expect_text(&sample, "A;       -- one\n\t    C;\n\nE; ");
}

static void literals_begin_no_comment(void **state) {
    (void)state;
    Sample sample = sample_of("P (\"--\xc3\xa9\", '\"', T'('\"'), %--%); -- \"x\"\n");
    edit_delete(&sample.editor, between(&sample, "P", ";"));
    expect_text(&sample, "                               -- \"x\"\n");
}

static void replacing_covers_the_first_line_only(void **state) {
    (void)state;
    Sample sample = sample_of("Total := 1; A;\nB\n(2); C;");
    edit_replace(&sample.editor, between(&sample, "Total", ";"), "null;");
    edit_replace(&sample.editor, between(&sample, "B", ";"), "null;");
    expect_text(&sample, "null;       A;\nnull;\n     C;");
}

static void insertions_keep_their_order(void **state) {
    (void)state;
    Sample sample = sample_of("A; B;");
    Span span = between(&sample, "A", ";");
    edit_insert_after(&sample.editor, span, " end;");
    edit_replace(&sample.editor, span, "Z;");
    edit_insert_before(&sample.editor, span, "begin ");
    edit_insert_before(&sample.editor, span, "Mark; ");
    expect_text(&sample, "begin Mark; Z; end; B;");
}

static void an_outer_edit_swallows_those_within(void **state) {
    (void)state;
    Sample sample = sample_of("A (B); C;");
    edit_replace(&sample.editor, between(&sample, "A", "A"), "X");
    edit_insert_after(&sample.editor, between(&sample, "B", "B"), " + 1");
    edit_replace(&sample.editor, between(&sample, "A", ";"), "Y;");
    edit_delete(&sample.editor, between(&sample, "A", ";"));
    expect_text(&sample, "Y;     C;");
}

static void closes_up_a_substitution_on_one_line(void **state) {
    (void)state;
    Sample sample = sample_of("A := Long_Name;  -- a\nB := One +\n  Two;\n");
    edit_substitute(&sample.editor, between(&sample, "Long", "Name"), "1");
    edit_substitute(&sample.editor, between(&sample, "One", "Two"), "3");
    expect_text(&sample, "A := 1;  -- a\nB := 3\n     ;\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closes_up_a_substitution_on_one_line),
        cmocka_unit_test(deleting_keeps_lines_columns_and_comments),
        cmocka_unit_test(literals_begin_no_comment),
        cmocka_unit_test(replacing_covers_the_first_line_only),
        cmocka_unit_test(insertions_keep_their_order),
        cmocka_unit_test(an_outer_edit_swallows_those_within),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
