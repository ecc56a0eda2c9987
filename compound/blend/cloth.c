#include "compound/blend/cloth.h"

void wg_cloth_add(wg_cloth *m, wg_id front, wg_id a, wg_id b, wg_id c) {
    wg_cloth_triangle made = {{a, b, c}, .front = front};
    if (a == b || b == c || c == a)
        return;
    for (wg_id k = 0; k < 3; k++) {
        made.next[k] = m->latest[made.corners[k]];
        m->latest[made.corners[k]] = 3 * (wg_id)m->triangles.count + k;
    }
    WG_PUSH(m->triangles, made);
}

void wg_cloth_unlink(wg_cloth *m, wg_id index) {
    for (wg_id k = 0; k < 3; k++) {
        wg_id *link = &m->latest[m->triangles.at[index].corners[k]];
        while (*link != 3 * index + k)
            link = &m->triangles.at[*link / 3].next[*link % 3];
        *link = m->triangles.at[index].next[k];
    }
}

wg_xyz wg_cloth_normal(const wg_cloth *m, wg_id index) {
    const wg_id *c = m->triangles.at[index].corners;
    return wg_xyz_unit(
        wg_xyz_normal(wg_skin_at(m->skin, c[0]), wg_skin_at(m->skin, c[1]), wg_skin_at(m->skin, c[2])));
}

/* Of the side from this corner. Half is charged where the triangle beyond is in the trial too. */
double wg_cost_of_side(const wg_cloth *m, wg_id corner) {
    const wg_skin_point *from = wg_cloth_point(m, wg_point_after(m, corner, 0));
    const wg_skin_point *to = wg_cloth_point(m, wg_point_after(m, corner, 1));
    if (from->creased && to->creased)
        return 0;
    wg_id beyond = wg_side_between(m, wg_point_after(m, corner, 1), wg_point_after(m, corner, 0));
    wg_id face = beyond == WG_NONE ? wg_common_face(m->skin->ground, &from->on, &to->on, WG_NONE) : WG_NONE;
    if (beyond == WG_NONE && face == WG_NONE)
        return 0;
    double lack = m->cosine - wg_xyz_dot(wg_cloth_normal(m, corner / 3),
                                         beyond == WG_NONE ? m->skin->ground->normals[face]
                                                           : wg_cloth_normal(m, beyond / 3));
    return lack > 0 ? lack * lack * (beyond != WG_NONE && m->triangles.at[beyond / 3].in_trial ? 0.5 : 1) : 0;
}

double wg_cost_of(const wg_cloth *m, const wg_ids *triangles) {
    double cost = 0;
    for (size_t i = 0; i < triangles->count; i++)
        m->triangles.at[triangles->at[i]].in_trial = true;
    for (size_t i = 0; i < 3 * triangles->count; i++)
        cost += wg_cost_of_side(m, 3 * triangles->at[i / 3] + (wg_id)(i % 3));
    for (size_t i = 0; i < triangles->count; i++)
        m->triangles.at[triangles->at[i]].in_trial = false;
    return cost;
}

double wg_distance_to_cloth(const wg_cloth *m, const wg_ids *triangles, wg_xyz point) {
    double least = INFINITY, weights[3];
    for (size_t i = 0; i < triangles->count; i++) {
        const wg_id *c = m->triangles.at[triangles->at[i]].corners;
        wg_xyz corners[3] = {wg_skin_at(m->skin, c[0]), wg_skin_at(m->skin, c[1]), wg_skin_at(m->skin, c[2])};
        wg_xyz nearest =
            wg_nearest_in_triangle(corners, wg_cloth_normal(m, triangles->at[i]), point, weights);
        least = wg_least(least, wg_xyz_apart(point, nearest));
    }
    return least;
}

static int freedom_of(const wg_footing *on) {
    return on->vertex != WG_NONE ? 0 : on->edge != WG_NONE ? 1 : on->face != WG_NONE ? 2 : 3;
}

/* Whether it may go a little way to the other, which lies on all that it must. */
static bool may_yield(const wg_skin *skin, const wg_skin_point *p, const wg_skin_point *other) {
    return p->rulings[0] == WG_NONE && p->cap == WG_NONE && p->on.edge == WG_NONE &&
           p->on.vertex == WG_NONE &&
           (p->on.face == WG_NONE ||
            (other->on.face != WG_NONE && wg_footing_is_on(skin->ground, &other->on, p->on.face)));
}

/* Where a blend has no length or no width, the ends of a side are one point. The less free one stays. A
 * crooked one comes only near to that, as at the top of a dome. */
static void weld(wg_skin *skin, wg_id a, wg_id b, bool crooked) {
    wg_skin_point *first = &skin->points.at[a < b ? a : b], *second = &skin->points.at[a < b ? b : a];
    double gap = wg_xyz_apart(first->on.at, second->on.at);
    if (a == b || gap > 1e-4 * skin->size + skin->ground->noise || first->cap != second->cap)
        return;
    bool turned = freedom_of(&second->on) < freedom_of(&first->on);
    if (gap > wg_ground_tolerance(skin->ground, skin->size) &&
        !(crooked && may_yield(skin, turned ? first : second, turned ? second : first)))
        return;
    first->creased = second->creased |= first->creased;
    (turned ? first : second)->same_as = (wg_id)((turned ? second : first) - skin->points.at);
}

void wg_cloth_begin(wg_cloth *m, wg_skin *skin, double cosine) {
    *m = (wg_cloth){skin, .latest = wg_no_ids(skin->points.count),
                    .pinned = WG_NEW_ZEROED(bool, skin->points.count), .cosine = cosine};
    for (const wg_skin_face *front = skin->fronts.at; front < skin->fronts.at + skin->fronts.count; front++)
        for (int k = 0, count = wg_corner_count(front); k < count; k++)
            weld(skin, wg_skin_survivor(skin, front->corners[k]),
                 wg_skin_survivor(skin, front->corners[(k + 1) % count]), front->crooked);
    for (wg_id i = 0; i < skin->fronts.count; i++) {
        const wg_skin_face *front = &skin->fronts.at[i];
        int count = wg_corner_count(front);
        wg_id c[4] = {0};
        for (int k = 0; k < count; k++) {
            const wg_skin_point *p = &skin->points.at[c[k] = wg_skin_survivor(skin, front->corners[k])];
            m->pinned[c[k]] |= !front->crooked || p->creased || p->on.vertex != WG_NONE;
        }
        int first = count == 4 ? wg_shorter_diagonal(skin, c) : 0;
        for (int k = 1; k + 1 < count; k++)
            wg_cloth_add(m, i, c[first], c[first + k], c[(first + k + 1) % count]);
    }
    m->first_fresh = m->triangles.count;
}

/* A front that was left alone stays whole, since it may be one planar face. */
void wg_cloth_end(wg_cloth *m) {
    wg_skin_faces fronts = {0};
    WG_FREED bool *changed = WG_NEW_ZEROED(bool, m->skin->fronts.count);
    for (size_t i = 0; i < m->first_fresh; i++)
        changed[m->triangles.at[i].front] |= m->triangles.at[i].dead;
    for (size_t i = 0; i < m->skin->fronts.count; i++)
        if (!changed[i])
            WG_PUSH(fronts, m->skin->fronts.at[i]);
    for (wg_id i = 0; i < m->triangles.count; i++) {
        const wg_cloth_triangle *own = &m->triangles.at[i];
        wg_skin_face made = *wg_front_of(m, i);
        memcpy(made.corners, (wg_id[]){own->corners[0], own->corners[1], own->corners[2], WG_NONE},
               sizeof made.corners);
        if (!own->dead && changed[own->front])
            WG_PUSH(fronts, made);
    }
    free(m->skin->fronts.at);
    m->skin->fronts = fronts;
    WG_FREE_EACH(m->triangles.at, m->latest, m->pinned);
}
