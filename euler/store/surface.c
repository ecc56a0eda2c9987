#include "euler/store/surface.h"

#include "euler/exact/uncertainty.h"
#include "euler/store/attribute.h"
#include "euler/store/edit.h"
#include "euler/store/version.h"

/* Far more than a long chain of transforms loses, and far less than anybody means. */
static const double ROUNDING = 1e-11;

static uint32_t count_of(size_t sides) {
    return sides < 3 ? 3 : sides > UINT32_MAX ? UINT32_MAX : (uint32_t)sides;
}

wg_surface wg_plane_surface(wg_xyz point, wg_xyz normal) {
    return (wg_surface){.kind = WG_PLANAR, .origin = point, .axis = wg_xyz_unit(normal)};
}

wg_surface wg_cylinder_surface(wg_xyz point, wg_xyz axis, double radius, size_t sides) {
    return (wg_surface){WG_CYLINDRICAL, count_of(sides), point, wg_xyz_unit(axis), .radius = radius};
}

wg_surface wg_cone_surface(wg_xyz p, double radius_at_p, wg_xyz q, double radius_at_q, size_t sides) {
    wg_xyz axis = wg_xyz_minus(q, p);
    wg_surface made = wg_cylinder_surface(p, axis, radius_at_p, sides);
    if (fabs(radius_at_q - radius_at_p) > 1e-14 * radius_at_p) {
        made.kind = WG_CONICAL;
        made.slope = (radius_at_q - radius_at_p) / wg_xyz_length(axis);
    }
    return made;
}

wg_surface wg_sphere_surface(wg_xyz centre, double radius, size_t sides) {
    return (wg_surface){WG_SPHERICAL, count_of(sides), centre, wg_xyz_of(0, 0, 1), .radius = radius};
}

wg_surface wg_torus_surface(wg_xyz centre, wg_xyz axis, double major, double minor, size_t sides) {
    wg_surface made = wg_cylinder_surface(centre, axis, minor, sides);
    made.kind = fabs(major) > ROUNDING * minor ? WG_TOROIDAL : WG_SPHERICAL;
    made.major = made.kind == WG_TOROIDAL ? major : 0;
    return made;
}

wg_surface wg_rolled_surface(double radius, size_t sides) {
    return (wg_surface){WG_ROLLED, count_of(sides), .axis = wg_xyz_of(0, 0, 1), .radius = radius};
}

static double size_of(const wg_surface *s) {
    return wg_xyz_length(s->origin) + s->radius + (s->kind == WG_TOROIDAL ? fabs(s->major) : 0);
}

bool wg_surface_is_sound(const wg_surface *s) {
    return s->kind >= WG_CYLINDRICAL && s->kind <= WG_ROLLED && s->sides >= 3 && size_of(s) < 1e100 &&
           fabs(wg_xyz_length(s->axis) - 1) < 1e-9 && fabs(s->slope) < 1e100 && s->uncertainty >= 0 &&
           s->uncertainty < 1e100 &&
           (s->kind == WG_CONICAL ? s->radius >= 0 && s->slope != 0 && fabs(s->slope) < 1e9
                                  : s->radius > 1e-100) &&
           (s->kind == WG_CONICAL || s->kind == WG_TOROIDAL || s->slope == 0);
}

static wg_xyz across(wg_xyz vector, wg_xyz axis) {
    return wg_xyz_minus(vector, wg_xyz_times(axis, wg_xyz_dot(vector, axis)));
}

/* A point as seen in the half-plane through it and the axis. */
typedef struct {
    wg_xyz outward;
    double radius, height;
} meridian;

static meridian meridian_of(const wg_surface *s, wg_xyz point) {
    wg_xyz offset = wg_xyz_minus(point, s->origin), outward = across(offset, s->axis);
    return (meridian){wg_xyz_unit(outward), wg_xyz_length(outward), wg_xyz_dot(offset, s->axis)};
}

double wg_surface_distance(const wg_surface *s, wg_xyz point) {
    if (s->kind == WG_PLANAR)
        return wg_xyz_dot(wg_xyz_minus(point, s->origin), s->axis);
    meridian m = meridian_of(s, point);
    if (s->kind == WG_CYLINDRICAL || s->kind == WG_CONICAL)
        return (m.radius - s->radius - s->slope * m.height) / sqrt(1 + s->slope * s->slope);
    return sqrt((m.radius - s->major) * (m.radius - s->major) + m.height * m.height) - s->radius;
}

wg_xyz wg_surface_normal(const wg_surface *s, wg_xyz point) {
    if (s->kind == WG_PLANAR)
        return s->axis;
    meridian m = meridian_of(s, point);
    bool ruled = s->kind == WG_CYLINDRICAL || s->kind == WG_CONICAL;
    return wg_xyz_unit(wg_xyz_plus(wg_xyz_times(m.outward, ruled ? 1 : m.radius - s->major),
                                   wg_xyz_times(s->axis, ruled ? -s->slope : m.height)));
}

/* A chord that spans the angle a lies within r a^2 / 8 of its arc. An odd number of bands makes a up to half
 * as large again, and a doubly curved facet sags both ways. */
double wg_surface_sag(const wg_surface *s, wg_xyz point) {
    if (s->kind == WG_PLANAR)
        return 0;
    double step = 2 * M_PI / s->sides, reach = s->radius;
    if (s->kind == WG_CONICAL)
        reach = fabs(s->radius + s->slope * meridian_of(s, point).height);
    else if (s->kind != WG_CYLINDRICAL)
        reach = fabs(s->major) + 3 * s->radius;
    return 1.1 * reach * step * step / 8 + wg_surface_tolerance(s);
}

double wg_surface_tolerance(const wg_surface *s) {
    return ROUNDING * size_of(s) + s->uncertainty;
}

bool wg_same_surface(const wg_surface *a, const wg_surface *b) {
    if (!a || !b || a == b || a->kind != b->kind)
        return a && a == b;
    double tolerance = wg_surface_tolerance(a) + wg_surface_tolerance(b);
    if (a->kind == WG_ROLLED)
        return fabs(a->radius - b->radius) <= tolerance;
    double angle = tolerance / wg_most(size_of(a) + size_of(b), tolerance) + 2 * ROUNDING;
    wg_xyz offset = wg_xyz_minus(b->origin, a->origin);
    if (a->kind != WG_SPHERICAL && wg_xyz_length(wg_xyz_cross(a->axis, b->axis)) > angle)
        return false;
    if (a->kind == WG_PLANAR)
        return fabs(wg_xyz_dot(offset, a->axis)) <= tolerance;
    if (a->kind == WG_SPHERICAL || a->kind == WG_TOROIDAL)
        return wg_xyz_length(offset) <= tolerance && fabs(a->radius - b->radius) <= tolerance &&
               fabs(a->major - b->major) <= tolerance;
    return wg_xyz_length(across(offset, a->axis)) <= tolerance &&
           fabs(wg_surface_distance(a, b->origin) + b->radius / sqrt(1 + a->slope * a->slope)) <=
               2 * tolerance &&
           fabs(a->slope * wg_xyz_dot(a->axis, b->axis) - b->slope) <= angle * (1 + a->slope * a->slope);
}

bool wg_surface_offset(const wg_surface *surface, double distance, wg_surface *result) {
    wg_surface s = *surface;
    s.radius += s.kind == WG_CONICAL ? distance * sqrt(1 + s.slope * s.slope) : distance;
    if (s.kind == WG_CONICAL && s.radius < 0) {
        s.origin = wg_xyz_minus(s.origin, wg_xyz_times(s.axis, s.radius / s.slope));
        s.radius = 0;
    }
    *result = s;
    return wg_surface_is_sound(result);
}

wg_xyz wg_xyz_near(const wg_vector *vector) {
    wg_xyz near;
    wg_vector_to_doubles(vector, near.at);
    return near;
}

static wg_xyz turned(const wg_xyz rows[3], wg_xyz vector) {
    return wg_xyz_of(wg_xyz_dot(rows[0], vector), wg_xyz_dot(rows[1], vector), wg_xyz_dot(rows[2], vector));
}

/*
 * The map must take circles about the axis to circles about the new axis. A cylinder may also be sheared
 * along it, and it and a cone stretched. A rotation that is written with six digits only just does so.
 */
bool wg_surface_moved(const wg_surface *surface, const wg_affine *map, wg_surface *result) {
    wg_surface s = *surface;
    wg_xyz rows[3] = {wg_xyz_near(&map->row[0]), wg_xyz_near(&map->row[1]), wg_xyz_near(&map->row[2])};
    wg_xyz first = wg_xyz_across(s.axis), axis = turned(rows, s.axis);
    wg_xyz u = turned(rows, first), v = turned(rows, wg_xyz_cross(s.axis, first));
    double stretch = wg_xyz_length(axis);
    s.axis = wg_xyz_unit(axis);
    double shear = s.kind == WG_CYLINDRICAL ? 0 : fabs(wg_xyz_dot(u, s.axis)) + fabs(wg_xyz_dot(v, s.axis));
    u = across(u, s.axis);
    v = across(v, s.axis);
    double scale = (wg_xyz_length(u) + wg_xyz_length(v)) / 2;
    double defect = (fabs(wg_xyz_length(u) - wg_xyz_length(v)) + fabs(wg_xyz_dot(u, v)) / scale + shear +
                     (s.kind >= WG_SPHERICAL ? fabs(stretch - scale) : 0)) /
                    scale;
    if (!(defect < 5e-6))
        return false;
    scale = fabs(scale - 1) <= defect + 1e-15 ? 1 : scale;
    s.origin = wg_xyz_plus(turned(rows, s.origin), wg_xyz_near(&map->shift));
    s.radius *= scale;
    s.slope *= s.kind == WG_CONICAL ? scale / stretch : scale;
    for (int k = 0; k < 3; k++)
        defect = wg_most(defect, wg_xyz_length(wg_vector_uncertainty(&map->row[k])) / scale);
    s.uncertainty = s.uncertainty * scale + defect * (size_of(surface) * scale) +
                    wg_xyz_length(wg_vector_uncertainty(&map->shift));
    *result = s;
    return wg_surface_is_sound(result);
}

wg_xyz wg_face_area_vector(const wg_store *store, wg_id face) {
    wg_xyz sum = {0};
    WG_EACH_LOOP_OF (loop, store, face)
        WG_EACH_HALF_OF (h, store, loop) {
            sum = wg_xyz_plus(
                sum, wg_xyz_normal(wg_xyz_from(wg_half_start(store, store->loops[loop].half)->approx),
                                   wg_xyz_from(wg_half_start(store, h)->approx),
                                   wg_xyz_from(wg_half_end(store, h)->approx)));
        }
    return wg_xyz_times(sum, 0.5);
}

/* A facet lies within the sag, and leans from the surface by no more than a step. */
const wg_surface *wg_face_surface(const wg_store *store, wg_id face) {
    const wg_face *record = &store->faces[face];
    const wg_surface *s = record->paint.surface;
    if (!s || s->kind == WG_ROLLED)
        return NULL;
    wg_xyz middle = {0};
    double corners = 0;
    WG_EACH_HALF_OF (h, store, record->outer) {
        const wg_point *corner = wg_half_start(store, h);
        wg_xyz p = wg_xyz_from(corner->approx);
        if (!(fabs(wg_surface_distance(s, p)) <= wg_surface_sag(s, p) + 2 * wg_point_error(corner)))
            return NULL;
        middle = wg_xyz_plus(middle, p);
        corners++;
    }
    bool has_plane = store->state.facts & WG_HAS_PLANES && record->plane;
    wg_xyz normal =
        wg_xyz_unit(has_plane ? wg_xyz_from(record->plane->approx) : wg_face_area_vector(store, face));
    double agreement = fabs(wg_xyz_dot(normal, wg_surface_normal(s, wg_xyz_times(middle, 1 / corners))));
    return agreement >= cos(wg_least(2.2 * M_PI / s->sides + 1e-6, M_PI / 2)) ? s : NULL;
}

bool wg_is_inside_surface(const wg_store *store, wg_id edge) {
    wg_id left = wg_face_of(store, 2 * edge), right = wg_face_of(store, 2 * edge + 1);
    wg_paint a = store->faces[left].paint, b = store->faces[right].paint;
    return a.group && b.group &&
           (a.group == b.group || (wg_same_surface(a.surface, b.surface) && wg_face_surface(store, left) &&
                                   wg_face_surface(store, right)));
}

wg_body *wg_body_with_surface(wg_job *job, wg_body *body, const wg_surface *surface) {
    const wg_store *store = wg_body_numbered(job, body);
    if (!store)
        return NULL;
    wg_store *copy = wg_store_copy(store);
    WG_SURFACE_KEEPER keeper = {.pool = wg_store_pool(copy)};
    WG_EACH_FACE (f, copy)
        copy->faces[f].paint.surface = copy->faces[f].paint.group ? wg_keep_surface(&keeper, surface) : NULL;
    WG_BODY *bare = wg_body_of(wg_version_of(copy));
    return wg_body_dressed_as(bare, body, true);
}

/* Faces of one surface mostly come together, so a body with one surface never fills the map. */
const wg_surface *wg_keep_surface(wg_surface_keeper *keeper, const wg_surface *surface) {
    if (!surface)
        return NULL;
    if (memcmp((const char *)surface, (const char *)&keeper->last, sizeof *surface) == 0)
        return keeper->last_kept;
    wg_surface made = *surface;
    bool first = keeper->last.kind == WG_PLANAR;
    keeper->last = *surface;
    keeper->last_kept = NULL;
    if (keeper->map ? !wg_surface_moved(surface, keeper->map, &made) : !wg_surface_is_sound(surface))
        return NULL;
    wg_map_entry *entry =
        first ? &(wg_map_entry){0} : wg_map_enter(&keeper->earlier, wg_hash_bytes(0, &made, sizeof made));
    if (!entry->pointer || memcmp(entry->pointer, (const char *)&made, sizeof made) != 0)
        entry->pointer = memcpy(wg_pool_alloc(keeper->pool, sizeof made), &made, sizeof made);
    return keeper->last_kept = entry->pointer;
}

void wg_surface_keeper_clear(wg_surface_keeper *keeper) {
    wg_map_clear(&keeper->earlier);
}
