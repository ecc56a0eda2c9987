/* The fingerprint is a sum with one term for each body and each global, so a change replaces only its own. */
#include "shell/language/fingerprint.h"

#include "euler/exact/number_big.h"
#include "euler/measure/measure.h"
#include "shell/language/state.h"

#include <string.h>

/* Lists that share their items can spell out to far more than they hold. */
enum { MOST_VALUES_HASHED = 1 << 24 };

typedef struct {
    uint64_t key; /* a global's cell, or twice a body's number plus one; 0 is free */
    const wg_symbol *symbol;
    uint64_t hash;
    bool stale;
} term;

typedef struct {
    term *terms;
    size_t count, capacity;
    WG_ARRAY(uint64_t) stale;
    size_t symbols_seen;
    uint64_t sum;
} ledger;

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) + 0x9E3779B97F4A7C15u;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9u;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EBu;
    return hash ^ hash >> 31;
}

static term *slot_of(const ledger *book, uint64_t key) {
    size_t at = mix(0, key) & (book->capacity - 1);
    while (book->terms[at].key && book->terms[at].key != key)
        at = (at + 1) & (book->capacity - 1);
    return &book->terms[at];
}

static void grow(ledger *book) {
    WG_FREED term *old = book->terms;
    size_t old_capacity = book->capacity;
    book->capacity = old_capacity ? 2 * old_capacity : 256;
    book->terms = WG_NEW_ZEROED(term, book->capacity);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *slot_of(book, old[i].key) = old[i];
}

static void mark_stale(ledger *book, uint64_t key, const wg_symbol *symbol) {
    if (2 * book->count >= book->capacity)
        grow(book);
    term *found = slot_of(book, key);
    if (!found->key) {
        *found = (term){.key = key, .symbol = symbol};
        book->count++;
    }
    if (!found->stale)
        WG_PUSH(book->stale, key);
    found->stale = true;
}

static void note_change(void *host, const wg_cell *cell, const wg_place *place) {
    ledger *book = host;
    if (place)
        mark_stale(book, 2 * (uint64_t)place->number + 1, NULL);
    else if (slot_of(book, (uintptr_t)cell)->key)
        mark_stale(book, (uintptr_t)cell, NULL);
}

static bool note_changes(wg_session *session, void *state) {
    ledger *book = state;
    const wg_language *language = session->language;
    for (; book->symbols_seen < language->symbols.count; book->symbols_seen++) {
        const wg_symbol *symbol = language->symbols.at[book->symbols_seen];
        mark_stale(book, (uintptr_t)&symbol->global, symbol);
    }
    wg_model_each_change(session->model, note_change, book);
    return true;
}

static void start(wg_session *session, void *state) {
    grow(state);
    for (size_t i = 0; wg_model_place_at(session->model, i); i++)
        note_change(state, NULL, wg_model_place_at(session->model, i));
}

static void stop(wg_session *session, void *state) {
    (void)session;
    free(((ledger *)state)->terms);
    free(((ledger *)state)->stale.at);
}

static const wg_feature feature = {
    .size = sizeof(ledger), .start = start, .stop = stop, .before_commit = note_changes};

static uint64_t mix_text(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = mix(hash, (unsigned char)*text);
    return mix(hash, 0);
}

static uint64_t mix_integer(uint64_t hash, mpz_srcptr integer) {
    for (size_t i = 0; i < mpz_size(integer); i++)
        hash = mix(hash, mpz_getlimbn(integer, (mp_size_t)i));
    return mix(hash, (uint64_t)mpz_sgn(integer));
}

static uint64_t mix_number(uint64_t hash, wg_number number) {
    wg_number_view room;
    mpq_srcptr exact = wg_number_as_mpq(number, &room);
    return mix_integer(mix_integer(hash, mpq_numref(exact)), mpq_denref(exact));
}

static bool mix_body(wg_job *job, uint64_t *hash, wg_body *body) {
    uint64_t shape = 0;
    bool done = wg_body_fingerprint(job, body, &shape);
    *hash = mix(*hash, shape);
    return done;
}

static bool mix_value(wg_job *job, uint64_t *hash, wg_value value, size_t *budget) {
    *hash = mix(*hash, value.kind);
    if (value.kind == WG_VALUE_TRUTH)
        *hash = mix(*hash, value.truth);
    else if (value.kind == WG_VALUE_NUMBER)
        *hash = mix_number(*hash, value.number);
    else if (value.kind == WG_VALUE_TEXT)
        *hash = mix_text(*hash, value.text->at);
    else if (value.kind == WG_VALUE_ELEMENT)
        *hash = mix(mix(*hash, value.element_kind), value.element);
    else if (value.kind == WG_VALUE_BODY && !value.place->number)
        return mix_body(job, hash, value.place->body);
    else if (value.kind == WG_VALUE_BODY)
        *hash = mix(*hash, value.place->number);
    for (int k = 0; value.kind == WG_VALUE_POINT && k < 3; k++)
        *hash = mix_number(*hash, value.point->at.at[k]);
    for (size_t i = 0; value.kind == WG_VALUE_LIST && i < value.list->count && *budget; i++) {
        --*budget;
        if (!mix_value(job, hash, value.list->at[i], budget))
            return false;
    }
    if (value.kind == WG_VALUE_LIST)
        *hash = mix(*hash, value.list->count);
    return true;
}

static bool hash_of(wg_session *session, const term *stale, uint64_t *hash) {
    const wg_symbol *symbol = stale->symbol;
    const wg_place *place = symbol ? NULL : wg_model_find(session->model, (uint32_t)(stale->key / 2));
    size_t budget = MOST_VALUES_HASHED;
    *hash = 0;
    if (place) {
        *hash = mix(0, place->number);
        return mix_body(&session->job, hash, place->body);
    }
    if (!symbol || symbol->global.value.kind == WG_VALUE_NOTHING)
        return true;
    *hash = mix_text(0, symbol->name);
    return mix_value(&session->job, hash, symbol->global.value, &budget);
}

bool wg_session_fingerprint(wg_session *session, uint64_t *result) {
    ledger *book = wg_feature_state(session, &feature);
    note_changes(session, book);
    for (size_t i = 0; i < book->stale.count; i++) {
        term *stale = slot_of(book, book->stale.at[i]);
        uint64_t hash;
        if (!hash_of(session, stale, &hash))
            return false;
        book->sum += hash - stale->hash;
        stale->hash = hash;
    }
    /* An open statement may yet be rolled back. */
    while (!session->language->in_statement && book->stale.count)
        slot_of(book, book->stale.at[--book->stale.count])->stale = false;
    const wg_place *current = wg_model_current(session->model);
    *result = mix(book->sum, current ? current->number : 0);
    return true;
}
