#include "compound/region/lines.h"

#include "euler/exact/intersection.h"
#include "euler/exact/transformer.h"

/* Its source has room for so many points, which the caller writes. */
static const wg_basis *new_basis(wg_pool *pool, size_t count, wg_point **points) {
    wg_point_source *source = wg_pool_alloc(pool, sizeof *source);
    wg_basis *basis = wg_pool_alloc(pool, sizeof *basis);
    *points = wg_pool_alloc(pool, count * sizeof **points);
    *source = (wg_point_source){.pool = pool, .points = *points};
    *basis = (wg_basis){.pool = pool, .source = source};
    return basis;
}

static void plane_of(wg_exact *exact, wg_plane *plane, const wg_basis *basis, wg_id a, wg_id b, wg_id c) {
    const wg_point *at = basis->source->points;
    const wg_point *corners[3] = {&at[a], &at[b], &at[c]};
    wg_plane_init(exact, plane, basis, (uint32_t[]){a, b, c}, corners);
    wg_plane_mark(plane, corners, 3);
}

/* Moves a plain point one unit along the axis, if its doubles and their error need no fresh look. */
static bool lift_simply(wg_exact *exact, wg_pool *pool, wg_point *p, int axis) {
    double before = p->approx[axis], after = before + 1;
    int64_t numerator;
    if (!(p->exact_axes >> axis & 1) || after - 1 != before || after - before != 1)
        return false;
    if (p->kind == WG_POINT_LONG) {
        wg_homogeneous view = wg_row_view(p->row);
        mpz_add(exact->spares[0], view.at[axis], view.at[3]);
        *view.at[axis] = *exact->spares[0];
        p->row = wg_row_new(pool, &view);
    } else if (p->kind == WG_POINT_SMALL) {
        if (__builtin_add_overflow(p->numerators[axis], (int64_t)p->denominator, &numerator))
            return false;
        p->numerators[axis] = numerator;
    } else if (p->error_bits) {
        return false;
    }
    p->approx[axis] = after;
    return true;
}

void wg_region_add_lines(wg_region *region) {
    WG_EXACT *exact = wg_exact_new();
    wg_pool *pool = wg_region_pool(region);
    wg_region_corner *corners = region->corners.at;
    size_t count = region->corners.count;
    wg_point *points;
    const wg_basis *basis = new_basis(pool, 2 * count, &points);
    WG_AFFINE step = {0};
    wg_affine_identity(&step);
    step.shift.at[wg_region_axis(region)] = wg_integer(1);
    wg_transformer *lift = NULL;
    for (size_t i = 0; i < count; i++) {
        const wg_point *p = &corners[i].point;
        points[2 * i] = points[2 * i + 1] = p->kind == WG_POINT_LONG ? *p : wg_point_plain(exact, pool, p);
        if (!lift_simply(exact, pool, &points[2 * i + 1], wg_region_axis(region))) {
            lift = lift ? lift : wg_transformer_new(exact, pool, &step, 0);
            wg_transform_point(lift, &points[2 * i + 1]);
        }
        corners[i].point = wg_source_point(basis->source, (uint32_t)(2 * i));
    }
    if (lift)
        wg_transformer_free(lift);
    wg_plane *lines = wg_pool_alloc(pool, count * sizeof *lines);
    WG_EACH_REGION_LOOP (loop, region->loops)
        WG_EACH_CORNER_OF (i, loop) {
            plane_of(exact, &lines[i], basis, 2 * i, 2 * wg_region_next(loop, i), 2 * i + 1);
            corners[i].line = &lines[i];
            corners[i].colour = loop->colour;
        }
}

/* The corners and lines that are kept, each with its place among those, or WG_NONE. */
typedef struct {
    const wg_plane *lines;
    wg_id *corner_places, *line_places;
    wg_id corner_count, line_count;
} survivors;

static void keep_corner(survivors *s, uint64_t point) {
    if (s->corner_places[point / 2] == WG_NONE)
        s->corner_places[point / 2] = s->corner_count++;
}

static void keep_line(survivors *s, const wg_plane *line) {
    if (s->line_places[line - s->lines] == WG_NONE)
        s->line_places[line - s->lines] = s->line_count++;
    keep_corner(s, line->corners[0]);
    keep_corner(s, line->corners[1]);
}

static uint32_t new_index(const survivors *s, uint64_t point) {
    return 2 * s->corner_places[point / 2] + (uint32_t)(point % 2);
}

static void copy_survivors(const survivors *s, size_t count, wg_region *region) {
    WG_EXACT *exact = wg_exact_new();
    wg_point *points;
    const wg_basis *basis = new_basis(region->pool, 2 * (size_t)s->corner_count, &points);
    wg_plane *lines = wg_pool_alloc(region->pool, s->line_count * sizeof *lines);
    const wg_plane *level = wg_level_plane(exact, region->pool, false);
    for (size_t i = 0; i < 2 * count; i++) {
        if (s->corner_places[i / 2] == WG_NONE)
            continue;
        wg_point *p = &points[new_index(s, i)];
        *p = s->lines->basis->source->points[i];
        if (p->kind == WG_POINT_LONG)
            *p = wg_point_plain(exact, region->pool, p);
    }
    for (size_t i = 0; i < count; i++) {
        if (s->line_places[i] == WG_NONE)
            continue;
        wg_plane *line = memcpy(&lines[s->line_places[i]], &s->lines[i], sizeof *line);
        line->basis = basis;
        line->row = NULL;
        for (int k = 0; k < 3; k++)
            line->corners[k] = new_index(s, line->corners[k]);
    }
    for (wg_region_corner *c = region->corners.at; c < region->corners.at + region->corners.count; c++) {
        c->line = &lines[s->line_places[c->line - s->lines]];
        if (c->point.kind == WG_POINT_GIVEN) {
            c->point.given.source = basis->source;
            c->point.given.index = new_index(s, c->point.given.index);
            continue;
        }
        c->point.planes[0] = level;
        for (int k = 1; k < 3; k++)
            c->point.planes[k] = &lines[s->line_places[c->point.planes[k] - s->lines]];
    }
}

void wg_region_shed_lines(wg_region *normal, const wg_region *lined, const wg_region *bare) {
    enum { FEW_LINES = 64 };
    size_t count = lined->corners.count;
    if (count < 2 * normal->corners.count + FEW_LINES || !normal->corners.count)
        return;
    WG_FREED wg_id *places = wg_no_ids(2 * count);
    survivors s = {
        .lines = lined->corners.at[0].line, .corner_places = places, .line_places = places + count};
    for (const wg_region_corner *c = normal->corners.at; c < normal->corners.at + normal->corners.count;
         c++) {
        keep_line(&s, c->line);
        if (c->point.kind == WG_POINT_GIVEN)
            keep_corner(&s, c->point.given.index);
        for (int k = 1; k < 3 && c->point.kind != WG_POINT_GIVEN; k++)
            keep_line(&s, c->point.planes[k]);
    }
    wg_pool *old = normal->pool;
    normal->pool = wg_pool_new();
    wg_region_hold(normal, bare);
    copy_survivors(&s, count, normal);
    wg_pool_release(old);
}

const wg_plane *wg_level_plane(wg_exact *exact, wg_pool *pool, bool top) {
    wg_point *points;
    const wg_basis *basis = new_basis(pool, 3, &points);
    for (int i = 0; i < 3; i++)
        points[i] = wg_point_from_doubles((double[]){i == 1, i == 2, top});
    wg_plane *plane = wg_pool_alloc(pool, sizeof *plane);
    plane_of(exact, plane, basis, 0, 1, 2);
    return plane;
}

wg_point wg_corner_on_level(wg_exact *exact, const wg_region_corner *corner, const wg_plane *level) {
    wg_point p = corner->point;
    if (p.kind == WG_POINT_OF_PLANES)
        return wg_point_of_planes(exact, level, p.planes[1], p.planes[2]);
    bool top = level->approx[3] != 0;
    p.given.index += top;
    p.approx[2] = top;
    return p;
}
