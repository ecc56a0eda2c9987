/* The inside of the model, shared by the files of this folder alone. */
#ifndef WG_MODEL_STATE_H
#define WG_MODEL_STATE_H

#include "euler/base/array.h"
#include "euler/model/model.h"

typedef WG_ARRAY(wg_place *) wg_places;

/* What a statement may change besides places and cells. */
typedef struct {
    wg_place *current; /* a counted reference */
    uint32_t last_number;
} wg_model_head;

/* A change and the state before it; once undone, the state after it. */
typedef struct {
    enum { WG_RECORD_CELL, WG_RECORD_PLACE, WG_RECORD_HEAD, WG_RECORD_OTHER } kind;
    bool begins_step;
    bool kept; /* of a place, like the next two */
    bool live;
    union {
        struct {
            wg_cell *cell;
            wg_object *owner;
            wg_value value;
        };
        struct {
            wg_place *place;
            wg_body *body;
            uint32_t numbering, holders;
        };
        wg_model_head head;
        struct {
            void *data;
            void (*swap)(void *data);
            void (*release)(void *data);
        };
    };
    size_t bytes; /* that it keeps alive */
} wg_record;

/*
 * The records of all steps lie in one array: those before `first` are forgotten, those before `cursor`
 * can be undone, and the rest redone. The open statement's wait apart.
 */
typedef struct {
    WG_ARRAY(wg_record) records, open;
    size_t first, cursor;
    wg_journal_state state;
    size_t cap;

    uint64_t statement; /* counts them */
    size_t depth;
    size_t steps_at_begin, cursor_at_begin;
    wg_model_head head_at_begin;
    wg_places newborn; /* live places that the open statement made: they are recorded only if they last */
} wg_journal;

enum { WG_MEMORY_KINDS = WG_OF_POINT + 1, WG_PAGE_CELLS = 256 };
typedef WG_ARRAY(wg_cell *) wg_memory_pages;

struct wg_model {
    wg_places places; /* the live ones in order of number, each a counted reference */
    wg_model_head head;
    wg_memory_pages memory[WG_MEMORY_KINDS];
    wg_journal journal;
};

static inline wg_place *wg_place_retain(wg_place *place) {
    if (place)
        place->references++;
    return place;
}

static inline void wg_place_release(wg_place *place) {
    wg_value_release((wg_value){.kind = WG_VALUE_BODY, .place = place});
}

/* In places.c: the table of live places. Neither function records anything. */
size_t wg_places_position(const wg_places *places, uint32_t number); /* of the first that is not lower */
void wg_places_set_live(wg_places *places, wg_place *place, bool live);

/* In journal.c. Call each before the change. */
void wg_journal_place(wg_journal *journal, wg_place *place);
void wg_journal_birth(wg_journal *journal, wg_place *place);
void wg_journal_death(wg_journal *journal, wg_place *place);
void wg_journal_free(wg_journal *journal);

#endif
