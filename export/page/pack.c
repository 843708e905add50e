/* Encodes, compresses and writes a page's data as it comes. */
#include "export/page/pack.h"

#include "base/memory.h"

#include <string.h>
#include <zlib.h>

/* A multiple of 3, so that base64 pads only the last block. */
enum { BLOCK = 3 * 16384, COMPRESSION_LEVEL = 3 };

struct Pack {
    FILE *out;
    z_stream stream;
    uint32_t count; /* of `plain` */
    unsigned char plain[BLOCK], compressed[BLOCK];
};

static void write_base64(FILE *out, const unsigned char *bytes, size_t count) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char text[BLOCK / 3 * 4], *end = text;
    for (size_t at = 0; at < count; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < count ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            *end++ = (char)(at + i <= count ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
    fwrite(text, 1, (size_t)(end - text), out);
}

static void write_block(Pack *pack) {
    write_base64(pack->out, pack->compressed, BLOCK - pack->stream.avail_out);
    pack->stream.next_out = pack->compressed;
    pack->stream.avail_out = BLOCK;
}

static void compress_plain(Pack *pack, int flush) {
    pack->stream.next_in = pack->plain;
    pack->stream.avail_in = pack->count;
    pack->count = 0;
    while (deflate(&pack->stream, flush) == Z_OK && !pack->stream.avail_out)
        write_block(pack);
}

static void put_byte(Pack *pack, unsigned char byte) {
    if (pack->count == BLOCK)
        compress_plain(pack, Z_NO_FLUSH);
    pack->plain[pack->count++] = byte;
}

static void put_count(Pack *pack, uint32_t count) {
    for (; count >= 0x80; count >>= 7)
        put_byte(pack, (unsigned char)(count | 0x80));
    put_byte(pack, (unsigned char)count);
}

static void put_heading(Pack *pack, const char *name, PartKind kind, uint32_t count) {
    for (size_t i = 0; i <= strlen(name); i++)
        put_byte(pack, (unsigned char)name[i]);
    put_byte(pack, kind);
    put_count(pack, count);
}

Pack *pack_open(FILE *out) {
    Pack *pack = ALLOCATE(Pack, 1);
    pack->out = out;
    if (deflateInit(&pack->stream, COMPRESSION_LEVEL) != Z_OK)
        out_of_memory();
    pack->stream.next_out = pack->compressed;
    pack->stream.avail_out = BLOCK;
    return pack;
}

void pack_close(Pack *pack) {
    compress_plain(pack, Z_FINISH);
    write_block(pack);
    deflateEnd(&pack->stream);
    free(pack);
}

void pack_bytes(Pack *pack, const char *name, const char *bytes, size_t count) {
    put_heading(pack, name, PART_BYTES, (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        put_byte(pack, (unsigned char)bytes[i]);
}

void pack_numbers(Pack *pack, const char *name, PartKind kind, IdList numbers) {
    put_heading(pack, name, kind, numbers.count);
    for (uint32_t i = 0; i < numbers.count; i++) {
        uint32_t number = numbers.items[i] - (kind == PART_STEPS && i ? numbers.items[i - 1] : 0);
        put_count(pack, number << 1 ^ (number >> 31 ? UINT32_MAX : 0));
    }
}
