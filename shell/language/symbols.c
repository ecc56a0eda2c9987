/* The table of names. */
#include "shell/language/state.h"

#include <string.h>

static wg_symbol **bucket_of(const wg_language *language, const char *name, size_t length) {
    uint64_t hash = 0xCBF29CE484222325u;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)name[i]) * 0x100000001B3u;
    return &language->buckets[(hash ^ hash >> 32) & (language->bucket_count - 1)];
}

static void link_in(wg_language *language, wg_symbol *symbol) {
    wg_symbol **bucket = bucket_of(language, symbol->name, symbol->length);
    symbol->next_in_bucket = *bucket;
    *bucket = symbol;
}

static void grow(wg_language *language) {
    free(language->buckets);
    language->bucket_count = language->bucket_count ? 4 * language->bucket_count : 256;
    language->buckets = WG_NEW_ZEROED(wg_symbol *, language->bucket_count);
    for (size_t i = 0; i < language->symbols.count; i++)
        link_in(language, language->symbols.at[i]);
}

static wg_symbol *add(wg_language *language, const char *name, size_t length) {
    wg_symbol *symbol = wg_alloc_zeroed(1, sizeof *symbol + length + 1);
    memcpy(symbol->name, name, length);
    symbol->length = length;
    symbol->builtin = wg_function_find(symbol->name);
    WG_PUSH(language->symbols, symbol);
    link_in(language, symbol);

    WG_FREED char *capitals = wg_copy_text(symbol->name);
    for (char *c = capitals; *c; c++)
        if (*c >= 'a' && *c <= 'z')
            *c = (char)(*c - 'a' + 'A');
    symbol->capitals = wg_symbol_named(language, capitals);
    return symbol;
}

wg_symbol *wg_intern(wg_language *language, const char *name, size_t length) {
    if (language->symbols.count >= language->bucket_count)
        grow(language);
    for (wg_symbol *symbol = *bucket_of(language, name, length); symbol; symbol = symbol->next_in_bucket)
        if (symbol->length == length && memcmp(symbol->name, name, length) == 0)
            return symbol;
    return add(language, name, length);
}

wg_symbol *wg_symbol_named(wg_language *language, const char *name) {
    return wg_intern(language, name, strlen(name));
}

void wg_symbols_free(wg_language *language) {
    for (size_t i = 0; i < language->symbols.count; i++) {
        wg_symbol *symbol = language->symbols.at[i];
        wg_value_release(symbol->global.value);
        wg_value_release(symbol->function.value);
        wg_value_release(symbol->command.value);
        free(symbol);
    }
    free(language->symbols.at);
    free(language->buckets);
    free(language->edited.at);
}

bool wg_symbol_element_kind(const wg_symbol *symbol, wg_element_kind *kind) {
    for (*kind = WG_OF_BODY; symbol->length == 1 && *kind <= WG_OF_VERTEX; ++*kind)
        if (symbol->capitals->name[0] == wg_element_letter(*kind))
            return true;
    return false;
}
