#include "shell/base/source.h"

#include "euler/base/alloc.h"
#include "shell/base/text.h"

#include <string.h>

static size_t size_of(const char *name, const char *folder, size_t length) {
    return sizeof(wg_source) + length + 1 + strlen(name) + 1 + strlen(folder) + 1;
}

/* The text may lie in the source's own memory. */
static wg_source *fill(wg_source *source, const char *name, const char *folder, const char *text,
                       size_t length) {
    size_t name_size = strlen(name) + 1;
    memmove(source->text, text, length);
    source->references = source->line = source->column = 1;
    source->length = length;
    source->text[length] = '\0';
    source->name = memcpy(source->text + length + 1, name, name_size);
    source->folder = memcpy(source->text + length + 1 + name_size, folder, strlen(folder) + 1);
    return source;
}

wg_source *wg_source_new(const char *name, const char *folder, const char *text, size_t length) {
    return fill(wg_alloc(1, size_of(name, folder, length)), name, folder, text, length);
}

wg_source *wg_source_taking(const char *name, const char *folder, wg_buffer *text) {
    size_t length = text->length;
    void *memory = wg_resize(text->at, 1, size_of(name, folder, length));
    *text = (wg_buffer){0};
    return fill(memory, name, folder, memory, length);
}

void wg_source_release(wg_source *source) {
    if (source && --source->references == 0)
        free(source);
}

bool wg_span_is(wg_span span, const char *text) {
    size_t length = span.end - span.begin;
    return strncmp(text, span.source->text + span.begin, length) == 0 && !text[length];
}

wg_position wg_position_after(wg_position position, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\n')
            position = (wg_position){position.line + 1, 1};
        else
            position.column += !wg_continues_character(text[i]);
    }
    return position;
}

wg_position wg_source_position(const wg_source *source, size_t offset) {
    return wg_position_after((wg_position){source->line, source->column}, source->text, offset);
}
