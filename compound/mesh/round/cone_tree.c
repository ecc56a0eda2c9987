#include "compound/mesh/round/cone_tree.h"

#include "euler/spatial/morton.h"

#include <float.h>

enum { UNSTEADY = 6, FAMILIES, LEAF_FACETS = 8, DEEPEST = 100 };
enum { ENOUGH_FOR_THREADS = 3000, SHARES = 16, SAMPLES = 100, FRAMES_TRIED = 8 };

/*
 * A unit normal is kept in whole 127ths, which turns it by under 0.4 degrees and changes its length by under
 * 0.7%. So a product of at least OPPOSED means an angle below 101 degrees, to which each facet adds 4.
 */
enum { UNIT = 127, OPPOSED = -3000 };
/* A normal that changes by this share of its length turns by under 3.6 degrees. */
static const double STEADY = 1.0 / 16;

typedef struct {
    int8_t at[3];
    uint8_t family;
} heading;

typedef struct {
    wg_box box;
    int8_t least[4], most[4]; /* of each component of the normals */
    uint32_t first;           /* a leaf's first entry; otherwise how far on the second child is */
    uint32_t count;           /* of its facets. The first child is the next node */
} node;

typedef WG_ARRAY(node) family;

typedef struct {
    const node *a, *b;
} node_pair;

typedef struct {
    wg_xyz axes[3];
} frame;

struct wg_cone_tree {
    wg_margin margin;
    bool turned; /* boxes and normals are in `frame` */
    frame frame;
    wg_box *boxes;     /* by facet */
    heading *headings; /* by facet */
    uint64_t *entries; /* family after family */
    uint32_t starts[FAMILIES + 1];
    family families[FAMILIES];
    WG_ARRAY(node_pair) shares;
};

static inline wg_xyz in_frame(const frame *it, wg_xyz v) {
    return wg_xyz_of(wg_xyz_dot(it->axes[0], v), wg_xyz_dot(it->axes[1], v), wg_xyz_dot(it->axes[2], v));
}

static inline wg_extent extent_of(wg_xyz a, wg_xyz b, wg_xyz c) {
    return (wg_extent){wg_xyz_least(wg_xyz_least(a, b), c), wg_xyz_most(wg_xyz_most(a, b), c)};
}

/* Rounding to floats keeps order, so boxes that overlap still do. Slack has room for turning the corners. */
static inline __attribute__((always_inline)) wg_box box_of(const frame *turn, wg_xyz a, wg_xyz b, wg_xyz c,
                                                           wg_margin margin, wg_xyz *slack) {
    wg_extent extent = extent_of(a, b, c);
    *slack = wg_margin_slack(margin, &extent);
    wg_xyz reach = wg_xyz_times(*slack, 0.5);
    if (turn) {
        extent = extent_of(in_frame(turn, a), in_frame(turn, b), in_frame(turn, c));
        reach.x = reach.y = reach.z = reach.x + reach.y + reach.z;
    }
    wg_xyz lo = wg_xyz_minus(extent.lo, reach), hi = wg_xyz_plus(extent.hi, reach);
    return (wg_box){{(float)lo.x, (float)lo.y, (float)lo.z}, {(float)hi.x, (float)hi.y, (float)hi.z}};
}

wg_box wg_cone_tree_box(const wg_cone_tree *tree, const wg_soup *soup, const wg_id corners[3]) {
    return box_of(tree->turned ? &tree->frame : NULL, wg_soup_approx(soup, corners[0]),
                  wg_soup_approx(soup, corners[1]), wg_soup_approx(soup, corners[2]), tree->margin,
                  &(wg_xyz){0});
}

/* It lies in the facet's plane, and along its longest side. False if the facet is too thin to tell. */
static bool frame_of(const wg_soup *soup, const wg_facet *facet, frame *result) {
    wg_xyz sides[3], normal = wg_xyz_unit(wg_facet_normal(soup, facet));
    double lengths[3];
    for (int k = 0; k < 3; k++) {
        sides[k] = wg_xyz_minus(wg_soup_approx(soup, facet->corner[(k + 1) % 3]),
                                wg_soup_approx(soup, facet->corner[k]));
        lengths[k] = wg_xyz_length(sides[k]);
    }
    wg_xyz along = wg_xyz_unit(sides[wg_largest_axis(lengths)]), across = wg_xyz_cross(normal, along);
    *result = (frame){{along, across, normal}};
    return fabs(wg_xyz_length(across) - 1) < 1e-9 && fabs(wg_xyz_dot(normal, along)) < 1e-9;
}

/* The area of the boxes of a sample of facets. */
static double bulk_in(const wg_soup *soup, const frame *it) {
    double bulk = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        const wg_facet *facet = &soup->facets.at[wg_mix(i) % soup->facets.count];
        wg_extent extent = extent_of(in_frame(it, wg_soup_approx(soup, facet->corner[0])),
                                     in_frame(it, wg_soup_approx(soup, facet->corner[1])),
                                     in_frame(it, wg_soup_approx(soup, facet->corner[2])));
        wg_xyz size = wg_xyz_minus(extent.hi, extent.lo);
        bulk += size.x * size.y + size.y * size.z + size.z * size.x;
    }
    return bulk;
}

/* A part that was turned as a whole has far smaller boxes along its own axes, which most of its facets show.
 */
static void choose_frame(wg_cone_tree *tree, const wg_soup *soup) {
    double least = 0.7 * bulk_in(soup, &(frame){{{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}}});
    for (size_t i = 0; i < FRAMES_TRIED; i++) {
        frame candidate;
        double bulk = frame_of(soup, &soup->facets.at[wg_mix(SAMPLES + i) % soup->facets.count], &candidate)
                          ? bulk_in(soup, &candidate)
                          : INFINITY;
        if (bulk < least) {
            least = bulk;
            tree->frame = candidate;
            tree->turned = true;
        }
    }
}

/*
 * The normal is a x b + b x c + c x a. Moving a by d adds d x (b - c), and so on round; the terms with two
 * movements are three products of two. Slack is twice a movement, with room for the rounding of all this.
 */
static inline heading heading_of(const frame *turn, wg_xyz a, wg_xyz b, wg_xyz c, wg_xyz slack) {
    wg_xyz normal = wg_xyz_normal(a, b, c), spans;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        spans.at[k] =
            fabs(a.at[k] - b.at[k]) + fabs(b.at[k] - c.at[k]) + fabs(c.at[k] - a.at[k]) + 2 * slack.at[k];
    wg_xyz doubt = wg_xyz_of(slack.y * spans.z + slack.z * spans.y, slack.z * spans.x + slack.x * spans.z,
                             slack.x * spans.y + slack.y * spans.x);
    double squared = wg_xyz_dot(normal, normal);
    if (!(wg_xyz_dot(doubt, doubt) / 4 + DBL_MIN < STEADY * STEADY * squared && squared < INFINITY))
        return (heading){.family = UNSTEADY};
    normal = wg_xyz_times(turn ? in_frame(turn, normal) : normal, UNIT / sqrt(squared));
    int x = (int)(normal.x + UNIT + 1.5) - UNIT - 1, y = (int)(normal.y + UNIT + 1.5) - UNIT - 1,
        z = (int)(normal.z + UNIT + 1.5) - UNIT - 1;
    int family_of_xy = abs(y) > abs(x) ? 2 + (y < 0) : x < 0;
    bool upright = abs(z) > abs(x) && abs(z) > abs(y);
    return (heading){{(int8_t)x, (int8_t)y, (int8_t)z}, (uint8_t)(upright ? 4 + (z < 0) : family_of_xy)};
}

static void measure_facets(wg_cone_tree *tree, const wg_soup *soup) {
    const frame *turn = tree->turned ? &tree->frame : NULL;
#pragma omp parallel for if (soup->facets.count > ENOUGH_FOR_THREADS)
    for (size_t f = 0; f < soup->facets.count; f++) {
        const wg_id *corner = soup->facets.at[f].corner;
        wg_xyz a = wg_soup_approx(soup, corner[0]), b = wg_soup_approx(soup, corner[1]),
               c = wg_soup_approx(soup, corner[2]), slack;
        tree->boxes[f] = box_of(turn, a, b, c, tree->margin, &slack);
        tree->headings[f] = heading_of(turn, a, b, c, slack);
    }
}

static void part_families(wg_cone_tree *tree, size_t count) {
    uint32_t next[FAMILIES] = {0};
    for (size_t f = 0; f < count; f++)
        next[tree->headings[f].family]++;
    for (int i = 0; i < FAMILIES; i++) {
        tree->starts[i + 1] = tree->starts[i] + next[i];
        next[i] = tree->starts[i];
    }
    for (size_t f = 0; f < count; f++)
        tree->entries[next[tree->headings[f].family]++] = f;
}

static inline void include(node *it, const wg_box *box, const int8_t *least, const int8_t *most) {
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        it->box.lo[k] = box->lo[k] < it->box.lo[k] ? box->lo[k] : it->box.lo[k];
        it->box.hi[k] = box->hi[k] > it->box.hi[k] ? box->hi[k] : it->box.hi[k];
        it->least[k] = (int8_t)(least[k] < it->least[k] ? least[k] : it->least[k]);
        it->most[k] = (int8_t)(most[k] > it->most[k] ? most[k] : it->most[k]);
    }
}

static node leaf_of(const wg_cone_tree *tree, uint32_t first, uint32_t count) {
    node it = {
        tree->boxes[(wg_id)tree->entries[first]], {UNIT, UNIT, UNIT}, {-UNIT, -UNIT, -UNIT}, first, count};
    for (uint32_t i = first; i < first + count; i++) {
        wg_id f = (wg_id)tree->entries[i];
        include(&it, &tree->boxes[f], tree->headings[f].at, tree->headings[f].at);
    }
    return it;
}

static void grow(const wg_cone_tree *tree, family *nodes, uint32_t first, uint32_t count, int depth) {
    if (count <= LEAF_FACETS) {
        WG_PUSH(*nodes, leaf_of(tree, first, count));
        return;
    }
    /* Facets that crowd into one cell of the curve get a finer curve of their own. */
    uint64_t *entries = tree->entries + first;
    if (entries[0] >> 32 == entries[count - 1] >> 32 &&
        (depth == 0 || (count > 2 * LEAF_FACETS && depth < DEEPEST)) &&
        !wg_morton_order(entries, count, tree->boxes))
        depth = DEEPEST;
    uint32_t left = (uint32_t)wg_morton_split(entries, count);
    size_t at = nodes->count;
    WG_PUSH(*nodes, (node){.count = 0});
    grow(tree, nodes, first, left, depth + 1);
    size_t second = nodes->count;
    grow(tree, nodes, first + left, count - left, depth + 1);
    node it = nodes->at[at + 1];
    include(&it, &nodes->at[second].box, nodes->at[second].least, nodes->at[second].most);
    it.first = (uint32_t)(second - at);
    it.count = count;
    nodes->at[at] = it;
}

static bool is_leaf(const node *it) {
    return it->count <= LEAF_FACETS;
}

static inline int least_of(int a, int b) {
    return a < b ? a : b;
}

static inline bool may_oppose(const node *a, const node *b) {
    int product = 0;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++)
        product += least_of(least_of(a->least[k] * b->least[k], a->least[k] * b->most[k]),
                            least_of(a->most[k] * b->least[k], a->most[k] * b->most[k]));
    return product < OPPOSED;
}

static inline bool may_hold_pair(const node *a, const node *b) {
    return wg_boxes_overlap(&a->box, &b->box) && may_oppose(a, b);
}

static void add_shares(wg_cone_tree *tree, const node *a, const node *b, uint32_t most) {
    if (!may_hold_pair(a, b))
        return;
    if (a->count < b->count) {
        add_shares(tree, b, a, most);
    } else if (a->count <= most) {
        WG_PUSH(tree->shares, (node_pair){a, b});
    } else if (a == b) {
        add_shares(tree, a + 1, a + 1, most);
        add_shares(tree, a + 1, a + a->first, most);
        add_shares(tree, a + a->first, a + a->first, most);
    } else {
        add_shares(tree, a + 1, b, most);
        add_shares(tree, a + a->first, b, most);
    }
}

wg_cone_tree *wg_cone_tree_new(const wg_soup *soup, wg_margin margin) {
    size_t count = soup->facets.count;
    wg_cone_tree *tree = WG_NEW_ZEROED(wg_cone_tree, 1);
    tree->boxes = WG_NEW(wg_box, count);
    tree->headings = WG_NEW(heading, count);
    tree->entries = WG_NEW(uint64_t, count);
    tree->margin = margin;
    if (count > SAMPLES)
        choose_frame(tree, soup);
    measure_facets(tree, soup);
    part_families(tree, count);
    for (int i = 0; i < FAMILIES; i++)
        WG_RESERVE(tree->families[i], (tree->starts[i + 1] - tree->starts[i]) * 2 / 5);
#pragma omp parallel for schedule(dynamic) if (count > ENOUGH_FOR_THREADS)
    for (int i = 0; i < FAMILIES; i++) {
        family nodes = tree->families[i];
        if (tree->starts[i + 1] > tree->starts[i])
            grow(tree, &nodes, tree->starts[i], tree->starts[i + 1] - tree->starts[i], 0);
        tree->families[i] = nodes;
    }
    for (int i = 0; i < UNSTEADY; i++)
        for (int j = 0; j <= i; j++)
            if (tree->families[i].count > 0 && tree->families[j].count > 0)
                add_shares(tree, tree->families[i].at, tree->families[j].at,
                           (uint32_t)count / SHARES + LEAF_FACETS);
    return tree;
}

void wg_cone_tree_free(wg_cone_tree *tree) {
    if (!tree)
        return;
    for (int i = 0; i < FAMILIES; i++)
        free(tree->families[i].at);
    WG_FREE_EACH(tree->boxes, tree->headings, tree->entries, tree->shares.at, tree);
}

static void find_under(const wg_cone_tree *tree, const node *it, const wg_box *box, wg_ids *found) {
    for (; wg_boxes_overlap(&it->box, box); it += it->first) {
        if (is_leaf(it)) {
            WG_RESERVE(*found, found->count + LEAF_FACETS);
            for (uint32_t i = it->first; i < it->first + it->count; i++) {
                found->at[found->count] = (wg_id)tree->entries[i];
                found->count += wg_boxes_overlap(&tree->boxes[(wg_id)tree->entries[i]], box);
            }
            return;
        }
        find_under(tree, it + 1, box, found);
    }
}

void wg_cone_tree_find(const wg_cone_tree *tree, const wg_box *box, wg_ids *found) {
    for (int i = 0; i < FAMILIES; i++)
        if (tree->families[i].count > 0)
            find_under(tree, tree->families[i].at, box, found);
}

void wg_cone_tree_unsteady(const wg_cone_tree *tree, wg_ids *found) {
    for (uint32_t i = tree->starts[UNSTEADY]; i < tree->starts[FAMILIES]; i++)
        WG_PUSH(*found, (wg_id)tree->entries[i]);
}

typedef struct {
    const wg_cone_tree *tree;
    wg_pair_visitor *visit;
    void *context;
} pairing;

/* Lists the facets of a leaf that reach a box, and returns how many. */
static int reaching(const wg_cone_tree *tree, const node *leaf, const wg_box *box, wg_id *facets) {
    int count = 0;
    for (uint32_t i = leaf->first; i < leaf->first + leaf->count; i++) {
        facets[count] = (wg_id)tree->entries[i];
        count += wg_boxes_overlap(&tree->boxes[facets[count]], box);
    }
    return count;
}

static bool pair_leaves(const pairing *p, const node *a, const node *b) {
    const wg_cone_tree *tree = p->tree;
    wg_id of_a[LEAF_FACETS], of_b[LEAF_FACETS];
    int count_a = reaching(tree, a, &b->box, of_a), count_b = count_a ? reaching(tree, b, &a->box, of_b) : 0;
    for (int i = 0; i < count_a; i++) {
        const int8_t *m = tree->headings[of_a[i]].at;
        for (int j = a == b ? i + 1 : 0; j < count_b; j++) {
            const int8_t *n = tree->headings[of_b[j]].at;
            if (m[0] * n[0] + m[1] * n[1] + m[2] * n[2] < OPPOSED &&
                wg_boxes_overlap(&tree->boxes[of_a[i]], &tree->boxes[of_b[j]]) &&
                !p->visit(p->context, of_a[i], of_b[j]))
                return false;
        }
    }
    return true;
}

static bool pair_under(const pairing *p, const node *a, const node *b);

static inline bool pair_if_need_be(const pairing *p, const node *a, const node *b) {
    return !may_hold_pair(a, b) || pair_under(p, a, b);
}

static bool pair_under(const pairing *p, const node *a, const node *b) {
    if (is_leaf(a) && is_leaf(b))
        return pair_leaves(p, a, b);
    if (a == b)
        return pair_if_need_be(p, a + 1, a + 1) && pair_if_need_be(p, a + 1, a + a->first) &&
               pair_if_need_be(p, a + a->first, a + a->first);
    if (is_leaf(b) || (!is_leaf(a) && wg_box_girth(&a->box) >= wg_box_girth(&b->box)))
        return pair_if_need_be(p, a + 1, b) && pair_if_need_be(p, a + a->first, b);
    return pair_if_need_be(p, a, b + 1) && pair_if_need_be(p, a, b + b->first);
}

size_t wg_cone_tree_shares(const wg_cone_tree *tree) {
    return tree->shares.count;
}

bool wg_cone_tree_opposed(const wg_cone_tree *tree, size_t share, wg_pair_visitor *visit, void *context) {
    return pair_under(&(pairing){tree, visit, context}, tree->shares.at[share].a, tree->shares.at[share].b);
}
