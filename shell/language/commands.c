#include "shell/language/words.h"
#include "shell/session/text.h"

#include <string.h>

static wg_word *append(wg_language *language, const wg_command_entry *entry) {
    wg_word *word = WG_NEW(wg_word, 1);
    *word = (wg_word){.entry = *entry,
                      .symbol = wg_symbol_named(language, entry->name)->capitals,
                      .release = entry->release,
                      .original = entry->release == WG_USER_RELEASE ? NULL : word};
    WG_PUSH(language->words, word);
    return word;
}

void wg_words_start(wg_language *language) {
    static const char *const names[WG_CONTROL_COUNT] = {
        NULL,       "IF",     "WHILE", "REPEAT",   "FOR",    "BREAK",
        "CONTINUE", "RETURN", "PARAM", "FUNCTION", "DEFINE", "BUILTIN",
    };
    for (wg_control control = WG_CONTROL_IF; control < WG_CONTROL_COUNT; control++)
        append(language, &(wg_command_entry){.name = names[control], .release = WG_FIRST_RELEASE})->control =
            control;
}

void wg_words_free(wg_language *language) {
    for (size_t i = 0; i < language->words.count; i++)
        free(language->words.at[i]);
    free(language->words.at);
    free(language->defined.at);
}

static const wg_word *defined_as(const wg_symbol *capitals) {
    const struct wg_procedure *procedure = wg_procedure_in(&capitals->command);
    return procedure ? &procedure->word : NULL;
}

/* A DEFINE that hides an entry of the table stands in that entry's place. */
static const wg_word *in_force(const wg_word *word) {
    const wg_word *defined = defined_as(word->symbol);
    return defined ? defined : word;
}

static wg_word *table_entry(const wg_language *language, const wg_symbol *capitals) {
    for (size_t i = 0; i < language->words.count; i++)
        if (language->words.at[i]->symbol == capitals && !language->words.at[i]->superseded)
            return language->words.at[i];
    return NULL;
}

static const wg_word *next_word(const wg_language *language, size_t *cursor) {
    while (*cursor < language->words.count + language->defined.count) {
        size_t index = (*cursor)++;
        if (index < language->words.count) {
            if (!language->words.at[index]->superseded)
                return language->words.at[index];
            continue;
        }
        const wg_symbol *name = language->defined.at[index - language->words.count];
        if (defined_as(name) && !table_entry(language, name))
            return defined_as(name);
    }
    return NULL;
}

/* The words of the earliest release that has any with this prefix. */
typedef struct {
    const wg_word *first;
    size_t count;
} candidates;

static candidates candidates_for(const wg_language *language, const char *prefix) {
    candidates found = {0};
    size_t cursor = 0;
    for (const wg_word *word; (word = next_word(language, &cursor));) {
        if (!wg_is_prefix(prefix, word->entry.name))
            continue;
        if (!found.first || word->release < found.first->release)
            found = (candidates){word, 1};
        else
            found.count += word->release == found.first->release;
    }
    return found;
}

/* Without regard to a DEFINE of this very name. */
static const wg_word *look_up(wg_language *language, wg_symbol *capitals) {
    if (capitals->word_count == language->words.count)
        return capitals->word;
    const wg_word *word = table_entry(language, capitals);
    if (!word) {
        candidates found = candidates_for(language, capitals->name);
        word = found.count == 1 ? found.first : NULL;
        /* UNDO can take a DEFINE away, so what depends on the user's commands is not remembered. */
        if (!found.first || found.first->release == WG_USER_RELEASE)
            return word;
    }
    capitals->word = word;
    capitals->word_count = language->words.count;
    return word;
}

const wg_word *wg_word_match(wg_language *language, wg_symbol *typed) {
    const wg_word *word = defined_as(typed->capitals);
    if (word)
        return word;
    word = look_up(language, typed->capitals);
    return word ? in_force(word) : NULL;
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void fail_as_ambiguous(wg_language *language, const char *typed, candidates found) {
    WG_FREED const char **names = WG_NEW(const char *, found.count);
    size_t cursor = 0, count = 0;
    for (const wg_word *word; (word = next_word(language, &cursor));)
        if (word->release == found.first->release && wg_is_prefix(typed, word->entry.name))
            names[count++] = word->entry.name;
    qsort(names, count, sizeof *names, by_name);
    WG_BUFFER list = {0};
    for (size_t i = 0; i < count; i++)
        wg_buffer_format(&list, "%s%s", !i ? "" : i + 1 < count ? ", " : " or ", names[i]);
    wg_fail(&language->session->job, "%s is ambiguous: it could be %s", typed, list.at);
    wg_hint(&language->session->job, "type more of the name");
}

static void fail_as_unknown(wg_language *language, const wg_symbol *typed) {
    wg_job *job = &language->session->job;
    wg_suggestion suggestion = {.word = typed->name};
    size_t cursor = 0;
    for (const wg_word *word; (word = next_word(language, &cursor));)
        wg_suggest(&suggestion, word->entry.name);
    wg_fail(job, "there is no command %s", typed->name);
    if (wg_symbol_is_function(typed))
        wg_hint(job, "%s is a function: write %s(...), with no space before the bracket", typed->name,
                typed->name);
    else if (wg_symbol_value(language, typed))
        wg_hint(job, "%s is a variable: is an operator, a comma or = missing after it?", typed->name);
    else if (suggestion.best)
        wg_fail(job, "there is no command %s; did you mean %s?", typed->name, suggestion.best);
    else
        wg_hint(job, "HELP lists the commands");
}

static void fail_to_find(wg_language *language, const wg_symbol *typed) {
    candidates found = candidates_for(language, typed->name);
    if (found.count > 1)
        fail_as_ambiguous(language, typed->name, found);
    else
        fail_as_unknown(language, typed);
}

const wg_word *wg_word_find(wg_language *language, wg_symbol *typed) {
    const wg_word *word = wg_word_match(language, typed);
    if (!word)
        fail_to_find(language, typed);
    return word;
}

const wg_word *wg_word_find_builtin(wg_language *language, wg_symbol *typed) {
    const wg_word *word = look_up(language, typed->capitals);
    if (!word)
        fail_to_find(language, typed);
    else if (!word->original)
        wg_fail(&language->session->job, "%s is not a built-in command", word->entry.name);
    return word ? word->original : NULL;
}

bool wg_word_claim(wg_language *language, wg_symbol *name) {
    wg_job *job = &language->session->job;
    const wg_word *meant = wg_word_match(language, name);
    bool same_name = meant && meant->symbol == name->capitals;
    if ((same_name && meant->control) || wg_same_word(name->name, "ELSE"))
        return wg_fail(job, "%s is a word of the language, so no command can take it", name->capitals->name);
    if (meant && !same_name)
        wg_warn(job, "%s was short for %s, and now means the new command", name->name, meant->entry.name);
    else if (meant && meant->entry.release != WG_USER_RELEASE)
        wg_warn(job, "%s now hides the built-in command, which BUILTIN %s still reaches", name->name,
                meant->entry.name);
    return true;
}

static bool may_add_users(wg_language *language, const wg_command_entry *entry, wg_symbol *name,
                          const wg_word *old) {
    wg_job *job = &language->session->job;
    if (old && !old->control && entry->replaces)
        return true;
    if (old && !old->control && old->release == WG_FIRST_RELEASE) {
        wg_fail(job, "there is a command %s already", old->entry.name);
        return wg_hint(job, "choose another name, or say $REPLACE to give it a new syntax");
    }
    return wg_word_claim(language, name);
}

bool wg_commands_add(wg_session *session, const wg_command_entry *entry) {
    wg_language *language = session->language;
    wg_symbol *name = wg_symbol_named(language, entry->name);
    wg_word *old = table_entry(language, name->capitals);
    if (entry->release == WG_USER_RELEASE && !may_add_users(language, entry, name, old))
        return false;
    if (defined_as(name->capitals))
        wg_model_set(session->model, &name->capitals->command, (wg_value){0});
    wg_word *word = append(language, entry);
    if (old) {
        old->superseded = true;
        word->control = old->control;
        word->release = old->release;
        if (!word->original)
            word->original = entry->replaces && !old->original ? old : old->original;
    }
    return true;
}

const wg_command_entry *wg_commands_find(wg_session *session, const char *word) {
    const wg_word *found = wg_word_find(session->language, wg_symbol_named(session->language, word));
    return found ? &found->entry : NULL;
}

const wg_command_entry *wg_commands_match(wg_session *session, const char *word) {
    const wg_word *found = wg_word_match(session->language, wg_symbol_named(session->language, word));
    return found ? &found->entry : NULL;
}

const wg_command_entry *wg_commands_next(wg_session *session, size_t *cursor) {
    const wg_word *word = next_word(session->language, cursor);
    return word ? &in_force(word)->entry : NULL;
}
