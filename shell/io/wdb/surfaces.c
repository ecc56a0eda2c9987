#include "shell/io/wdb/surfaces.h"

enum { DOUBLES = 9 };

bool wg_has_surfaces(const wg_store *store) {
    WG_EACH_FACE (f, store) {
        if (store->faces[f].paint.surface)
            return true;
    }
    return false;
}

static double *double_of(wg_surface *s, int index) {
    double *const rest[] = {&s->radius, &s->slope, &s->uncertainty};
    return index < 3 ? &s->origin.at[index] : index < 6 ? &s->axis.at[index - 3] : rest[index - 6];
}

static void put_surface(wg_buffer *out, wg_surface surface) {
    wg_put_count(out, surface.kind);
    wg_put_count(out, surface.sides);
    for (int i = 0; i < DOUBLES; i++) {
        uint64_t bits;
        memcpy(&bits, double_of(&surface, i), sizeof bits);
        wg_put_count(out, bits >> 32);
        wg_put_count(out, bits & UINT32_MAX);
    }
}

static void get_surface(wg_field_reader *in, wg_surface *surface) {
    surface->kind = (wg_surface_kind)wg_get_count(in, WG_ROLLED);
    surface->sides = (uint32_t)wg_get_count(in, UINT32_MAX);
    for (int i = 0; i < DOUBLES; i++) {
        uint64_t bits = wg_get_count(in, UINT32_MAX) << 32;
        bits |= wg_get_count(in, UINT32_MAX);
        memcpy(double_of(surface, i), &bits, sizeof bits);
    }
    wg_expect_sound(in, wg_surface_is_sound(surface), "a face's true surface is impossible");
}

/* Copies are told apart by value, so that the bytes do not depend on how a body was made. */
void wg_put_surfaces(wg_buffer *out, const wg_store *store) {
    WG_MAP written = {0};
    WG_FREED size_t *places = WG_NEW_ZEROED(size_t, store->state.face_slots);
    WG_ARRAY(const wg_surface *) list = {0};
    WG_EACH_FACE (f, store) {
        const wg_surface *surface = store->faces[f].paint.surface;
        if (!surface)
            continue;
        wg_map_entry *entry = wg_map_enter(&written, wg_hash_bytes(0, surface, sizeof *surface));
        if (!entry->number ||
            memcmp((const char *)list.at[entry->number - 1], (const char *)surface, sizeof *surface) != 0) {
            WG_PUSH(list, surface);
            entry->number = list.count;
        }
        places[f] = entry->number;
    }
    wg_put_count(out, list.count);
    for (size_t i = 0; i < list.count; i++)
        put_surface(out, *list.at[i]);
    WG_EACH_FACE (f, store)
        wg_put_count(out, places[f]);
    free(list.at);
}

wg_surface *wg_get_surfaces(wg_field_reader *in, wg_store *records) {
    size_t count = wg_get_count(in, records->state.face_count);
    wg_surface *surfaces = WG_NEW_ZEROED(wg_surface, count);
    for (size_t i = 0; i < count; i++)
        get_surface(in, &surfaces[i]);
    WG_EACH_FACE (f, records) {
        size_t place = wg_get_count(in, count);
        records->faces[f].paint.surface = place ? &surfaces[place - 1] : NULL;
    }
    return surfaces;
}
