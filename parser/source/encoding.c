/* A byte order mark decides the encoding. Without one, text that is valid UTF-8 is taken as that,
 * and anything else as Latin-1, which is Ada's own default and accepts every byte. */
#include "parser/source/encoding.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

/* Decoding can double a text, and the scanner counts its bytes in an int. */
enum { LARGEST_FILE = 1 << 29, CONTROL_Z = 0x1a };

static const char *discard(Buffer *buffer, const char *problem) {
    free(buffer->text);
    *buffer = (Buffer){0};
    return problem;
}

static bool starts_with(const Buffer *buffer, const char *mark) {
    return buffer->length >= strlen(mark) && memcmp(buffer->text, mark, strlen(mark)) == 0;
}

static const char utf8_mark[] = "\xef\xbb\xbf";

static bool is_utf16(const Buffer *buffer) {
    return starts_with(buffer, "\xff\xfe") || starts_with(buffer, "\xfe\xff");
}

static void append_character(Buffer *buffer, int32_t character) {
    uint8_t *end = (uint8_t *)buffer->text + buffer->length;
    buffer->length += (size_t)utf8proc_encode_char(character, end);
}

static void replace(Buffer *buffer, Buffer decoded) {
    free(buffer->text);
    *buffer = decoded;
}

static int32_t code_unit(const Buffer *buffer, size_t at) {
    const uint8_t *bytes = (const uint8_t *)buffer->text;
    bool is_big_endian = bytes[0] == 0xfe;
    return bytes[at + !is_big_endian] << 8 | bytes[at + is_big_endian];
}

static bool decode_utf16(Buffer *buffer) {
    Buffer decoded = {ALLOCATE(char, 2 * buffer->length), 0};
    bool is_valid = buffer->length % 2 == 0;
    for (size_t at = 2; is_valid && at < buffer->length; at += 2) {
        int32_t character = code_unit(buffer, at);
        int32_t next = at + 2 < buffer->length ? code_unit(buffer, at + 2) : 0;
        if ((character & 0xfc00) == 0xd800 && (next & 0xfc00) == 0xdc00) {
            character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        }
        is_valid = utf8proc_codepoint_valid(character);
        append_character(&decoded, character);
    }
    replace(buffer, decoded);
    return is_valid;
}

static void decode_latin1(Buffer *buffer) {
    Buffer decoded = {ALLOCATE(char, 2 * buffer->length + 1), 0};
    for (size_t at = 0; at < buffer->length; at++)
        append_character(&decoded, (uint8_t)buffer->text[at]);
    replace(buffer, decoded);
}

static bool are_eight_ascii(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return (word & 0x8080808080808080) == 0;
}

bool is_utf8(const Buffer *buffer) {
    const uint8_t *at = (const uint8_t *)buffer->text, *end = at + buffer->length;
    while (at < end) {
        int32_t character;
        utf8proc_ssize_t length =
            end - at >= 8 && are_eight_ascii(at) ? 8 : utf8proc_iterate(at, end - at, &character);
        if (length < 0)
            return false;
        at += length;
    }
    return true;
}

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

const char *decode_text(Buffer *buffer) {
    if (is_utf16(buffer)) {
        if (!decode_utf16(buffer))
            return discard(buffer, "it is marked as UTF-16, but is not valid UTF-16");
    } else if (starts_with(buffer, utf8_mark)) {
        buffer->length -= 3;
        memmove(buffer->text, buffer->text + 3, buffer->length);
    }
    drop_end_mark(buffer);
    if (memchr(buffer->text, '\0', buffer->length))
        return discard(buffer, "it holds binary data, not text");
    if (!is_utf8(buffer))
        decode_latin1(buffer);
    unify_line_ends(buffer);
    buffer->text[buffer->length] = '\0';
    return NULL;
}

static const char *read_bytes(int descriptor, Buffer *buffer) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return strerror(errno);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        return "it is not a regular file";
    /* A pipe has no size, so read on until the end. */
    for (size_t room = (size_t)status.st_size + 1; room <= LARGEST_FILE; room *= 2) {
        buffer->text = reallocate(buffer->text, room, 1);
        while (buffer->length < room) {
            ssize_t count = read(descriptor, buffer->text + buffer->length, room - buffer->length);
            if (count <= 0)
                return count < 0 ? strerror(errno) : NULL;
            buffer->length += (size_t)count;
        }
    }
    return "it is larger than 512 MB";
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

const char *read_text(const char *path, Buffer *buffer) {
    const char *problem = read_file(path, buffer);
    return problem || !buffer->text ? discard(buffer, problem) : decode_text(buffer);
}

Encoding file_encoding(const char *path) {
    Encoding encoding = {0};
    Buffer bytes = {0};
    struct stat status;
    /* A pipe cannot be read again. */
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && !read_file(path, &bytes) &&
        bytes.text) {
        encoding.has_mark = is_utf16(&bytes) || starts_with(&bytes, utf8_mark);
        encoding.is_latin1 = !encoding.has_mark && !is_utf8(&bytes);
        const char *line_end = memchr(bytes.text, '\n', bytes.length);
        encoding.has_returns = line_end && line_end > bytes.text && line_end[-1] == '\r';
    }
    free(bytes.text);
    return encoding;
}

void write_encoded(FILE *out, const char *text, size_t length, Encoding encoding) {
    if (encoding.has_mark)
        fputs(utf8_mark, out);
    for (size_t at = 0; at < length; at++) {
        int byte = (uint8_t)text[at];
        if (byte == '\n' && encoding.has_returns)
            putc('\r', out);
        if (byte >= 0xc0 && encoding.is_latin1)
            byte = (byte & 0x03) << 6 | (text[++at] & 0x3f);
        putc(byte, out);
    }
}
