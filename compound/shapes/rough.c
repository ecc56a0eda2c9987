#include "compound/shapes/rough.h"

wg_rough wg_rough_direction(const wg_vector *a) {
    WG_NUMBER largest = {0};
    WG_NUMBER term = {0};
    for (int k = 0; k < 3; k++) {
        wg_number_multiply(&term, a->at[k], wg_integer(wg_number_sign(a->at[k])));
        if (wg_number_compare(term, largest) > 0)
            wg_number_set(&largest, term);
    }
    double at[3] = {0};
    for (int k = 0; k < 3 && wg_number_sign(largest) > 0; k++) {
        wg_number_divide(&term, a->at[k], largest);
        at[k] = wg_number_to_double(term);
    }
    return wg_rough_unit(wg_rough_of(at));
}

wg_rough wg_rough_heading(const wg_vector *from, const wg_vector *to) {
    WG_VECTOR step = {0};
    wg_vector_subtract(&step, to, from);
    return wg_rough_direction(&step);
}

wg_rough wg_rough_across(wg_rough unit) {
    wg_rough guide = fabs(unit.x) > 0.9 ? (wg_rough){0, 1, 0} : (wg_rough){1, 0, 0};
    return wg_rough_unit(wg_rough_subtract(guide, wg_rough_scale(unit, wg_rough_dot(guide, unit))));
}

void wg_rough_to_vector(wg_vector *result, wg_rough a, int bits) {
    double at[3] = {a.x, a.y, a.z};
    for (int k = 0; k < 3; k++)
        wg_number_set_double(&result->at[k], ldexp(round(ldexp(at[k], bits)), -bits));
}

wg_spin wg_spin_between(wg_rough from, wg_rough to) {
    wg_rough middle = wg_rough_add(from, to);
    if (wg_rough_dot(middle, middle) > 0x1p-4) {
        wg_rough axis = wg_rough_cross(from, to);
        return wg_spin_compose((wg_spin){1 + wg_rough_dot(from, to), axis}, (wg_spin){.w = 1});
    }
    /* Near a half turn the sum above cancels, so go by way of a direction at right angles. */
    wg_rough aside = wg_rough_cross(wg_rough_cross(from, middle), from);
    aside = wg_rough_dot(aside, aside) > 0x1p-80 ? wg_rough_unit(aside) : wg_rough_across(from);
    return wg_spin_compose(wg_spin_between(aside, to), wg_spin_between(from, aside));
}

wg_spin wg_spin_compose(wg_spin second, wg_spin first) {
    double w = second.w * first.w - wg_rough_dot(second.v, first.v);
    wg_rough v =
        wg_rough_add(wg_rough_add(wg_rough_scale(first.v, second.w), wg_rough_scale(second.v, first.w)),
                     wg_rough_cross(second.v, first.v));
    double length = sqrt(w * w + wg_rough_dot(v, v));
    return (wg_spin){w / length, {v.x / length, v.y / length, v.z / length}};
}

wg_rough wg_spin_apply(wg_spin spin, wg_rough a) {
    wg_rough twice = wg_rough_scale(wg_rough_cross(spin.v, a), 2);
    return wg_rough_add(a, wg_rough_add(wg_rough_scale(twice, spin.w), wg_rough_cross(spin.v, twice)));
}
