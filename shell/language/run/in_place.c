#include "shell/language/run/in_place.h"

#include "shell/language/sequences.h"

/* What a list knows of all its items together. */
typedef struct {
    size_t depth, bulk;
} totals;

/* What the journal keeps of one change to a global. */
typedef struct {
    wg_language *language;
    wg_symbol *symbol;
    size_t index;  /* of the item that was replaced, or of the first that was appended */
    totals totals; /* in the other state */
    wg_cell other; /* that item in the other state, or what was appended while it is taken back */
} difference;

static void note_edit(wg_language *language, wg_symbol *symbol, size_t from) {
    if (!symbol->edits.unseen)
        WG_PUSH(language->edited, symbol);
    if (!symbol->edits.unseen || from < symbol->edits.from)
        symbol->edits.from = from;
    symbol->edits.unseen = true;
}

static totals totals_of(wg_value whole) {
    return whole.kind == WG_VALUE_LIST ? (totals){whole.list->depth, whole.list->bulk} : (totals){0};
}

static void finish_swap(difference *change, totals before) {
    wg_value whole = change->symbol->global.value;
    if (whole.kind == WG_VALUE_LIST) {
        whole.list->depth = change->totals.depth;
        whole.list->bulk = change->totals.bulk;
    }
    change->totals = before;
    note_edit(change->language, change->symbol, change->index);
}

static void swap_tail(void *data) {
    difference *change = data;
    wg_value *whole = &change->symbol->global.value;
    totals before = totals_of(*whole);
    WG_VALUE tail = wg_value_take(&change->other.value);
    if (tail.kind == WG_VALUE_NOTHING)
        change->other.value = wg_sequence_cut(whole, change->index);
    else
        wg_sequence_append(whole, tail);
    finish_swap(change, before);
}

static void swap_item(void *data) {
    difference *change = data;
    wg_value *whole = &change->symbol->global.value;
    wg_value *item = wg_list_open(whole, change->index), present = *item;
    *item = change->other.value;
    change->other.value = present;
    finish_swap(change, totals_of(*whole));
}

static void release(void *data) {
    wg_value_release(((difference *)data)->other.value);
    free(data);
}

static difference *record(wg_language *language, wg_symbol *symbol, size_t index, void (*swap)(void *data)) {
    difference *change = WG_NEW(difference, 1);
    *change = (difference){
        .language = language, .symbol = symbol, .index = index, .totals = totals_of(symbol->global.value)};
    wg_model_record(language->session->model, change, swap, release);
    return change;
}

/* True if the journal has what the variable held before this statement. */
static bool is_journalled(const wg_language *language, const wg_symbol *symbol) {
    return symbol->journalled_in == language->statement;
}

void wg_symbol_append(wg_language *language, wg_symbol *symbol, wg_value more) {
    if (symbol->scope) {
        wg_sequence_append(&symbol->local, more);
        return;
    }
    size_t length = wg_sequence_length(symbol->global.value);
    if (!is_journalled(language, symbol) && symbol->edits.grown_in != language->statement)
        record(language, symbol, length, swap_tail);
    symbol->edits.grown_in = language->statement;
    note_edit(language, symbol, length);
    wg_sequence_append(&symbol->global.value, more);
}

/* A statement that replaces many items is better served by one copy of the list. */
static void record_item(wg_language *language, wg_symbol *symbol, size_t index) {
    enum { ITEMS_AS_LARGE_AS_A_RECORD = 16 };
    const wg_list *list = symbol->global.value.list;
    if (symbol->edits.stored_in != language->statement)
        symbol->edits.stores = 0;
    symbol->edits.stored_in = language->statement;
    if (++symbol->edits.stores > list->count / ITEMS_AS_LARGE_AS_A_RECORD) {
        wg_symbol_assign(language, symbol, symbol->global.value);
        return;
    }
    /* The old item passes through a cell to the journal, which counts its memory against the limit on UNDO.
     */
    wg_cell *old = &record(language, symbol, index, swap_item)->other;
    old->value = wg_value_retain(list->at[index]);
    wg_model_set_within(language->session->model, NULL, old, (wg_value){0});
}

void wg_symbol_store(wg_language *language, wg_symbol *symbol, const size_t *indices, size_t count,
                     wg_value item) {
    if (!symbol->scope && !is_journalled(language, symbol))
        record_item(language, symbol, indices[0]);
    if (!symbol->scope)
        note_edit(language, symbol, indices[0]);
    wg_list_store(symbol->scope ? &symbol->local : &symbol->global.value, indices, count, item);
}
