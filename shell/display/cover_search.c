#include "shell/display/cover_search.h"

/* Every split halves the patches, so no search holds more nodes than this. */
enum { MOST_WAITING = 40 };

/* A patch that is this many specks in front of a line does not touch it, however steep it is. */
#define WELL_IN_FRONT 100

/* A measure that changes evenly along a line. */
typedef struct {
    double start, rise;
} ramp;

static inline ramp ramp_along(const wg_line_search *line, wg_xyz direction) {
    double start = wg_xyz_dot(direction, line->from);
    return (ramp){start, wg_xyz_dot(direction, line->to) - start};
}

/* Narrows the part to where the measure lies from lo to hi. */
static inline void keep_between(wg_interval *part, ramp measure, double lo, double hi) {
    double run = 1 / (measure.rise != 0 ? measure.rise : 1e-200);
    double one = (lo - measure.start) * run, other = (hi - measure.start) * run;
    part->lo = wg_most(part->lo, wg_least(one, other));
    part->hi = wg_least(part->hi, wg_most(one, other));
}

/* Whether the line only ends on the slab's border. The edges of a fan all do, for all its other slivers. */
static inline bool only_reaches(ramp measure, const wg_slab *slab, double touch) {
    double least = measure.start + wg_least(measure.rise, 0), most = measure.start + wg_most(measure.rise, 0);
    return ((most <= slab->lo + touch) & (least < slab->lo - 2 * touch)) |
           ((least >= slab->hi - touch) & (most > slab->hi + 2 * touch));
}

/* Whether patches whose depths lie in the slab are wanted, for this part of the line. */
static inline bool depth_matters(const wg_cover_tree *tree, const wg_line_search *line, wg_interval part,
                                 const wg_slab *slab) {
    ramp depth = ramp_along(line, slab->across);
    double one = depth.start + part.lo * depth.rise, other = depth.start + part.hi * depth.rise;
    return slab->hi > wg_least(one, other) + tree->grain.touch * slab->across.z &&
           !(line->touching && slab->lo > wg_most(one, other) + WELL_IN_FRONT * tree->grain.speck);
}

static inline bool may_be_over(const wg_extent *front, const wg_extent *back, double slack, double touch) {
    return (front->lo.x <= back->hi.x + slack) & (back->lo.x <= front->hi.x + slack) &
           (front->lo.y <= back->hi.y + slack) & (back->lo.y <= front->hi.y + slack) &
           (front->hi.z > back->lo.z + touch);
}

static inline double reach_of(const wg_extent *box) {
    return (box->hi.x - box->lo.x) + (box->hi.y - box->lo.y);
}

static inline bool node_matters(const wg_cover_tree *tree, wg_id index, const wg_line_search *line,
                                const wg_extent *line_box) {
    const wg_extent *box = &tree->nodes[index].extent;
    double touch = tree->grain.touch, slack = 2 * touch;
    if (!may_be_over(box, line_box, slack, touch))
        return false;
    wg_interval part = line->open;
    if (tree->nodes[index].fenced) {
        const wg_fence *fence = &tree->fences[index];
        for (const wg_slab *side = fence->sides; side < fence->sides + 2; side++) {
            ramp across = ramp_along(line, side->across);
            if (only_reaches(across, side, touch))
                return false;
            keep_between(&part, across, side->lo - slack, side->hi + slack);
        }
        if (part.lo > part.hi || !depth_matters(tree, line, part, &fence->depth))
            return false;
    }
    /* Cutting the line to a box pays only if the line is the larger. */
    if (reach_of(line_box) <= reach_of(box))
        return true;
    for (int k = 0; k < 2; k++)
        keep_between(&part, (ramp){line->from.at[k], line->to.at[k] - line->from.at[k]},
                     box->lo.at[k] - slack, box->hi.at[k] + slack);
    return part.lo <= part.hi &&
           depth_matters(tree, line, part, &(wg_slab){{{0, 0, 1}}, box->lo.z, box->hi.z});
}

bool wg_search_along_line(const wg_cover_tree *tree, wg_line_search *search) {
    wg_extent line_box = {search->from, search->from};
    wg_extent_include(&line_box, search->to);
    wg_id waiting[MOST_WAITING];
    waiting[0] = 1;
    for (int count = 1; count > 0 && search->open.lo < search->open.hi;) {
        wg_id index = waiting[--count];
        if (!node_matters(tree, index, search, &line_box))
            continue;
        if (index < tree->first_leaf) {
            wg_id child = 2 * index;
            wg_id nearer = child + (tree->nodes[child + 1].extent.hi.z > tree->nodes[child].extent.hi.z);
            waiting[count++] = nearer ^ 1;
            waiting[count++] = nearer;
            continue;
        }
        const wg_cover_node *leaf = &tree->nodes[index];
        for (wg_id i = leaf->first; i < leaf->first + leaf->count; i++)
            if (!search->visit(search, &tree->patches[tree->order[i]]))
                return false;
    }
    return true;
}

typedef struct {
    const wg_cover_tree *tree;
    const wg_patch *patch;
    wg_extent extent;
    wg_half_space sides[3];
    size_t most;
    wg_ids *found;
} patch_search;

static bool box_enters(const wg_extent *box, const wg_half_space *side, double touch) {
    wg_xyz deepest =
        wg_xyz_of(side->normal.x > 0 ? box->hi.x : box->lo.x, side->normal.y > 0 ? box->hi.y : box->lo.y, 0);
    return wg_depth_inside(side, deepest) > touch;
}

static wg_interval span_along(const wg_patch *patch, wg_xyz direction) {
    double a = wg_xyz_dot(direction, patch->corner[0]), b = wg_xyz_dot(direction, patch->corner[1]);
    double c = wg_xyz_dot(direction, patch->corner[2]);
    return (wg_interval){wg_least(a, wg_least(b, c)), wg_most(a, wg_most(b, c))};
}

static bool may_cover_patch(const wg_fence *fence, const wg_patch *patch, double touch) {
    for (const wg_slab *side = fence->sides; side < fence->sides + 2; side++) {
        wg_interval span = span_along(patch, side->across);
        if (span.hi <= side->lo + touch || span.lo >= side->hi - touch)
            return false;
    }
    return fence->depth.hi > span_along(patch, fence->depth.across).lo + touch * fence->depth.across.z;
}

static bool gather_over_patch(const patch_search *s, wg_id index) {
    const wg_cover_tree *tree = s->tree;
    const wg_cover_node *node = &tree->nodes[index];
    double touch = tree->grain.touch;
    if (!may_be_over(&node->extent, &s->extent, -touch, touch))
        return true;
    for (int c = 0; c < 3; c++)
        if (!box_enters(&node->extent, &s->sides[c], touch))
            return true;
    if (node->fenced && !may_cover_patch(&tree->fences[index], s->patch, touch))
        return true;
    if (index < tree->first_leaf)
        return gather_over_patch(s, 2 * index) && gather_over_patch(s, 2 * index + 1);
    for (wg_id i = node->first; i < node->first + node->count; i++)
        if (wg_patch_can_cover(&tree->patches[tree->order[i]], s->patch->anti))
            WG_PUSH(*s->found, tree->order[i]);
    return s->found->count <= s->most;
}

bool wg_search_over_patch(const wg_cover_tree *tree, const wg_patch *patch, size_t most, wg_ids *found) {
    patch_search s = {.tree = tree, .patch = patch, .extent = WG_NO_EXTENT, .most = most, .found = found};
    for (int c = 0; c < 3; c++) {
        wg_extent_include(&s.extent, patch->corner[c]);
        s.sides[c] = wg_patch_side(patch, c);
    }
    found->count = 0;
    return gather_over_patch(&s, 1);
}
