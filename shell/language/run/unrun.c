#include "shell/language/run/unrun.h"

#include "shell/language/run/item.h"
#include "shell/language/spelling.h"

/* The parser has spelled what is a command in any case. Elsewhere a word is one if no variable can take it.
 */
static bool is_surely_command(const wg_language *language, const wg_node *command, const wg_word *word) {
    const wg_symbol *typed = command->symbol;
    wg_span span = wg_word_span(command);
    return wg_span_is(span, word->entry.name) || wg_is_respelled(language, span) ||
           !(command->unit->has_definitions || typed->bound_in || wg_symbol_value(language, typed) ||
             wg_symbol_is_function(typed) || wg_is_constant(typed));
}

static void spell_keywords(wg_language *language, const wg_node *command, const wg_word *word,
                           const wg_node *first, size_t count) {
    WG_FREED wg_item *items = WG_NEW(wg_item, count);
    wg_call call = {.session = language->session,
                    .command = &word->entry,
                    .span = command->span,
                    .word_span = wg_word_span(command),
                    .items = {items, count}};
    wg_items_start(items, first, count);
    word->entry.spell(&call, command->unit->has_definitions);
    wg_items_finish(call.items);
}

static void spell(void *host, const wg_node *command) {
    wg_language *language = host;
    const wg_word *word = wg_word_match(language, command->symbol);
    if (!word || !is_surely_command(language, command, word))
        return;
    wg_respell_command(language, wg_word_span(command), command->symbol, word);
    const wg_node *first = command->first;
    if (word->control != WG_CONTROL_BUILTIN) {
        if (word->entry.spell)
            spell_keywords(language, command, word, first, command->count);
        return;
    }
    word = first && first->kind == WG_NODE_NAME ? wg_word_match_builtin(language, first->symbol) : NULL;
    if (!word || !word->entry.spell)
        return;
    wg_respell(language, wg_word_span(first), word->entry.name);
    spell_keywords(language, command, word, first->next, command->count - 1);
}

void wg_spell_unrun_commands(wg_language *language, const wg_unit *unit) {
    wg_unit_each_unrun(unit, spell, language);
}
