#include "cpg/read/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

enum { SUBSTITUTE = 0x1A };

/* Adds nothing, and fails, unless all of the bytes are of that encoding. */
static bool add_converted(cpg_text *text, const char *encoding, const char *bytes, size_t count) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t room = 3 * count;
    char *converted = cpg_alloc(text->arena, room + 1, 1), *end = converted, *from = (char *)bytes;
    bool whole = iconv(converter, &from, &count, &end, &room) != (size_t)-1;
    iconv_close(converter);
    if (whole)
        cpg_add_bytes(text, converted, (size_t)(end - converted));
    return whole;
}

/* Japanese punctuation and kana lead with these bytes, which Western text hardly uses. */
static bool looks_like_shift_jis(const char *bytes, size_t count) {
    return memchr(bytes, 0x81, count) || memchr(bytes, 0x82, count) || memchr(bytes, 0x83, count);
}

static bool is_ascii(const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (bytes[i] & 0x80)
            return false;
    return true;
}

static void add_line(cpg_text *text, const char *bytes, size_t count) {
    if (is_ascii(bytes, count)) {
        cpg_add_bytes(text, bytes, count);
        return;
    }
    if (add_converted(text, "UTF-8", bytes, count) ||
        (looks_like_shift_jis(bytes, count) && add_converted(text, "CP932", bytes, count)) ||
        add_converted(text, "CP1252", bytes, count))
        return;
    for (size_t i = 0; i < count; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte < 0x80)
            cpg_add_bytes(text, &bytes[i], 1);
        else
            cpg_add(text, "%c%c", 0xC0 | byte >> 6, 0x80 | (byte & 0x3F));
    }
}

static const char *wide_encoding(const char *bytes, size_t count) {
    if (count < 2)
        return NULL;
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))
        return "UTF-16LE";
    if (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))
        return "UTF-16BE";
    return NULL;
}

const char *cpg_decode(cpg_arena *arena, const char *bytes, size_t count) {
    cpg_text narrowed = cpg_text_new(arena), text = cpg_text_new(arena);
    const char *wide = wide_encoding(bytes, count);
    if (wide && add_converted(&narrowed, wide, bytes, count - count % 2)) {
        bytes = narrowed.at;
        count = narrowed.length;
    }
    count -= count && bytes[count - 1] == SUBSTITUTE; /* DOS ends a file so */
    size_t start = count >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (start < count) {
        size_t end = start;
        while (end < count && bytes[end] != '\n' && bytes[end] != '\r')
            end++;
        add_line(&text, bytes + start, end - start);
        if (end < count)
            cpg_add_bytes(&text, "\n", 1);
        start = end + 1 + (end + 1 < count && bytes[end] == '\r' && bytes[end + 1] == '\n');
    }
    for (size_t i = 0; i < text.length; i++)
        if (!text.at[i])
            text.at[i] = SUBSTITUTE;
    return text.at;
}
