/* The table of the model's live places, in order of number. Nothing here is journalled. */
#ifndef WG_PLACES_H
#define WG_PLACES_H

#include "euler/model/value.h"

/* The unused room lies where the last change was, so that a run of changes moves few entries. */
typedef struct {
    wg_place **at; /* each a counted reference */
    size_t count, capacity;
    size_t gap; /* how many come before the room */
} wg_places;

/* NULL past the last. */
static inline wg_place *wg_places_at(const wg_places *places, size_t index) {
    if (index >= places->count)
        return NULL;
    return places->at[index < places->gap ? index : index + places->capacity - places->count];
}

size_t wg_places_position(const wg_places *places, uint32_t number); /* of the first that is not lower */
wg_place *wg_places_find(const wg_places *places, uint32_t number);  /* or NULL */
/* A place that goes loses its body's attributes, which may hold its own elements and so keep it for ever. */
void wg_places_set_live(wg_places *places, wg_place *place, bool live);
void wg_places_clear(wg_places *places);

static inline wg_place *wg_place_retain(wg_place *place) {
    if (place)
        place->references++;
    return place;
}

static inline void wg_place_release(wg_place *place) {
    wg_value_release((wg_value){.kind = WG_VALUE_BODY, .place = place});
}

#endif
