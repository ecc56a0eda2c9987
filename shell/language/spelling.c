#include "shell/language/spelling.h"

#include "shell/language/token.h"
#include "shell/session/paths.h"

#include <string.h>

static wg_spelling *spelling_of(const wg_language *language, wg_span span) {
    wg_spelling *spelling = language->spelling;
    return spelling && span.source == spelling->span.source ? spelling : NULL;
}

static size_t position_of(const wg_spelling *spelling, wg_span span) {
    size_t low = 0, high = spelling->edits.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const wg_edit *edit = &spelling->edits.at[middle];
        if (edit->begin < span.begin || (edit->begin == span.begin && edit->end > span.end))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void edit(wg_spelling *spelling, wg_span span, const char *text, bool is_path) {
    size_t at = position_of(spelling, span), count = spelling->edits.count;
    wg_edit *old = at < count ? &spelling->edits.at[at] : NULL;
    if (old && old->begin == span.begin && old->end == span.end) {
        if (old->text && strcmp(old->text, text) != 0) {
            free(old->text);
            old->text = NULL;
            spelling->needs_folder |= is_path;
        }
        return;
    }
    WG_RESERVE(spelling->edits, count + 1);
    memmove(&spelling->edits.at[at + 1], &spelling->edits.at[at], (count - at) * sizeof(wg_edit));
    spelling->edits.at[at] = (wg_edit){span.begin, span.end, wg_copy_text(text), is_path};
    spelling->edits.count++;
}

void wg_respell(wg_language *language, wg_span span, const char *text) {
    wg_spelling *spelling = spelling_of(language, span);
    size_t length = span.end - span.begin;
    if (spelling && (strncmp(text, span.source->text + span.begin, length) != 0 || text[length]))
        edit(spelling, span, text, false);
}

bool wg_is_respelled(const wg_language *language, wg_span span) {
    const wg_spelling *spelling = spelling_of(language, span);
    size_t at = spelling ? position_of(spelling, span) : 0;
    const wg_edit *found = spelling && at < spelling->edits.count ? &spelling->edits.at[at] : NULL;
    return found && found->begin == span.begin && found->end == span.end && found->text;
}

void wg_spelling_needs_folder(wg_language *language, wg_span span) {
    wg_spelling *spelling = spelling_of(language, span);
    if (spelling)
        spelling->needs_folder = true;
}

void wg_respell_path(wg_language *language, wg_span span, const char *given) {
    wg_spelling *spelling = spelling_of(language, span);
    if (given[0] == '/') {
        /* It resolves from anywhere, but another run of the same bytes may give one that does not. */
        if (spelling)
            edit(spelling, span, "", true);
        return;
    }
    WG_FREED char *path = spelling ? wg_path_join(span.source->folder, given) : NULL;
    WG_FREED char *folder = path ? wg_path_folder(path) : NULL;
    WG_FREED char *real_folder = folder ? wg_path_real(folder) : NULL;
    WG_FREED char *absolute = real_folder ? wg_path_join(real_folder, wg_path_name(path)) : NULL;
    if (absolute)
        edit(spelling, span, absolute, true);
    else
        wg_spelling_needs_folder(language, language->session->at);
}

void wg_spelling_finish(wg_spelling *spelling) {
    const char *typed = spelling->span.source->text;
    wg_buffer *text = &spelling->text;
    size_t done = spelling->span.begin;
    for (size_t i = 0; i < spelling->edits.count; i++) {
        const wg_edit *next = &spelling->edits.at[i];
        if (!next->text || next->begin < done ||
            (next->is_path && (spelling->needs_folder || !next->text[0])))
            continue;
        wg_buffer_add(text, typed + done, next->begin - done);
        size_t begin = text->length;
        if (next->is_path) {
            wg_buffer_add(text, typed + next->begin, next->end - next->begin);
            WG_PUSH(spelling->paths, (wg_path_mention){begin, text->length, next->text});
        } else {
            wg_buffer_add_text(text, next->text);
        }
        done = next->end;
    }
    wg_buffer_add(text, typed + done, spelling->span.end - done);
}

void wg_spelling_clear(wg_spelling *spelling) {
    for (size_t i = 0; i < spelling->edits.count; i++)
        free(spelling->edits.at[i].text);
    free(spelling->edits.at);
    free(spelling->paths.at);
    wg_buffer_clear(&spelling->text);
}

/* A decimal where that is exact, as people type it. */
static void spell_number(wg_buffer *out, wg_number number) {
    WG_FREED char *shown = wg_number_text(number), *exact = NULL;
    WG_NUMBER read_back = {0};
    wg_job quiet = {0};
    if (!wg_number_parse(&quiet, &read_back, shown, strlen(shown)) ||
        wg_number_compare(read_back, number) != 0)
        exact = wg_number_exact_text(number);
    wg_buffer_add_text(out, exact ? exact : shown);
}

bool wg_spell_value(wg_buffer *out, wg_value value) {
    switch (value.kind) {
    case WG_VALUE_TRUTH:
        wg_buffer_add_text(out, value.truth ? "true" : "false");
        return true;
    case WG_VALUE_NUMBER:
        spell_number(out, value.number);
        return true;
    case WG_VALUE_TEXT:
        wg_quote(out, value.text->at);
        return true;
    case WG_VALUE_POINT:
        for (int k = 0; k < 3; k++) {
            wg_buffer_add_text(out, k ? ", " : "(");
            spell_number(out, value.point->at.at[k]);
        }
        wg_buffer_add_char(out, ')');
        return true;
    case WG_VALUE_LIST:
        wg_buffer_add_char(out, '[');
        for (size_t i = 0; i < value.list->count; i++) {
            wg_buffer_add_text(out, i ? ", " : "");
            if (!wg_spell_value(out, value.list->at[i]))
                return false;
        }
        wg_buffer_add_char(out, ']');
        return true;
    default:
        return false;
    }
}
