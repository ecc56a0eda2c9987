/* Strings, in an arena. */
#ifndef CPG_TEXT_H
#define CPG_TEXT_H

#include "cpg/base/arena.h"

#include <stdbool.h>

typedef CPG_LIST(const char *) cpg_words;

/* Text being written. It always ends with a zero. */
typedef struct {
    cpg_arena *arena;
    char *at;
    size_t length, capacity;
    size_t counted, line_ends; /* for cpg_count_line_ends */
} cpg_text;

cpg_text cpg_text_new(cpg_arena *arena);
void cpg_add_bytes(cpg_text *text, const char *bytes, size_t count);
void cpg_add(cpg_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Asking again costs only what was added since. */
size_t cpg_count_line_ends(cpg_text *text);

char *cpg_format(cpg_arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *cpg_copy(cpg_arena *arena, const char *from, size_t length);
/* These change ASCII letters only, in every locale. */
char *cpg_upper(cpg_arena *arena, const char *text);
char *cpg_lower(cpg_arena *arena, const char *text);

bool cpg_words_hold(const cpg_words *words, const char *word);
/* The value of a decimal or a fraction, as the scanner accepts them. */
double cpg_number_value(const char *text);

static inline bool cpg_is_continuation_byte(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
