/*
 * Components share no point, so any one node of a component shows which cycles it lies in, by its winding
 * number. This is for an arrangement that no sweep line has passed over. A sweep would find the same, and in
 * n log n time however deep the nest; but on a plate with 256 round holes it takes five times the
 * instructions of all that wg_arrangement_find_faces does for the set engine.
 *
 * Of two cycles about a point, the inner one starts further right. So cycles are tried from right to left,
 * and a point that one has claimed is passed over by those that clearly start further left.
 */
#include "compound/region/arrangement.h"
#include "euler/base/sort.h"
#include "euler/exact/polygon.h"
#include "euler/exact/predicates.h"
#include "euler/store/store.h"

typedef struct {
    const wg_point *point;
    double x, y;
    wg_id component;
    int winding;
} perturbed;

typedef struct {
    wg_id cycle;
    double left, right, bottom, top;
} boxed_cycle;

typedef WG_ARRAY(perturbed) perturbed_list;

typedef struct {
    wg_arrangement *arrangement;
    int i, j;
    double slack;
    perturbed_list all, inside; /* each by rising y */
    const boxed_cycle **claims; /* for each component, the innermost cycle so far */
} nesting;

#define LOWER(unused, a, b) ((void)(unused), (a)->y < (b)->y)
WG_DEFINE_SORT(sort_points, perturbed, int, LOWER)

#define FURTHER_RIGHT(unused, a, b) ((void)(unused), (a)->left > (b)->left)
WG_DEFINE_SORT(sort_cycles, boxed_cycle, int, FURTHER_RIGHT)

static size_t first_from(const perturbed_list *perturbed_points, double y) {
    size_t low = 0, high = perturbed_points->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (perturbed_points->at[middle].y < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const wg_point *start_of(const wg_arrangement *g, wg_id dart) {
    return g->points.at[g->darts.at[dart].from];
}

static boxed_cycle box_of(const nesting *n, wg_id cycle) {
    const wg_arrangement *g = n->arrangement;
    boxed_cycle box = {cycle, INFINITY, -INFINITY, INFINITY, -INFINITY};
    WG_EACH_IN_CIRCLE(d, g->cycles.at[cycle].first_dart, g->darts.at[d].next) {
        const double *p = start_of(g, d)->approx;
        box.left = wg_least(box.left, p[n->i]);
        box.right = wg_most(box.right, p[n->i]);
        box.bottom = wg_least(box.bottom, p[n->j]);
        box.top = wg_most(box.top, p[n->j]);
    }
    return box;
}

static void points_in_box(nesting *n, const boxed_cycle *box) {
    wg_id own = n->arrangement->cycles.at[box->cycle].component;
    n->inside.count = 0;
    for (const perturbed *p = n->all.at + first_from(&n->all, box->bottom - n->slack);
         p < n->all.at + n->all.count && p->y <= box->top + n->slack; p++)
        if (p->x >= box->left - n->slack && p->x <= box->right + n->slack && p->component != own &&
            !(n->claims[p->component] && n->claims[p->component]->left > box->left + n->slack))
            WG_PUSH(n->inside, *p);
}

static const wg_point *leftmost_of(const nesting *n, wg_id cycle) {
    const wg_arrangement *g = n->arrangement;
    const wg_point *best = NULL;
    WG_EACH_IN_CIRCLE(d, g->cycles.at[cycle].first_dart, g->darts.at[d].next) {
        if (!best || wg_compare_axis(g->exact, start_of(g, d), best, n->i) < 0)
            best = start_of(g, d);
    }
    return best;
}

static void claim(nesting *n, wg_id component, const boxed_cycle *box) {
    const boxed_cycle *earlier = n->claims[component];
    if (!earlier || wg_compare_axis(n->arrangement->exact, leftmost_of(n, box->cycle),
                                    leftmost_of(n, earlier->cycle), n->i) > 0)
        n->claims[component] = box;
}

static void try_cycle(nesting *n, const boxed_cycle *box) {
    const wg_arrangement *g = n->arrangement;
    points_in_box(n, box);
    if (!n->inside.count)
        return;
    perturbed *end = n->inside.at + n->inside.count;
    WG_EACH_IN_CIRCLE(d, g->cycles.at[box->cycle].first_dart, g->darts.at[d].next) {
        const wg_point *from = start_of(g, d), *to = start_of(g, d ^ 1);
        double bottom = wg_least(from->approx[n->j], to->approx[n->j]),
               top = wg_most(from->approx[n->j], to->approx[n->j]);
        for (perturbed *p = n->inside.at + first_from(&n->inside, bottom - n->slack);
             p < end && p->y <= top + n->slack; p++)
            p->winding += wg_edge_winding(g->exact, from, to, p->point, g->axis);
    }
    for (const perturbed *p = n->inside.at; p < end; p++)
        if (p->winding)
            claim(n, p->component, box);
}

void wg_arrangement_nest(wg_arrangement *g) {
    nesting n = {.arrangement = g, .i = (g->axis + 1) % 3, .j = (g->axis + 2) % 3};
    for (size_t i = 0; i < g->points.count; i++)
        n.slack = wg_most(n.slack, 3 * wg_point_error(g->points.at[i]));
    for (wg_id component = 0; component < g->exteriors.count; component++) {
        const wg_point *p = start_of(g, g->cycles.at[g->exteriors.at[component]].first_dart);
        WG_PUSH(n.all, (perturbed){p, p->approx[n.i], p->approx[n.j], component, 0});
    }
    sort_points(n.all.at, n.all.count, 0);
    n.claims = WG_NEW_ZEROED(const boxed_cycle *, g->exteriors.count);
    WG_ARRAY(boxed_cycle) boxes = {0};
    for (wg_id c = 0; c < g->cycles.count; c++)
        if (g->cycles.at[c].face == c)
            WG_PUSH(boxes, box_of(&n, c));
    sort_cycles(boxes.at, boxes.count, 0);
    for (size_t i = 0; i < boxes.count; i++)
        try_cycle(&n, &boxes.at[i]);
    for (wg_id component = 0; component < g->exteriors.count; component++)
        if (n.claims[component])
            g->cycles.at[g->exteriors.at[component]].face = n.claims[component]->cycle;
    WG_FREE_EACH(n.all.at, n.inside.at, n.claims, boxes.at);
}
