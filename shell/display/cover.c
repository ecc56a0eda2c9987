/*
 * Most lines pass behind a few patches, and each of those gives a covered part. For a line that passes behind
 * many, that would cost the square of the model. But it can appear or vanish only where it crosses a contour
 * or goes through a surface, so it is broken there, and one point speaks for each piece.
 */
#include "shell/display/cover.h"

#include "euler/base/sort.h"
#include "shell/display/contours.h"

enum { FEW_PATCHES = 24, FEW_BREAKS = 12, PATCHES_TO_A_BREAK = 24 /* that cost as much */ };

struct wg_cover {
    const wg_patches *patches;
    wg_cover_tree surfaces;
    wg_patches contour_sides;
    wg_cover_tree contours; /* made when a line first needs it */
};

/* What the visits of one search share. */
typedef struct {
    wg_cover *cover;
    double touch;
    double speck; /* as a share of the line */
    bool anti;
    wg_intervals *covered;
    size_t patience; /* at this many covered parts, breaks are tried */
    WG_ARRAY(double) breaks;
} inquiry;

wg_cover *wg_cover_new(const wg_patches *patches, wg_grain grain) {
    wg_cover *cover = WG_NEW(wg_cover, 1);
    *cover = (wg_cover){.patches = patches, .surfaces = wg_cover_tree_of(patches, grain)};
    return cover;
}

void wg_cover_free(wg_cover *cover) {
    wg_cover_tree_clear(&cover->surfaces);
    wg_cover_tree_clear(&cover->contours);
    free(cover->contour_sides.at);
    free(cover);
}

const wg_cover_tree *wg_cover_surfaces(const wg_cover *cover) {
    return &cover->surfaces;
}

static const wg_cover_tree *contours_of(wg_cover *cover) {
#pragma omp critical(contours)
    if (!cover->contours.nodes) {
        cover->contour_sides = wg_contours_of(cover->patches);
        cover->contours = wg_cover_tree_of(&cover->contour_sides, cover->surfaces.grain);
    }
    return &cover->contours;
}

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

static inline double depth_behind(const wg_patch *patch, const wg_line_search *line, double place) {
    const wg_half_space behind = wg_behind_patch(patch);
    return wg_depth_inside(&behind, wg_xyz_between(line->from, line->to, place));
}

static bool find_part_behind(const wg_line_search *line, const wg_patch *patch, wg_interval *part) {
    const inquiry *q = line->context;
    double touch = q->touch;
    if (!wg_patch_can_cover(patch, q->anti) ||
        (depth_behind(patch, line, 0) <= touch && depth_behind(patch, line, 1) <= touch))
        return false;
    *part = (wg_interval){0, 1};
    for (int c = 0; c < 3; c++) {
        wg_xyz start = patch->corner[c], side = wg_side_from(patch->corner, c);
        double at_0 = wg_xyz_cross(side, wg_xyz_minus(line->from, start)).z,
               at_1 = wg_xyz_cross(side, wg_xyz_minus(line->to, start)).z;
        if (!keep_inside(part, at_0, at_1, touch * (fabs(side.x) + fabs(side.y))))
            return false;
    }
    /* A small patch's plane is trusted only over the patch itself. */
    double at_lo = depth_behind(patch, line, part->lo), at_hi = depth_behind(patch, line, part->hi);
    wg_interval share = {0, 1};
    if ((at_lo <= touch && at_hi <= touch) || !keep_inside(&share, at_lo, at_hi, touch))
        return false;
    double length = part->hi - part->lo;
    *part = (wg_interval){part->lo + share.lo * length, part->hi - (1 - share.hi) * length};
    return true;
}

static bool leaves_open(wg_line_search *line, const wg_patch *patch) {
    return !find_part_behind(line, patch, &(wg_interval){0});
}

bool wg_is_covered(const wg_cover *cover, wg_xyz point, bool anti) {
    inquiry q = {.touch = cover->surfaces.grain.touch, .anti = anti};
    wg_line_search search = {.from = point, .to = point, .open = {0, 1}, .visit = leaves_open, .context = &q};
    return !wg_search_along_line(&cover->surfaces, &search);
}

static void add_break(const wg_line_search *line, double place) {
    inquiry *q = line->context;
    if (place > line->open.lo && place < line->open.hi)
        WG_PUSH(q->breaks, place);
}

static bool break_at_surface(wg_line_search *line, const wg_patch *patch) {
    const inquiry *q = line->context;
    wg_interval part;
    if (!find_part_behind(line, patch, &part))
        return true;
    if (depth_behind(patch, line, part.lo) <= 4 * q->touch)
        add_break(line, part.lo);
    if (depth_behind(patch, line, part.hi) <= 4 * q->touch)
        add_break(line, part.hi);
    return true;
}

static bool break_at_contour(wg_line_search *line, const wg_patch *contour) {
    const inquiry *q = line->context;
    wg_xy along = wg_on_page(wg_xyz_minus(line->to, line->from));
    double place[2], aside[2], slack = 2 * q->touch * (fabs(along.x) + fabs(along.y));
    for (int end = 0; end < 2; end++) {
        wg_xy offset = wg_on_page(wg_xyz_minus(contour->corner[end], line->from));
        place[end] = wg_xy_dot(along, offset) / wg_xy_dot(along, along);
        aside[end] = wg_snapped(wg_xy_cross(along, offset), slack);
        if (aside[end] == 0)
            add_break(line, place[end]);
    }
    if (aside[0] * aside[1] < 0)
        add_break(line, place[0] + (place[1] - place[0]) * aside[0] / (aside[0] - aside[1]));
    return q->breaks.count <= FEW_BREAKS + q->patience / PATCHES_TO_A_BREAK;
}

static bool place_precedes(void *context, const double *a, const double *b) {
    (void)context;
    return *a < *b;
}

WG_DEFINE_SORT(sort_places, double, void *, place_precedes)

/* False if the line crosses so many contours that going on patch by patch may well be quicker. */
static bool find_breaks(const wg_line_search *line) {
    inquiry *q = line->context;
    wg_line_search search = *line;
    q->breaks.count = 0;
    search.visit = break_at_contour;
    if (!wg_search_along_line(contours_of(q->cover), &search))
        return false;
    search.visit = break_at_surface;
    search.touching = true;
    wg_search_along_line(&q->cover->surfaces, &search);
    WG_PUSH(q->breaks, line->open.hi);
    sort_places(q->breaks.at, q->breaks.count, NULL);
    return true;
}

static void add_covered_pieces(const wg_line_search *line) {
    const inquiry *q = line->context;
    wg_interval piece = {.hi = line->open.lo};
    for (size_t i = 0; i < q->breaks.count; i++) {
        if (q->breaks.at[i] - piece.hi <= q->speck / 2)
            continue;
        piece = (wg_interval){piece.hi, q->breaks.at[i]};
        if (wg_is_covered(q->cover, wg_xyz_between(line->from, line->to, (piece.lo + piece.hi) / 2), q->anti))
            WG_PUSH(*q->covered, piece);
    }
}

static bool add_covered_part(wg_line_search *line, const wg_patch *patch) {
    inquiry *q = line->context;
    wg_interval part, *open = &line->open;
    if (!find_part_behind(line, patch, &part))
        return true;
    WG_PUSH(*q->covered, part);
    if (part.lo <= open->lo + q->speck)
        open->lo = wg_most(open->lo, part.hi);
    if (part.hi >= open->hi - q->speck)
        open->hi = wg_least(open->hi, part.lo);
    if (q->covered->count < q->patience || open->lo >= open->hi)
        return true;
    if (find_breaks(line)) {
        add_covered_pieces(line);
        return false;
    }
    q->patience *= 4;
    return true;
}

static bool part_precedes(void *context, const wg_interval *a, const wg_interval *b) {
    (void)context;
    return a->lo < b->lo;
}

WG_DEFINE_SORT(sort_parts, wg_interval, void *, part_precedes)

static void merge_parts(wg_intervals *parts, double speck) {
    sort_parts(parts->at, parts->count, NULL);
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

void wg_find_covered_parts(wg_cover *cover, const wg_xyz line[2], bool anti, wg_intervals *covered) {
    wg_grain grain = cover->surfaces.grain;
    double length = wg_xy_length(wg_on_page(wg_xyz_minus(line[1], line[0])));
    inquiry q = {.cover = cover, .touch = grain.touch, .speck = wg_least(0.25, grain.speck / length), .anti = anti, .covered = covered, .patience = FEW_PATCHES};
    wg_line_search search = {
        .from = line[0], .to = line[1], .open = {0, 1}, .visit = add_covered_part, .context = &q};
    covered->count = 0;
    wg_search_along_line(&cover->surfaces, &search);
    free(q.breaks.at);
    merge_parts(covered, q.speck);
}
