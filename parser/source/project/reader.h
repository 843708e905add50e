/* The tokens and expressions of one project file. For this folder only. */
#ifndef TDN_PARSER_SOURCE_PROJECT_READER_H
#define TDN_PARSER_SOURCE_PROJECT_READER_H

#include "parser/source/project/model.h"

typedef enum { GPR_END, GPR_NAME, GPR_STRING, GPR_NUMBER, GPR_DELIMITER } GprToken;

/* After an error the token is GPR_END for ever, which ends every loop. */
typedef struct {
    ProjectTree *tree;
    ProjectFile *project;
    const char *source;
    GprToken token;
    const char *text; /* a name, with its dots, in lower case; a string without its quotes */
    Span span;
    const char *package; /* the one being declared, or "" */
    bool is_skipping;    /* in a case alternative that is not chosen */
    uint32_t depth;
    struct {
        const ProjectFile *project;
        Key key;
    } last_reference; /* to an attribute */
} Reader;

void gpr_advance(Reader *reader);
/* `text` is a reserved word or a delimiter. */
bool gpr_at(const Reader *reader, const char *text);
bool gpr_accept(Reader *reader, const char *text);
void gpr_expect(Reader *reader, const char *text);
Item gpr_expect_name(Reader *reader);
Item gpr_expect_string(Reader *reader);
void gpr_syntax_error(Reader *reader, const char *expected);
/* Counts one more level in `depth`; the caller counts it off. Too many are an error. */
void gpr_nest(Reader *reader);

Value gpr_read_expression(Reader *reader);
/* `at N`, if it is there. Units are told apart by their names. */
void gpr_skip_unit_number(Reader *reader);
/* `("index")` if there is one, or else "". */
const char *gpr_read_index(Reader *reader);
/* An attribute's present name, for one that has an older one too. */
const char *gpr_read_attribute_name(Reader *reader);
/* The variable or type that a possibly dotted name denotes. */
Value gpr_named_value(Reader *reader, BindingKind kind, Item name);
/* The project that the longest head of `*name` denotes, or NULL. `*name` moves past that head. */
const ProjectFile *gpr_named_project(const Reader *reader, const char **name);
/* An error, unless the name is in a missing project and cannot bear on the sources. */
void gpr_unknown_name(Reader *reader, Item name);

#endif
