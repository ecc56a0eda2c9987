/* object and has_key, from later versions of OpenSCAD. An object's members keep the order they came in. */
#include "shell/openscad/builtins/functions.h"

wg_scad_value wg_scad_gather_object(wg_scad_run *run, size_t first) {
    return wg_scad_tagged(WG_SCAD_OBJECT, wg_scad_vector_of(wg_scad_gather(run, first)));
}

/* The index of the key among names and values in turn, or else `count`. */
static size_t find_key(wg_scad_run *run, const wg_scad_value *items, size_t first, size_t count,
                       wg_scad_value key) {
    while (first < count && !wg_scad_equal(run, items[first], key))
        first += 2;
    return first;
}

/* In the object that is on the pile from `first` on. WG_SCAD_UNSET takes the member out. */
static void set_member(wg_scad_run *run, size_t first, wg_scad_value key, wg_scad_value v) {
    wg_scad_heed_stop(run);
    size_t place = find_key(run, run->pile.at, first, run->pile.count, key);
    if (place == run->pile.count) {
        wg_scad_pile(run, wg_scad_retain(key));
        wg_scad_pile(run, WG_SCAD_UNDEF);
    }
    wg_scad_value *member = run->pile.at + place;
    wg_scad_release(run, member[1]);
    member[1] = wg_scad_retain(v);
    if (v == WG_SCAD_UNSET) {
        wg_scad_release(run, member[0]);
        run->pile.count -= 2;
        memmove(member, member + 2, (run->pile.count - place) * sizeof *member);
    }
}

/* From an object, or from a list in which [key, value] sets a member and [key] takes one out. */
static bool set_members(wg_scad_run *run, size_t first, wg_scad_value from) {
    if (wg_scad_is(from, WG_SCAD_OBJECT)) {
        const wg_scad_vector *members = wg_scad_vector_of(from);
        for (size_t i = 0; i < members->count; i += 2)
            set_member(run, first, members->at[i], members->at[i + 1]);
        return true;
    }
    for (size_t i = 0; i < wg_scad_count(from); i++) {
        wg_scad_value entry = wg_scad_item(from, i), key = wg_scad_item(entry, 0);
        if (!wg_scad_is(key, WG_SCAD_STRING) || wg_scad_count(entry) > 2)
            return false;
        set_member(run, first, key, wg_scad_count(entry) == 2 ? wg_scad_item(entry, 1) : WG_SCAD_UNSET);
    }
    return wg_scad_is(from, WG_SCAD_VECTOR);
}

wg_scad_value wg_scad_object(const wg_scad_given *given) {
    wg_scad_run *run = given->run;
    size_t first = run->pile.count, i = 0;
    WG_SCAD_EACH (argument, given->site->b) {
        wg_scad_value v = given->at[i++];
        if (argument->name) {
            wg_scad_value key = wg_scad_new_text(run, argument->name->name);
            set_member(run, first, key, v);
            wg_scad_release(run, key);
        } else if (!set_members(run, first, v)) {
            wg_scad_release(run, wg_scad_gather(run, first));
            return wg_scad_refuse_argument(given);
        }
    }
    return wg_scad_gather_object(run, first);
}

wg_scad_value wg_scad_has_key(const wg_scad_given *given) {
    if (!wg_scad_is(given->at[0], WG_SCAD_OBJECT) || !wg_scad_is(given->at[1], WG_SCAD_STRING))
        return wg_scad_refuse_argument(given);
    const wg_scad_vector *members = wg_scad_vector_of(given->at[0]);
    return wg_scad_bool(find_key(given->run, members->at, 0, members->count, given->at[1]) < members->count);
}
