/* A byte order mark decides the encoding. Without one the user's choice does; failing that, text
 * that is valid UTF-8 is taken as that, and the rest is guessed. */
#include "parser/source/encoding.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Decoding can treble a text, and the scanner counts its bytes in an int. */
enum { LARGEST_FILE = 128 << 20, CONTROL_Z = 0x1a };

static const char utf8_mark[] = "\xef\xbb\xbf";

static void replace(Buffer *buffer, Buffer other) {
    free(buffer->text);
    *buffer = other;
}

bool is_utf8(const Buffer *buffer) {
    return utf8_valid_length(buffer->text, buffer->length) == buffer->length;
}

/* ---- Decoding ---- */

/* DOS and CP/M end a text with Ctrl-Z, and may pad it. */
static void drop_end_mark(Buffer *buffer) {
    for (size_t at = buffer->length; at > 0 && (uint8_t)buffer->text[at - 1] <= ' '; at--)
        if (buffer->text[at - 1] == CONTROL_Z)
            buffer->length = at - 1;
}

static void unify_line_ends(Buffer *buffer) {
    char *out = memchr(buffer->text, '\r', buffer->length);
    if (!out)
        return;
    for (const char *at = out, *end = buffer->text + buffer->length; at < end; at++) {
        if (*at != '\r')
            *out++ = *at;
        else if (at + 1 == end || at[1] != '\n')
            *out++ = '\n';
    }
    buffer->length = (size_t)(out - buffer->text);
}

static Position end_position(Buffer *text) {
    unify_line_ends(text);
    Position position = {1, 1};
    for (size_t at = 0; at < text->length; at++) {
        position.column += ((uint8_t)text->text[at] & 0xc0) != 0x80;
        if (text->text[at] == '\n')
            position = (Position){position.line + 1, 1};
    }
    return position;
}

/* False, with the buffer as it was, if the bytes are not valid in that set. */
static bool convert_from(Buffer *buffer, const char *name, Decoding *decoding) {
    Buffer text;
    if (convert_text(buffer->text, buffer->length, name, CHARSET_UTF8, &text) && is_utf8(&text)) {
        replace(buffer, text);
        if (strncmp(name, "UTF", 3) != 0 && strncmp(name, "UCS", 3) != 0)
            snprintf(decoding->encoding.charset.name, sizeof(Charset), "%s", name);
        return true;
    }
    decoding->position = end_position(&text);
    free(text.text);
    return false;
}

static void repair(Buffer *buffer) {
    char *text = ALLOCATE(char, 2 * buffer->length + 1);
    replace(buffer, (Buffer){text, utf8_repair(buffer->text, buffer->length, text)});
}

/* Returns the problem. */
static const char *convert_bytes(Buffer *buffer, Charset wanted, Decoding *decoding) {
    const char *form = unicode_form(buffer);
    decoding->encoding.has_mark = form != NULL;
    if (form && strcmp(form, CHARSET_UTF8) != 0)
        return convert_from(buffer, form, decoding)
                   ? NULL
                   : "it begins like UTF-16 or UTF-32, but is not valid as that";
    if (!form && wanted.name[0])
        return convert_from(buffer, wanted.name, decoding) || is_utf8(buffer)
                   ? NULL
                   : "this is not valid in the encoding that --encoding names";
    if (is_utf8(buffer))
        return NULL;
    const char *guess = form ? form : guess_charset(buffer, &decoding->is_doubtful);
    if (strcmp(guess, CHARSET_UTF8) == 0 || !convert_from(buffer, guess, decoding))
        repair(buffer);
    decoding->is_guess = decoding->encoding.charset.name[0];
    return NULL;
}

Decoding decode_text(Buffer *buffer, Charset wanted) {
    Decoding decoding = {0};
    decoding.problem = convert_bytes(buffer, wanted, &decoding);
    if (!decoding.problem)
        drop_end_mark(buffer);
    const char *zero = decoding.problem ? NULL : memchr(buffer->text, '\0', buffer->length);
    if (zero) {
        buffer->length = (size_t)(zero - buffer->text);
        decoding.position = end_position(buffer);
        decoding.problem = "this is a NUL byte: the file holds binary data, not text";
        decoding.is_guess = false;
    }
    if (decoding.problem) {
        replace(buffer, (Buffer){0});
        return decoding;
    }
    size_t mark = strlen(utf8_mark);
    if (buffer->length >= mark && memcmp(buffer->text, utf8_mark, mark) == 0)
        memmove(buffer->text, buffer->text + mark, buffer->length -= mark);
    const char *line_end = memchr(buffer->text, '\n', buffer->length);
    decoding.encoding.has_returns = line_end && line_end > buffer->text && line_end[-1] == '\r';
    unify_line_ends(buffer);
    buffer->text[buffer->length] = '\0';
    return decoding;
}

/* ---- Files ---- */

static const char *read_bytes(int descriptor, Buffer *buffer) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        return "it is not a regular file";
    /* A pipe has no size, so read on until the end. */
    for (size_t size = (size_t)status.st_size; size <= LARGEST_FILE; size = size ? 2 * size : 1) {
        size_t room = size + 1;
        buffer->text = reallocate(buffer->text, room, 1);
        while (buffer->length < room) {
            ssize_t count = read(descriptor, buffer->text + buffer->length, room - buffer->length);
            if (count <= 0)
                return count < 0 ? strerror(errno) : NULL;
            buffer->length += (size_t)count;
        }
    }
    return "it is larger than the limit of 128 MB";
}

static const char *read_file(const char *path, Buffer *buffer) {
    *buffer = (Buffer){0};
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return strerror(errno);
    const char *problem = read_bytes(descriptor, buffer);
    close(descriptor);
    return problem;
}

Decoding read_text_as(const char *path, Charset wanted, Buffer *buffer) {
    const char *problem = read_file(path, buffer);
    if (!problem && buffer->text)
        return decode_text(buffer, wanted);
    replace(buffer, (Buffer){0});
    return (Decoding){.problem = problem};
}

const char *read_text(const char *path, Buffer *buffer) {
    return read_text_as(path, (Charset){0}, buffer).problem;
}

Encoding file_encoding(const char *path, Charset wanted) {
    struct stat status;
    /* A pipe cannot be read again. */
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (Encoding){.charset = wanted};
    Buffer text;
    Encoding encoding = read_text_as(path, wanted, &text).encoding;
    free(text.text);
    return encoding;
}

void write_encoded(FILE *out, const char *text, size_t length, Encoding encoding) {
    Buffer lines = {ALLOCATE(char, 2 * length + 1), 0}, bytes = {0};
    for (size_t at = 0; at < length; at++) {
        if (text[at] == '\n' && encoding.has_returns)
            lines.text[lines.length++] = '\r';
        lines.text[lines.length++] = text[at];
    }
    const char *name = encoding.charset.name;
    if (name[0] && convert_text(lines.text, lines.length, CHARSET_UTF8, name, &bytes)) {
        fwrite(bytes.text, 1, bytes.length, out);
    } else {
        fputs(name[0] || encoding.has_mark ? utf8_mark : "", out);
        fwrite(lines.text, 1, lines.length, out);
    }
    free(lines.text);
    free(bytes.text);
}
