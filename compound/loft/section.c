#include "compound/loft/section.h"

#include "compound/shapes/direction.h"
#include "compound/shapes/smoothing.h"
#include "euler/exact/predicates.h"

/* The cosine between the halves of a wall that is nearly planar: about 2.5 degrees. */
static const double NEARLY_PLANAR = 0.999;

/* Curves are found by their angles too, so the section is laid flat first. */
static uint32_t *find_groups(const wg_section *s) {
    wg_xyz u = wg_direction_across(s->unit), v = wg_xyz_cross(s->unit, u);
    WG_FREED wg_region_corner *corners = WG_NEW(wg_region_corner, s->count);
    for (size_t i = 0; i < s->count; i++) {
        corners[i] = s->region->corners.at[i];
        corners[i].point.approx[0] = wg_xyz_dot(s->near[i], u);
        corners[i].point.approx[1] = wg_xyz_dot(s->near[i], v);
    }
    wg_region flat = {.corners = {corners, s->count, s->count}, .loops = s->region->loops};
    return wg_profile_groups(&flat, WG_SMOOTH_CURVES);
}

static wg_xyz find_centroid(const wg_section *s) {
    wg_xyz moment = {0}, hub = s->near[0];
    double area = 0;
    WG_EACH_REGION_LOOP (loop, s->region->loops)
        WG_EACH_CORNER_OF (i, loop) {
            wg_xyz a = wg_xyz_minus(s->near[i], hub), b = wg_xyz_minus(s->near[wg_region_next(loop, i)], hub);
            double own = wg_xyz_dot(wg_xyz_cross(a, b), s->unit);
            area += own;
            moment = wg_xyz_plus(moment, wg_xyz_times(wg_xyz_plus(a, b), own / 3));
        }
    return area > 0 ? wg_xyz_plus(hub, wg_xyz_times(moment, 1 / area)) : hub;
}

bool wg_section_read(wg_job *job, const wg_region *region, wg_section *s) {
    if (!region->loops.count)
        return wg_fail(job, "this shape is empty, so it makes no solid");
    WG_EXACT *exact = wg_exact_new();
    WG_NUMBER offset = {0};
    *s = (wg_section){.region = region,
                      .count = region->corners.count,
                      .positions = wg_region_positions(region),
                      .near = WG_NEW(wg_xyz, region->corners.count),
                      .normal.z = wg_integer(1)};
    if (region->plane)
        wg_plane_equation(exact, region->plane, &s->normal, &offset);
    for (size_t i = 0; i < s->count; i++) {
        wg_point_round(exact, &region->corners.at[i].point, s->near[i].at);
        if (!(wg_xyz_length(s->near[i]) < 1e60))
            return wg_fail(job, "this shape reaches past 1e60, which is too far to loft or sweep");
    }
    s->unit = wg_direction_of(&s->normal);
    s->centroid = find_centroid(s);
    s->groups = find_groups(s);
    return true;
}

void wg_section_clear(wg_section *s) {
    wg_vectors_free(s->positions, s->count);
    wg_vector_clear(&s->normal);
    WG_FREE_EACH(s->near, s->groups);
}

void wg_section_height(const wg_section *s, const wg_vector *point, wg_number *result) {
    WG_VECTOR from = {0};
    wg_vector_subtract(&from, point, &s->positions[0]);
    wg_vector_dot(result, &from, &s->normal);
}

bool wg_section_leaves(wg_job *job, const wg_section *s, const wg_vector *direction, const char *name) {
    if (fabs(wg_xyz_dot(s->unit, wg_direction_of(direction))) > 1e-12)
        return true;
    wg_fail(job, "%s does not leave the plane that is swept, so the sweep has no volume", name);
    return wg_hint(job, "turn the shape with ROTATE, so that it stands across the way that it goes");
}

void wg_add_cap(wg_pieces *pieces, const wg_region_loops *loops, const wg_id *points, bool reversed) {
    wg_ids cycle = {0};
    WG_EACH_REGION_LOOP (loop, *loops) {
        cycle.count = 0;
        WG_EACH_CORNER_OF (i, loop)
            WG_PUSH(cycle, points[reversed ? loop->first + loop->end - 1 - i : i]);
        if (loop->hole)
            wg_pieces_ring(pieces, cycle.at, cycle.count);
        else
            wg_pieces_face(pieces, cycle.at, cycle.count, (wg_paint){.colour = loop->colour});
    }
    free(cycle.at);
}

static void list_corners(const wg_wall *wall, wg_id cycle[4]) {
    int first = wall->reversed;
    memcpy(cycle, (wg_id[]){wall->near[first], wall->near[!first], wall->far[!first], wall->far[first]},
           4 * sizeof(wg_id));
}

/* The pieces' points are plain, so their doubles depend on their values alone. */
static wg_xyz near_point(const wg_pieces *pieces, wg_id point) {
    return wg_xyz_from(pieces->points.at[point].approx);
}

bool wg_wall_is_planar(wg_pieces *pieces, const wg_wall *wall) {
    const wg_point *p = pieces->points.at;
    return wall->near[0] == wall->near[1] || wall->far[0] == wall->far[1] ||
           !wg_orient3d(pieces->exact, &p[wall->near[0]], &p[wall->near[1]], &p[wall->far[0]],
                        &p[wall->far[1]]);
}

wg_xyz wg_wall_normal(const wg_pieces *pieces, const wg_wall *wall) {
    wg_id c[4];
    list_corners(wall, c);
    return wg_xyz_cross(wg_xyz_minus(near_point(pieces, c[2]), near_point(pieces, c[0])),
                        wg_xyz_minus(near_point(pieces, c[3]), near_point(pieces, c[1])));
}

wg_xyz wg_wall_centre(const wg_pieces *pieces, const wg_wall *wall) {
    wg_xyz sum = {0};
    for (int k = 0; k < 2; k++)
        sum = wg_xyz_plus(sum,
                          wg_xyz_plus(near_point(pieces, wall->near[k]), near_point(pieces, wall->far[k])));
    return wg_xyz_times(sum, 0.25);
}

/* A corner that repeats the one before it counts once. */
static void add_face(wg_pieces *pieces, const wg_id *cycle, size_t count, wg_paint paint) {
    wg_id distinct[4];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (cycle[i] != cycle[(i + 1) % count])
            distinct[kept++] = cycle[i];
    if (kept >= 3)
        wg_pieces_face(pieces, distinct, kept, paint);
}

wg_point wg_wall_hub(wg_xyz centre) {
    double size = wg_xyz_length(centre);
    return wg_point_from_rounded(centre.at, wg_xyz_of(size, size, size));
}

void wg_add_wall_round(wg_pieces *pieces, const wg_wall *wall, wg_xyz centre) {
    wg_point point = wg_wall_hub(centre);
    wg_id c[4], hub = wg_pieces_point(pieces, &point);
    list_corners(wall, c);
    for (int k = 0; k < 4; k++)
        add_face(pieces, (wg_id[]){c[k], c[(k + 1) % 4], hub}, 3, wall->paint);
}

void wg_add_wall(wg_pieces *pieces, const wg_wall *wall) {
    wg_id c[4];
    list_corners(wall, c);
    if (wg_wall_is_planar(pieces, wall)) {
        add_face(pieces, c, 4, wall->paint);
        return;
    }
    wg_xyz at[4];
    for (int k = 0; k < 4; k++)
        at[k] = near_point(pieces, c[k]);
    if (wg_xyz_dot(wg_xyz_unit(wg_xyz_normal(at[0], at[1], at[2])),
                   wg_xyz_unit(wg_xyz_normal(at[0], at[2], at[3]))) < NEARLY_PLANAR) {
        wg_add_wall_round(pieces, wall, wg_wall_centre(pieces, wall));
        return;
    }
    /* The diagonal is the one that makes a ridge. */
    const wg_point *p = pieces->points.at;
    int first = wg_orient3d(pieces->exact, &p[c[0]], &p[c[1]], &p[c[2]], &p[c[3]]) > 0;
    for (int k = first; k < 4; k += 2)
        add_face(pieces, (wg_id[]){c[k], c[(k + 1) % 4], c[(k + 2) % 4]}, 3, wall->paint);
}

bool wg_add_tangled_stretch(wg_pieces *pieces, wg_pieces *stretch) {
    WG_BODY *solid = wg_pieces_enclose(stretch);
    return wg_pieces_add_body(pieces, solid);
}
