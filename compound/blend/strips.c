/* The fronts between two sections. Where a contact bends over an edge of the ground, the whole strip bends.
 */
#include "compound/blend/plan.h"

/* How far along its chord each point of a contact's row lies, from 0 to 1. */
static double share_of(const wg_skin *skin, const wg_ids *row, size_t i) {
    wg_xyz start = wg_skin_at(skin, row->at[0]);
    wg_xyz chord = wg_xyz_minus(wg_skin_at(skin, row->at[row->count - 1]), start);
    return wg_xyz_ahead(start, wg_skin_at(skin, row->at[i]), chord) / wg_xyz_dot(chord, chord);
}

/* From the chord to the row, at this share. */
static wg_xyz bulge_of(const wg_skin *skin, const wg_ids *row, double share) {
    if (row->count < 3)
        return (wg_xyz){0};
    size_t i = 1;
    while (i + 1 < row->count && share_of(skin, row, i) < share)
        i++;
    double before = share_of(skin, row, i - 1), after = share_of(skin, row, i);
    wg_xyz on_row = wg_xyz_between(wg_skin_at(skin, row->at[i - 1]), wg_skin_at(skin, row->at[i]),
                                   after > before ? (share - before) / (after - before) : 0);
    return wg_xyz_minus(on_row, wg_xyz_between(wg_skin_at(skin, row->at[0]),
                                               wg_skin_at(skin, row->at[row->count - 1]), share));
}

/* The shares, in order, at which either row bends enough to matter. Returns their number. */
static size_t find_bends(const wg_skin *skin, const wg_ids *const rows[2], double *shares) {
    size_t count = 0, next[2] = {1, 1};
    for (;;) {
        double own[2];
        for (int k = 0; k < 2; k++)
            own[k] = next[k] + 1 < rows[k]->count ? share_of(skin, rows[k], next[k]) : INFINITY;
        int side = own[1] < own[0];
        if (!isfinite(own[side]))
            return count;
        next[side]++;
        if (wg_xyz_length(bulge_of(skin, rows[side], own[side])) > 0.02 * skin->size &&
            own[side] > (count ? shares[count - 1] : 0) + 0.02 && own[side] < 0.98)
            shares[count++] = own[side];
    }
}

void wg_add_strip(wg_blend_plan *plan, wg_skin_face model, const wg_section *from, const wg_section *to,
                  const wg_ids *left, const wg_ids *right) {
    wg_skin *skin = &plan->skin;
    size_t steps = from->points.count - 1;
    WG_FREED double *shares = WG_NEW(double, left->count + right->count);
    size_t bends = find_bends(skin, (const wg_ids *[]){left, right}, shares);
    for (size_t j = 0; j <= steps; j++) /* a strip that tapers away has nothing to bend */
        bends = from->points.at[j] == to->points.at[j] ? 0 : bends;
    wg_ids rows[2] = {0};
    for (size_t j = 1; j <= steps; j++) {
        wg_ids *row = &rows[j % 2];
        const wg_skin_point start = skin->points.at[from->points.at[j]];
        row->count = 0;
        WG_PUSH(*row, from->points.at[j]);
        for (size_t i = 0; j < steps && i < bends; i++) {
            wg_xyz at = wg_xyz_between(start.on.at, wg_skin_at(skin, to->points.at[j]), shares[i]);
            wg_xyz bulge = wg_xyz_between(bulge_of(skin, left, shares[i]), bulge_of(skin, right, shares[i]),
                                          (double)j / (double)steps);
            WG_PUSH(*row, wg_skin_add_free(skin, wg_xyz_plus(at, bulge), start.on.normal, start.anchor));
        }
        WG_PUSH(*row, to->points.at[j]);
        wg_skin_zip(skin, &skin->fronts, model, j == 1 ? left : &rows[(j + 1) % 2], j == steps ? right : row);
    }
    WG_FREE_EACH(rows[0].at, rows[1].at);
}
