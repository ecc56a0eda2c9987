/*
 * Fairing: the least squares of the umbrella operator (Kobbelt and others, 1998), by conjugate gradients.
 * Each loose point asks to lie at the weighted mean of its neighbours. Each fixed one beside them asks only
 * that they lie in its tangent plane, so the result runs smoothly into what is round it.
 */
#include "compound/blend/cloth.h"
#include "euler/base/map.h"

enum { MOST_ROUNDS = 150 };

typedef struct {
    wg_id point; /* among the loose ones */
    double weight;
} term;

/* It asks that `rest`, plus the weighted moves of its terms, be nothing: wholly, or along `normal`. */
typedef struct {
    wg_xyz rest, normal;
    size_t end; /* of its terms */
} wish;

typedef struct {
    wg_cloth *cloth;
    const wg_ids *points;
    wg_map index; /* of each loose point, plus one; and 0 for a fixed one beside them */
    WG_ARRAY(term) terms;
    WG_ARRAY(wish) wishes;
    wg_ids triangles;
} fairing;

static wg_id index_of(const fairing *f, wg_id point) {
    const wg_map_entry *entry = wg_map_find(&f->index, point);
    return entry ? (wg_id)entry->number - 1 : WG_NONE;
}

static bool will_move(const fairing *f, wg_id corner) {
    return index_of(f, wg_point_after(f->cloth, corner, 1)) != WG_NONE ||
           index_of(f, wg_point_after(f->cloth, corner, 2)) != WG_NONE;
}

static wg_xyz normal_at(const fairing *f, wg_id point) {
    const wg_footing *on = &wg_cloth_point(f->cloth, point)->on;
    wg_xyz sum = {0};
    WG_EACH_CORNER_AT(c, f->cloth, point)
    if (!will_move(f, c))
        sum = wg_xyz_plus(sum, wg_cloth_normal(f->cloth, c / 3));
    if (on->vertex != WG_NONE || wg_cloth_point(f->cloth, point)->creased)
        return (wg_xyz){0};
    return on->face != WG_NONE || wg_xyz_length(sum) == 0 ? on->normal : wg_xyz_unit(sum);
}

static void add_wish(fairing *f, wg_id point) {
    const wg_skin *skin = f->cloth->skin;
    wg_id own = index_of(f, point);
    wish made = {0};
    if (own == WG_NONE)
        made.normal = normal_at(f, point);
    size_t first = f->terms.count;
    double total = 0;
    if (own == WG_NONE && wg_xyz_length(made.normal) == 0)
        return;
    WG_EACH_CORNER_AT(c, f->cloth, point) {
        wg_id other = wg_point_after(f->cloth, c, 1), index = index_of(f, other);
        wg_xyz way = wg_xyz_minus(wg_skin_at(skin, other), wg_skin_at(skin, point));
        double weight = 1 / wg_most(wg_xyz_length(way), 0.25 * skin->size);
        if (own == WG_NONE && index == WG_NONE)
            continue;
        made.rest = wg_xyz_step(made.rest, way, weight);
        total += weight;
        if (index != WG_NONE)
            WG_PUSH(f->terms, (term){index, weight});
    }
    if (own != WG_NONE)
        WG_PUSH(f->terms, (term){own, -total});
    for (size_t i = first; i < f->terms.count; i++)
        f->terms.at[i].weight /= total;
    made.rest = wg_xyz_times(made.rest, total > 0 ? 1 / total : 0);
    made.end = f->terms.count;
    WG_PUSH(f->wishes, made);
}

/* Half the gradient of the sum of squares, at these moves; or without the rests, its change along them. */
static void find_gradient(const fairing *f, const wg_xyz *moves, bool with_rests, wg_xyz *gradient) {
    memset(gradient, 0, f->points->count * sizeof *gradient);
    for (size_t w = 0, first = 0; w < f->wishes.count; first = f->wishes.at[w++].end) {
        const wish *own = &f->wishes.at[w];
        wg_xyz miss = with_rests ? own->rest : (wg_xyz){0};
        for (size_t i = first; i < own->end; i++)
            miss = wg_xyz_step(miss, moves[f->terms.at[i].point], f->terms.at[i].weight);
        if (w >= f->points->count)
            miss = wg_xyz_times(own->normal, wg_xyz_dot(miss, own->normal));
        for (size_t i = first; i < own->end; i++)
            gradient[f->terms.at[i].point] =
                wg_xyz_step(gradient[f->terms.at[i].point], miss, f->terms.at[i].weight);
    }
}

static double dot(const wg_xyz *a, const wg_xyz *b, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += wg_xyz_dot(a[i], b[i]);
    return sum;
}

static void solve(const fairing *f, wg_xyz *moves) {
    size_t count = f->points->count;
    WG_FREED wg_xyz *gradient = WG_NEW(wg_xyz, 3 * count);
    wg_xyz *way = gradient + count, *change = way + count;
    find_gradient(f, moves, true, gradient);
    memcpy(way, gradient, count * sizeof *way);
    double square = dot(gradient, gradient, count), enough = 1e-6 * square;
    for (int round = 0; round < MOST_ROUNDS && square > enough; round++) {
        find_gradient(f, way, false, change);
        double curvature = dot(way, change, count), before = square;
        if (!(curvature > 0))
            break;
        for (size_t i = 0; i < count; i++) {
            moves[i] = wg_xyz_step(moves[i], way[i], -square / curvature);
            gradient[i] = wg_xyz_step(gradient[i], change[i], -square / curvature);
        }
        square = dot(gradient, gradient, count);
        for (size_t i = 0; i < count; i++)
            way[i] = wg_xyz_step(gradient[i], way[i], square / before);
    }
}

static void gather(fairing *f) {
    for (size_t i = 0; i < f->points->count; i++)
        wg_map_enter(&f->index, f->points->at[i])->number = i + 1;
    for (size_t i = 0; i < f->points->count; i++)
        WG_EACH_CORNER_AT(c, f->cloth, f->points->at[i]) {
            wg_id next = wg_point_after(f->cloth, c, 1);
            wg_map_enter(&f->index, next);
            if (index_of(f, next) > i && index_of(f, wg_point_after(f->cloth, c, 2)) > i)
                WG_PUSH(f->triangles, c / 3);
        }
    for (size_t i = 0; i < f->index.entries.count; i++)
        add_wish(f, (wg_id)f->index.entries.at[i].key);
}

static void exchange_places(const fairing *f, wg_xyz *places) {
    for (size_t i = 0; i < f->points->count; i++) {
        wg_xyz *own = &wg_cloth_point(f->cloth, f->points->at[i])->on.at, was = *own;
        *own = places[i];
        places[i] = was;
    }
}

bool wg_fair(wg_cloth *cloth, const wg_ids *points, bool only_if_better, double leeway) {
    fairing f = {cloth, points, .terms = {0}};
    WG_FREED wg_xyz *places = WG_NEW_ZEROED(wg_xyz, points->count);
    gather(&f);
    solve(&f, places);
    for (size_t i = 0; i < points->count; i++)
        places[i] = wg_xyz_plus(places[i], wg_skin_at(cloth->skin, points->at[i]));
    double before = only_if_better ? wg_cost_of(cloth, &f.triangles) : 0;
    bool good = true;
    for (size_t i = 0; good && only_if_better && i < points->count; i++)
        good = wg_distance_to_cloth(cloth, &f.triangles, places[i]) <= leeway;
    if (good)
        exchange_places(&f, places);
    if (good && only_if_better && !(good = wg_cost_of(cloth, &f.triangles) < 0.9 * before))
        exchange_places(&f, places);
    wg_map_clear(&f.index);
    WG_FREE_EACH(f.terms.at, f.wishes.at, f.triangles.at);
    return good;
}
