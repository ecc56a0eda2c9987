/* Where text came from, so that an error can point at it. */
#ifndef WG_SOURCE_H
#define WG_SOURCE_H

#include "shell/base/buffer.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The lines that hold one statement. It is shared and counted. */
typedef struct {
    size_t references;
    const char *name;    /* of the script, as errors show it */
    const char *folder;  /* that its reading paths start from; "" is the working folder */
    size_t line, column; /* of the text's first character, from 1 */
    size_t length;
    char text[]; /* with a final zero */
} wg_source;

wg_source *wg_source_new(const char *name, const char *folder, const char *text, size_t length);
/* The same in the text's own memory, for one that may be large. It leaves the buffer empty. */
wg_source *wg_source_taking(const char *name, const char *folder, wg_buffer *text);
void wg_source_release(wg_source *source); /* NULL is allowed */

static inline wg_source *wg_source_retain(wg_source *source) {
    source->references++;
    return source;
}

/* Bytes begin .. end - 1 of a source. `{0}` is nowhere. */
typedef struct {
    wg_source *source;
    uint32_t begin, end;
} wg_span;

/* For "%.*s". */
#define WG_SPAN_TEXT(span) (int)((span).end - (span).begin), (span).source->text + (span).begin

/* Whether it holds just this text. */
bool wg_span_is(wg_span span, const char *text);

typedef struct {
    size_t line, column; /* from 1; columns count characters */
} wg_position;

wg_position wg_position_after(wg_position position, const char *text, size_t length);
wg_position wg_source_position(const wg_source *source, size_t offset);

#endif
