#include "cpg/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void reserve(cpg_text *text, size_t more) {
    if (text->length + more < text->capacity)
        return;
    text->capacity = 2 * text->length + more + 16;
    text->at = cpg_grow(text->arena, text->at, text->length, text->capacity, 1);
}

cpg_text cpg_text_new(cpg_arena *arena) {
    cpg_text text = {.arena = arena};
    reserve(&text, 0);
    return text;
}

void cpg_add_bytes(cpg_text *text, const char *bytes, size_t count) {
    reserve(text, count);
    memcpy(text->at + text->length, bytes, count);
    text->length += count;
    text->at[text->length] = '\0';
}

__attribute__((format(printf, 2, 0))) static void add_values(cpg_text *text, const char *format,
                                                             va_list values) {
    va_list again;
    va_copy(again, values);
    size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    reserve(text, length);
    vsnprintf(text->at + text->length, length + 1, format, values);
    text->length += length;
}

void cpg_add(cpg_text *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_values(text, format, values);
    va_end(values);
}

size_t cpg_count_line_ends(cpg_text *text) {
    for (; text->counted < text->length; text->counted++)
        text->line_ends += text->at[text->counted] == '\n';
    return text->line_ends;
}

char *cpg_format(cpg_arena *arena, const char *format, ...) {
    cpg_text text = {.arena = arena};
    va_list values;
    va_start(values, format);
    add_values(&text, format, values);
    va_end(values);
    return text.at;
}

char *cpg_copy(cpg_arena *arena, const char *from, size_t length) {
    return cpg_grow(arena, from, length, length + 1, 1);
}

static char *with_letters_moved(cpg_arena *arena, const char *text, char from, char to) {
    char *copy = cpg_copy(arena, text, strlen(text));
    for (char *c = copy; *c; c++)
        if (*c >= from && *c < from + 26)
            *c = (char)(*c - from + to);
    return copy;
}

char *cpg_upper(cpg_arena *arena, const char *text) {
    return with_letters_moved(arena, text, 'a', 'A');
}

char *cpg_lower(cpg_arena *arena, const char *text) {
    return with_letters_moved(arena, text, 'A', 'a');
}

bool cpg_words_hold(const cpg_words *words, const char *word) {
    for (size_t i = 0; i < words->count; i++)
        if (strcmp(words->at[i], word) == 0)
            return true;
    return false;
}

double cpg_number_value(const char *text) {
    char *end = NULL;
    double value = strtod(text, &end);
    return *end == '/' ? value / strtod(end + 1, NULL) : value;
}
