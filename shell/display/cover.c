#include "shell/display/cover.h"

typedef struct {
    const wg_cover_tree *tree;
    wg_xyz from, to;
    wg_extent extent;
    double reach; /* along x and along y, together */
    bool anti;
    double speck;     /* as a share of the line */
    wg_interval open; /* all before and after it is covered */
    wg_intervals *covered;
} line_search;

/* Narrows the part to where a linear distance is not negative, given that distance at 0 and at 1. */
static inline bool keep_inside(wg_interval *part, double at_0, double at_1, double touch) {
    at_0 = wg_snapped(at_0, touch);
    at_1 = wg_snapped(at_1, touch);
    if (at_0 >= 0 && at_1 >= 0)
        return true;
    if (at_0 <= 0 && at_1 <= 0)
        return false;
    double crossing = at_0 / (at_0 - at_1);
    if (at_0 < 0)
        part->lo = wg_most(part->lo, crossing);
    else
        part->hi = wg_least(part->hi, crossing);
    return part->lo < part->hi;
}

static inline bool keep_between(wg_interval *part, double at_0, double at_1, double lo, double hi,
                                double touch) {
    return keep_inside(part, at_0 - lo, at_1 - lo, touch) && keep_inside(part, hi - at_0, hi - at_1, touch);
}

static inline bool may_be_over(const wg_extent *front, const wg_extent *back, double slack, double touch) {
    return (front->lo.x <= back->hi.x + slack) & (back->lo.x <= front->hi.x + slack) &
           (front->lo.y <= back->hi.y + slack) & (back->lo.y <= front->hi.y + slack) &
           (front->hi.z > back->lo.z + touch);
}

static inline bool node_may_cover_line(const line_search *s, const wg_cover_node *node) {
    double touch = s->tree->grain.touch;
    const wg_extent *box = &node->extent;
    if (!may_be_over(box, &s->extent, touch, touch))
        return false;
    /* Cutting the line to a box pays only if the line is the larger. */
    bool is_long = s->reach > (box->hi.x - box->lo.x) + (box->hi.y - box->lo.y);
    if (!is_long && node->slabs == WG_NONE)
        return true;
    wg_interval part = s->open;
    for (int k = 0; k < 2 && is_long; k++)
        if (!keep_between(&part, s->from.at[k], s->to.at[k], box->lo.at[k], box->hi.at[k], touch))
            return false;
    for (int i = 0; i < 2 && node->slabs != WG_NONE; i++) {
        const wg_slab *slab = &s->tree->slabs.at[node->slabs + i];
        if (!keep_between(&part, wg_across(slab, s->from), wg_across(slab, s->to), slab->lo, slab->hi, touch))
            return false;
    }
    double rise = s->to.z - s->from.z;
    return box->hi.z > s->from.z + rise * (rise > 0 ? part.lo : part.hi);
}

static bool find_part_behind(const line_search *s, const wg_patch *patch, wg_interval *part) {
    double touch = s->tree->grain.touch;
    const wg_half_space behind = wg_behind_patch(patch);
    if (wg_depth_inside(&behind, s->from) <= touch && wg_depth_inside(&behind, s->to) <= touch)
        return false;
    *part = (wg_interval){0, 1};
    for (int c = 0; c < 3; c++) {
        wg_xyz start = patch->corner[c], side = wg_xyz_minus(patch->corner[c == 2 ? 0 : c + 1], start);
        double at_0 = wg_xyz_cross(side, wg_xyz_minus(s->from, start)).z,
               at_1 = wg_xyz_cross(side, wg_xyz_minus(s->to, start)).z;
        if (!keep_inside(part, at_0, at_1, touch * (fabs(side.x) + fabs(side.y))))
            return false;
    }
    /* A small patch's plane is trusted only over the patch itself. */
    double at_lo = wg_depth_inside(&behind, wg_xyz_between(s->from, s->to, part->lo));
    double at_hi = wg_depth_inside(&behind, wg_xyz_between(s->from, s->to, part->hi));
    wg_interval share = {0, 1};
    if ((at_lo <= touch && at_hi <= touch) || !keep_inside(&share, at_lo, at_hi, touch))
        return false;
    double length = part->hi - part->lo;
    *part = (wg_interval){part->lo + share.lo * length, part->hi - (1 - share.hi) * length};
    return true;
}

static void cover_by_leaf(line_search *s, const wg_cover_node *leaf) {
    for (wg_id i = leaf->first; i < leaf->first + leaf->count; i++) {
        const wg_patch *patch = &s->tree->patches[s->tree->order[i]];
        wg_interval part;
        if ((patch->anti && !s->anti) || !find_part_behind(s, patch, &part))
            continue;
        WG_PUSH(*s->covered, part);
        if (part.lo <= s->open.lo + s->speck)
            s->open.lo = wg_most(s->open.lo, part.hi);
        if (part.hi >= s->open.hi - s->speck)
            s->open.hi = wg_least(s->open.hi, part.lo);
    }
}

/* Nearer nodes go first, so that a line deep in the model is soon covered and the search ends. */
static void search_along_line(line_search *s) {
    const wg_cover_node *nodes = s->tree->nodes.at;
    wg_id waiting[WG_COVER_TREE_DEPTH];
    waiting[0] = 0;
    for (int count = s->tree->nodes.count > 0; count > 0 && s->open.lo < s->open.hi;) {
        const wg_cover_node *node = &nodes[waiting[--count]];
        if (!node_may_cover_line(s, node))
            continue;
        if (node->count > 0) {
            cover_by_leaf(s, node);
            continue;
        }
        wg_id nearer = nodes[node->first + 1].extent.hi.z > nodes[node->first].extent.hi.z;
        waiting[count++] = node->first + !nearer;
        waiting[count++] = node->first + nearer;
    }
}

static int compare_starts(const void *first, const void *second) {
    const wg_interval *a = first, *b = second;
    return (a->lo > b->lo) - (a->lo < b->lo);
}

static void merge_intervals(wg_intervals *parts, double speck) {
    if (parts->count > 1)
        qsort(parts->at, parts->count, sizeof *parts->at, compare_starts);
    size_t kept = 0;
    for (size_t i = 0; i < parts->count;) {
        wg_interval run = parts->at[i++];
        while (i < parts->count && parts->at[i].lo <= run.hi + speck)
            run.hi = wg_most(run.hi, parts->at[i++].hi);
        if (run.hi - run.lo > speck)
            parts->at[kept++] = (wg_interval){run.lo <= speck ? 0 : run.lo, run.hi >= 1 - speck ? 1 : run.hi};
    }
    parts->count = kept;
}

void wg_find_covered_parts(const wg_cover_tree *tree, const wg_xyz line[2], bool anti,
                           wg_intervals *covered) {
    double dx = line[1].x - line[0].x, dy = line[1].y - line[0].y;
    line_search s = {.tree = tree,
                     .from = line[0],
                     .to = line[1],
                     .extent = {line[0], line[0]},
                     .reach = fabs(dx) + fabs(dy),
                     .anti = anti,
                     .speck = wg_least(0.25, tree->grain.speck / sqrt(dx * dx + dy * dy)),
                     .open = {0, 1},
                     .covered = covered};
    wg_extent_include(&s.extent, line[1]);
    covered->count = 0;
    search_along_line(&s);
    merge_intervals(covered, s.speck);
}

bool wg_is_covered(const wg_cover_tree *tree, wg_xyz point) {
    wg_intervals covered = {0};
    wg_find_covered_parts(tree, (wg_xyz[]){point, point}, false, &covered);
    free(covered.at);
    return covered.count > 0;
}

typedef struct {
    const wg_cover_tree *tree;
    const wg_patch *patch;
    wg_extent extent;
    wg_half_space sides[3];
    wg_ids *found;
} patch_search;

static bool box_enters(const wg_extent *box, const wg_half_space *side, double touch) {
    wg_xyz deepest =
        wg_xyz_of(side->normal.x > 0 ? box->hi.x : box->lo.x, side->normal.y > 0 ? box->hi.y : box->lo.y, 0);
    return wg_depth_inside(side, deepest) > touch;
}

static bool patch_enters(const wg_patch *patch, const wg_slab *slab, double touch) {
    double a = wg_across(slab, patch->corner[0]), b = wg_across(slab, patch->corner[1]);
    double c = wg_across(slab, patch->corner[2]);
    return wg_most(a, wg_most(b, c)) > slab->lo + touch && wg_least(a, wg_least(b, c)) < slab->hi - touch;
}

static void search_over_patch(const patch_search *s, const wg_cover_node *node) {
    const wg_cover_tree *tree = s->tree;
    double touch = tree->grain.touch;
    if (!may_be_over(&node->extent, &s->extent, -touch, touch))
        return;
    for (int c = 0; c < 3; c++)
        if (!box_enters(&node->extent, &s->sides[c], touch))
            return;
    for (int i = 0; i < 2 && node->slabs != WG_NONE; i++)
        if (!patch_enters(s->patch, &tree->slabs.at[node->slabs + i], touch))
            return;
    for (int i = 0; i < 2 && node->count == 0; i++)
        search_over_patch(s, &tree->nodes.at[node->first + i]);
    for (wg_id i = node->first; i < node->first + node->count; i++)
        if (s->patch->anti || !tree->patches[tree->order[i]].anti)
            WG_PUSH(*s->found, tree->order[i]);
}

void wg_find_covering_patches(const wg_cover_tree *tree, const wg_patch *patch, wg_ids *found) {
    patch_search s = {.tree = tree, .patch = patch, .extent = WG_NO_EXTENT, .found = found};
    for (int c = 0; c < 3; c++) {
        wg_extent_include(&s.extent, patch->corner[c]);
        s.sides[c] = wg_patch_side(patch, c);
    }
    found->count = 0;
    if (tree->nodes.count > 0)
        search_over_patch(&s, tree->nodes.at);
}
