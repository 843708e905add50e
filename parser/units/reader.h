/* Reads and parses files for a library. Once there proves to be much to read, a second thread works
 * ahead on the files that will probably be asked for. A wrong guess costs only time. */
#ifndef TDN_PARSER_UNITS_READER_H
#define TDN_PARSER_UNITS_READER_H

#include "parser/source/files.h"
#include "parser/units/draft.h"

/* It owns the trees of its drafts. Only one thread may call it. */
typedef struct Reader Reader;

/* `version` is that of all files but the run-time library's. */
Reader *reader_new(AdaVersion version) __attribute__((returns_nonnull));
void reader_free(Reader *reader);
/* Of the same files. */
void reader_set_charset(Reader *reader, Charset charset);

/* Hints, to be given before the first look. It keeps the strings. */
void reader_expect_file(Reader *reader, const char *path);
void reader_know_unit(Reader *reader, const char *unit, bool is_spec, const char *path);
/* Where units lie under GNAT's names. The folder of any file that is asked for is one too. */
void reader_know_folder(Reader *reader, const char *folder);
void reader_know_runtime(Reader *reader, const char *folder);

/* The bodies of the specs that are read will seldom be asked for. */
void reader_expect_no_bodies(Reader *reader);
/* Little more will be asked for. */
void reader_stop(Reader *reader);

/* The draft of a file, which stays the reader's. */
Draft *reader_look(Reader *reader, const char *path, bool is_predefined)
    __attribute__((returns_nonnull));
/* Frees its text and symbols, if it still has them. The next look reads the file again. */
void reader_release(Draft *draft);

#endif
