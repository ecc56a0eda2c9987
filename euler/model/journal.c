/* Statements, rollback, UNDO and REDO. Each is the same act: swapping records with the present. */
#include "euler/model/state.h"

#include <string.h>

#define SWAP(a, b)                                                                                           \
    do {                                                                                                     \
        __typeof__(a) swapped = (a);                                                                         \
        (a) = (b);                                                                                           \
        (b) = swapped;                                                                                       \
    } while (0)

static void swap_place(wg_model *model, wg_record *record) {
    wg_place *place = record->place;
    SWAP(place->body, record->body);
    if (place->body != record->body)
        wg_body_revive(place->body);
    SWAP(place->numbering, record->numbering);
    SWAP(place->holders, record->holders);
    SWAP(place->kept, record->kept);
    bool live = record->live;
    record->live = place->state == WG_PLACE_LIVE;
    wg_places_set_live(&model->places, place, live);
}

static void swap_record(wg_model *model, wg_record *record) {
    switch (record->kind) {
    case WG_RECORD_CELL:
        SWAP(record->cell->value, record->value);
        break;
    case WG_RECORD_PLACE:
        swap_place(model, record);
        break;
    case WG_RECORD_HEAD:
        SWAP(model->head, record->head);
        break;
    case WG_RECORD_OTHER:
        record->swap(record->data);
        break;
    }
}

static void release_record(wg_record *record) {
    switch (record->kind) {
    case WG_RECORD_CELL:
        wg_value_release(record->value);
        wg_value_release((wg_value){.kind = WG_VALUE_OBJECT, .object = record->owner});
        break;
    case WG_RECORD_PLACE:
        wg_body_release(record->body);
        wg_place_release(record->place);
        break;
    case WG_RECORD_HEAD:
        wg_place_release(record->head.current);
        break;
    case WG_RECORD_OTHER:
        record->release(record->data);
        break;
    }
}

/* Of the parts that nothing else shares. Deep lists are counted only this far down. */
static size_t value_bytes(wg_value value, int levels) {
    if (value.kind <= WG_VALUE_NUMBER || !value.references || *value.references > 1)
        return 0;
    if (value.kind == WG_VALUE_TEXT)
        return sizeof *value.text + value.text->length;
    if (value.kind == WG_VALUE_BODY)
        return sizeof *value.place + wg_body_bytes(value.place->body);
    size_t bytes = sizeof *value.point;
    if (value.kind == WG_VALUE_LIST) {
        bytes += value.list->capacity * sizeof value;
        for (size_t i = 0; levels && i < value.list->count; i++)
            bytes += value_bytes(value.list->at[i], levels - 1);
    }
    return bytes;
}

static size_t record_bytes(const wg_record *record) {
    enum { LEVELS_COUNTED = 8, ALLOCATOR_BYTES = 64 };
    /* Forgotten records lie in the array until they are half of it. */
    size_t bytes = 2 * sizeof *record;
    if (record->kind == WG_RECORD_CELL)
        bytes += value_bytes(record->value, LEVELS_COUNTED);
    if (record->kind == WG_RECORD_PLACE &&
        (record->body != record->place->body || record->place->state != WG_PLACE_LIVE))
        bytes += wg_body_bytes(record->body) + ALLOCATOR_BYTES;
    return bytes;
}

static wg_record place_record(wg_place *place, bool live) {
    return (wg_record){.kind = WG_RECORD_PLACE,
                       .place = wg_place_retain(place),
                       .body = wg_body_retain(place->body),
                       .numbering = place->numbering,
                       .holders = place->holders,
                       .kept = place->kept,
                       .live = live};
}

void wg_journal_place(wg_journal *journal, wg_place *place) {
    if (!journal->depth || place->state != WG_PLACE_LIVE || place->recorded == journal->statement)
        return;
    place->recorded = journal->statement;
    WG_PUSH(journal->open, place_record(place, true));
}

void wg_journal_birth(wg_journal *journal, wg_place *place) {
    if (!journal->depth)
        return;
    place->recorded = journal->statement;
    WG_PUSH(journal->newborn, place);
    place->newborn = (uint32_t)journal->newborn.count;
}

void wg_journal_death(wg_journal *journal, wg_place *place) {
    wg_journal_place(journal, place);
    if (!place->newborn)
        return;
    wg_place *last = journal->newborn.at[--journal->newborn.count];
    journal->newborn.at[place->newborn - 1] = last;
    last->newborn = place->newborn;
    place->newborn = 0;
}

void wg_model_set_within(wg_model *model, wg_object *owner, wg_cell *cell, wg_value value) {
    wg_journal *journal = &model->journal;
    wg_value old = cell->value;
    cell->value = value;
    if (!journal->depth || cell->recorded == journal->statement) {
        wg_value_release(old);
        return;
    }
    cell->recorded = journal->statement;
    if (owner)
        owner->references++;
    WG_PUSH(journal->open, (wg_record){.kind = WG_RECORD_CELL, .cell = cell, .owner = owner, .value = old});
}

void wg_model_record(wg_model *model, void *data, void (*swap)(void *data), void (*release)(void *data)) {
    if (model->journal.depth)
        WG_PUSH(model->journal.open,
                (wg_record){.kind = WG_RECORD_OTHER, .data = data, .swap = swap, .release = release});
    else
        release(data);
}

static void mark_head(wg_model *model) {
    wg_place_release(model->journal.head_at_begin.current);
    model->journal.head_at_begin = model->head;
    wg_place_retain(model->head.current);
}

static bool head_has_changed(const wg_model *model) {
    const wg_model_head *before = &model->journal.head_at_begin;
    return model->head.current != before->current || model->head.last_number != before->last_number;
}

void wg_model_begin(wg_model *model) {
    wg_journal *journal = &model->journal;
    if (journal->depth++)
        return;
    journal->statement++;
    journal->steps_at_begin = journal->state.undo_steps;
    journal->cursor_at_begin = journal->cursor;
    mark_head(model);
}

/* Adds the records that were put off to the end of the statement. */
static void finish_records(wg_model *model) {
    wg_journal *journal = &model->journal;
    for (size_t i = 0; i < journal->newborn.count; i++) {
        journal->newborn.at[i]->newborn = 0;
        WG_PUSH(journal->open, place_record(journal->newborn.at[i], false));
    }
    journal->newborn.count = 0;
    if (head_has_changed(model))
        WG_PUSH(journal->open, (wg_record){.kind = WG_RECORD_HEAD, .head = journal->head_at_begin});
    else
        wg_place_release(journal->head_at_begin.current);
    journal->head_at_begin.current = NULL;
}

static void forget_record(wg_journal *journal, size_t index) {
    journal->state.bytes -= journal->records.at[index].bytes;
    release_record(&journal->records.at[index]);
}

static void forget_redo_steps(wg_journal *journal) {
    while (journal->records.count > journal->cursor)
        forget_record(journal, --journal->records.count);
    journal->state.redo_steps = 0;
}

static void forget_steps_past_cap(wg_journal *journal) {
    while (journal->state.bytes > journal->cap && journal->state.undo_steps > 1) {
        do
            forget_record(journal, journal->first++);
        while (!journal->records.at[journal->first].begins_step);
        journal->state.undo_steps--;
    }
    if (journal->first > journal->records.count / 2) {
        journal->records.count -= journal->first;
        journal->cursor -= journal->first;
        memmove(journal->records.at, journal->records.at + journal->first,
                journal->records.count * sizeof(wg_record));
        journal->first = 0;
    }
}

void wg_model_commit(wg_model *model) {
    wg_journal *journal = &model->journal;
    if (--journal->depth)
        return;
    /* Bodies that came and went, as in PRINT volume(SLAB 3 2), use up no numbers. */
    if (!journal->open.count && !journal->newborn.count)
        model->head.last_number = journal->head_at_begin.last_number;
    finish_records(model);
    if (!journal->open.count)
        return;
    forget_redo_steps(journal);
    for (size_t i = 0; i < journal->open.count; i++) {
        wg_record record = journal->open.at[i];
        record.begins_step = i == 0;
        record.bytes = record_bytes(&record);
        journal->state.bytes += record.bytes;
        WG_PUSH(journal->records, record);
    }
    journal->open.count = 0;
    journal->cursor = journal->records.count;
    journal->state.undo_steps++;
    journal->state.revision++;
    forget_steps_past_cap(journal);
}

static void travel_to(wg_model *model, size_t step) {
    wg_journal *journal = &model->journal;
    wg_journal_state *state = &journal->state;
    for (; state->undo_steps > step; state->undo_steps--, state->redo_steps++, state->revision++) {
        do
            swap_record(model, &journal->records.at[--journal->cursor]);
        while (!journal->records.at[journal->cursor].begins_step);
    }
    for (; state->undo_steps < step; state->undo_steps++, state->redo_steps--, state->revision++) {
        do
            swap_record(model, &journal->records.at[journal->cursor++]);
        while (journal->cursor < journal->records.count && !journal->records.at[journal->cursor].begins_step);
    }
}

void wg_model_rollback(wg_model *model) {
    wg_journal *journal = &model->journal;
    if (--journal->depth)
        return;
    finish_records(model);
    while (journal->open.count) {
        wg_record *record = &journal->open.at[--journal->open.count];
        swap_record(model, record);
        release_record(record);
    }
    travel_to(model, journal->steps_at_begin);
}

static bool may_travel(wg_job *job, const wg_model *model, const char *verb, size_t steps, size_t available) {
    const wg_journal *journal = &model->journal;
    if (journal->depth && (journal->open.count || journal->newborn.count || head_has_changed(model))) {
        wg_fail(job, "cannot %s from inside a statement that has changed the model", verb);
        return wg_hint(job, "give it as a statement of its own, with a count if need be");
    }
    if (steps <= available)
        return true;
    if (!available)
        return wg_fail(job, "there is nothing to %s", verb);
    return wg_fail(job, "cannot %s %zu statements: the journal holds only %zu", verb, steps, available);
}

static void travel_within_statement(wg_model *model, size_t step) {
    travel_to(model, step);
    if (model->journal.depth)
        mark_head(model);
}

bool wg_model_undo(wg_job *job, wg_model *model, size_t steps) {
    if (!may_travel(job, model, "undo", steps, model->journal.state.undo_steps))
        return false;
    travel_within_statement(model, model->journal.state.undo_steps - steps);
    return true;
}

bool wg_model_redo(wg_job *job, wg_model *model, size_t steps) {
    if (!may_travel(job, model, "redo", steps, model->journal.state.redo_steps))
        return false;
    travel_within_statement(model, model->journal.state.undo_steps + steps);
    return true;
}

wg_journal_state wg_model_journal_state(const wg_model *model) {
    return model->journal.state;
}

void wg_model_each_change(const wg_model *model,
                          void (*visit)(void *host, const wg_cell *cell, const wg_place *place), void *host) {
    const wg_journal *journal = &model->journal;
    size_t from = journal->cursor_at_begin, to = journal->cursor;
    if (from > to)
        SWAP(from, to);
    size_t travelled = journal->depth ? to - from : 0;
    for (size_t i = 0; i < travelled + journal->open.count; i++) {
        const wg_record *record =
            i < travelled ? &journal->records.at[from + i] : &journal->open.at[i - travelled];
        if (record->kind == WG_RECORD_CELL)
            visit(host, record->cell, NULL);
        else if (record->kind == WG_RECORD_PLACE)
            visit(host, NULL, record->place);
    }
    for (size_t i = 0; i < journal->newborn.count; i++)
        visit(host, NULL, journal->newborn.at[i]);
}

void wg_model_set_journal_bytes(wg_model *model, size_t cap) {
    model->journal.cap = cap;
}

void wg_journal_free(wg_journal *journal) {
    for (size_t i = journal->first; i < journal->records.count; i++)
        release_record(&journal->records.at[i]);
    for (size_t i = 0; i < journal->open.count; i++)
        release_record(&journal->open.at[i]);
    wg_place_release(journal->head_at_begin.current);
    free(journal->records.at);
    free(journal->open.at);
    free(journal->newborn.at);
}
