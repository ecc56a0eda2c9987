#include "euler/model/places.h"

#include "euler/store/attribute.h"

#include <string.h>

size_t wg_places_position(const wg_places *places, uint32_t number) {
    size_t low = 0;
    size_t high = places->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (wg_places_at(places, middle)->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

wg_place *wg_places_find(const wg_places *places, uint32_t number) {
    wg_place *place = wg_places_at(places, wg_places_position(places, number));
    return place && place->number == number ? place : NULL;
}

static void move_gap(wg_places *places, size_t index) {
    wg_place **at = places->at;
    size_t room = places->capacity - places->count, gap = places->gap;
    if (index < gap)
        memmove(at + index + room, at + index, (gap - index) * sizeof(wg_place *));
    else
        memmove(at + gap, at + gap + room, (index - gap) * sizeof(wg_place *));
    places->gap = index;
}

static void insert(wg_places *places, wg_place *place) {
    if (places->count == places->capacity) {
        places->gap = places->count;
        WG_RESERVE(*places, places->count + 1);
    }
    move_gap(places, wg_places_position(places, place->number));
    places->at[places->gap++] = wg_place_retain(place);
    places->count++;
}

static bool may_hold_elements(const wg_body *body) {
    const wg_attribute *attribute;
    for (size_t i = 0; (attribute = wg_body_attribute_at(body, i)); i++)
        if (!attribute->structural)
            return true;
    return false;
}

static void take_out(wg_places *places, wg_place *place) {
    move_gap(places, wg_places_position(places, place->number));
    places->count--;
    if (may_hold_elements(place->body)) {
        WG_BODY *dressed = place->body;
        place->body = wg_body_without_attributes(dressed);
    }
    wg_place_release(place);
}

void wg_places_set_live(wg_places *places, wg_place *place, bool live) {
    if (live == (place->state == WG_PLACE_LIVE))
        return;
    place->state = live ? WG_PLACE_LIVE : WG_PLACE_GONE;
    (live ? insert : take_out)(places, place);
}

void wg_places_clear(wg_places *places) {
    while (places->count)
        wg_places_set_live(places, wg_places_at(places, places->count - 1), false);
    free(places->at);
}
