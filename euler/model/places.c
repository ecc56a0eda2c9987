#include "euler/model/state.h"

#include <string.h>

size_t wg_places_position(const wg_places *places, uint32_t number) {
    size_t low = 0;
    size_t high = places->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (places->at[middle]->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void wg_places_set_live(wg_places *places, wg_place *place, bool live) {
    if (live == (place->state == WG_PLACE_LIVE))
        return;
    size_t i = wg_places_position(places, place->number);
    place->state = live ? WG_PLACE_LIVE : WG_PLACE_GONE;
    if (live) {
        WG_RESERVE(*places, places->count + 1);
        memmove(places->at + i + 1, places->at + i, (places->count++ - i) * sizeof(wg_place *));
        places->at[i] = wg_place_retain(place);
    } else {
        memmove(places->at + i, places->at + i + 1, (--places->count - i) * sizeof(wg_place *));
        wg_place_release(place);
    }
}
