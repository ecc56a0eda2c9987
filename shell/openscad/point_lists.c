/* The nodes that are given by their points: polyhedron and polygon. */
#include "compound/csg_tree/sets.h"
#include "compound/mesh/repair/mend.h"
#include "compound/region/combine.h"
#include "compound/shapes/polyhedron.h"
#include "compound/shapes/profile.h"
#include "compound/shapes/smoothing.h"
#include "shell/openscad/shapes.h"

static size_t count_points(const wg_csg_arguments *arguments) {
    const wg_csg_value *list = wg_csg_get(arguments, "points");
    return list->kind == WG_CSG_LIST ? list->count : 0;
}

/* The numbers are borrowed; the caller frees the array. If `used` is given, any other point may be bad. */
static wg_vector *read_points(wg_job *job, const wg_csg_arguments *arguments, size_t dimensions,
                              const bool *used) {
    wg_vector *points = WG_NEW_ZEROED(wg_vector, count_points(arguments));
    size_t index = 0;
    WG_CSG_EACH (point, wg_csg_get(arguments, "points")) {
        bool valid = point->kind == WG_CSG_LIST && point->count >= 2 && point->count <= dimensions;
        for (size_t k = 0; valid && k < point->count; k++)
            if ((valid = point[k + 1].kind == WG_CSG_NUMBER))
                points[index].at[k] = point[k + 1].number;
        if (!valid && (!used || used[index])) {
            wg_fail(job, "point %zu is not two %sfinite numbers", index, dimensions == 3 ? "or three " : "");
            free(points);
            return NULL;
        }
        index++;
    }
    return points;
}

/* In a program, an index that is no number is 0, as in OpenSCAD. */
static void read_cycles(wg_job *job, const wg_csg_arguments *arguments, const char *name, const char *what,
                        wg_cycles *cycles) {
    size_t point_count = count_points(arguments);
    WG_CSG_EACH (cycle, wg_csg_get(arguments, name)) {
        if (cycle->kind != WG_CSG_LIST)
            wg_warn(job, "%s %zu is not a list of indices, and is left out", what, cycles->spans.count);
        WG_CSG_EACH (item, cycle) {
            double index = item->kind == WG_CSG_NUMBER  ? wg_number_to_double(item->number)
                           : arguments->have_all_digits ? 0
                                                        : -1;
            if (index < 0 || index >= (double)point_count)
                wg_warn(job,
                        "%s %zu names a point that does not exist, which is left out; there are %zu, from 0",
                        what, cycles->spans.count, point_count);
            else
                WG_PUSH(cycles->indices, (wg_id)index);
        }
        wg_cycles_close(cycles, false);
    }
}

static wg_vector *read_polyhedron(wg_job *job, const wg_csg_arguments *arguments, size_t *count,
                                  wg_cycles *cycles) {
    bool is_old = wg_csg_get(arguments, "faces")->kind == WG_CSG_UNDEF;
    read_cycles(job, arguments, is_old ? "triangles" : "faces", "face", cycles);
    *count = count_points(arguments);
    WG_FREED bool *used = WG_NEW_ZEROED(bool, *count);
    for (size_t i = 0; i < cycles->indices.count; i++)
        used[cycles->indices.at[i]] = true;
    wg_vector *points = read_points(job, arguments, 3, used);
    if (!points)
        return NULL;
    if (job->rules != WG_RULES_RELEASE_1)
        wg_csg_split_warped_faces(points, cycles);
    return points;
}

bool wg_csg_add_corners(wg_job *job, const wg_csg_arguments *polyhedron, wg_csg_points *corners) {
    size_t count;
    WG_CYCLES cycles = {0};
    WG_FREED wg_vector *points = read_polyhedron(job, polyhedron, &count, &cycles);
    WG_FREED bool *added = WG_NEW_ZEROED(bool, count);
    for (size_t i = 0; points && i < cycles.indices.count; i++) {
        wg_id index = cycles.indices.at[i];
        if (!added[index]) {
            WG_PUSH(*corners, (wg_vector){0});
            wg_vector_set(&corners->at[corners->count - 1], &points[index]);
        }
        added[index] = true;
    }
    return points;
}

static wg_soup *soup_of(const wg_vector *points, const wg_cycles *cycles) {
    wg_soup *soup = wg_soup_new();
    WG_FREED wg_id *corners = WG_NEW(wg_id, cycles->indices.count);
    for (size_t i = 0; i < cycles->indices.count; i++)
        corners[i] = wg_soup_vector(soup, &points[cycles->indices.at[i]]);
    for (size_t n = 0; n < cycles->spans.count; n++)
        wg_soup_add_polygon(soup, corners + cycles->spans.at[n].first,
                            cycles->spans.at[n].end - cycles->spans.at[n].first, (wg_facet){.face = n});
    return soup;
}

/* The seam of a swept polyhedron often closes only to within the last digit. */
static wg_body *mend_polyhedron(wg_job *job, const wg_csg_arguments *arguments, wg_mend_report *report) {
    size_t count;
    WG_CYCLES cycles = {0};
    WG_FREED wg_vector *points = read_polyhedron(job, arguments, &count, &cycles);
    if (!points || !wg_allow_elements(job, 3 * (double)cycles.indices.count))
        return NULL;
    for (size_t i = 0; i < count; i++) {
        double position[3];
        wg_vector_to_doubles(&points[i], position);
        if (!wg_allow_mesh_position(job, position))
            return NULL;
    }
    wg_soup *soup = soup_of(points, &cycles);
    wg_extent extent = wg_soup_extent(soup);
    double size = wg_least(wg_extent_reach(&extent), wg_xyz_length(wg_xyz_minus(extent.hi, extent.lo)));
    wg_body *solid = wg_soup_mend(job, soup, (wg_mend_options){.precision = WG_CSG_PRECISION * size}, report);
    /* OpenSCAD joins points that are equal in single precision, so such cracks are nobody's mistake. */
    if (solid &&
        (report->widest > 0x1p-23 * size || report->split + report->dropped + report->backs + report->strays))
        wg_warn(job, "mended a polyhedron that had cracks or repeated faces");
    return solid;
}

bool wg_csg_polyhedron(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape *made) {
    size_t count;
    WG_CYCLES cycles = {0};
    WG_FREED wg_vector *points = read_polyhedron(job, arguments, &count, &cycles);
    if (!points || cycles.indices.count == 0)
        return points || wg_csg_pass_over(made);
    WG_BODY *surface = wg_closed_surface(job, points, count, &cycles);
    if (surface)
        return (made->solid = wg_self_union(job, surface, WG_FILL_NONZERO, NULL));
    wg_mend_report report = {0};
    return !job->interrupted && ((made->solid = mend_polyhedron(job, arguments, &report)) ||
                                 (report.open && wg_csg_pass_over(made)));
}

bool wg_csg_polygon(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape *made) {
    size_t count = count_points(arguments);
    /* OpenSCAD refuses a third coordinate, but a .csg may have one. */
    WG_FREED wg_vector *points = read_points(job, arguments, arguments->have_all_digits ? 2 : 3, NULL);
    if (!points)
        return wg_csg_pass_over(made);
    WG_CYCLES paths = {0};
    read_cycles(job, arguments, "paths", "path", &paths);
    if (paths.spans.count == 0) {
        for (wg_id i = 0; i < count; i++)
            WG_PUSH(paths.indices, i);
        wg_cycles_close(&paths, false);
    }
    WG_REGION loops = {.rule = WG_FILL_ODD};
    for (size_t n = 0; n < paths.spans.count; n++) {
        for (size_t i = paths.spans.at[n].first; i < paths.spans.at[n].end; i++)
            wg_profile_add(&loops, points[paths.indices.at[i]].x, points[paths.indices.at[i]].y);
        wg_region_close(&loops, false);
    }
    WG_REGION region = {0};
    if (!loops.loops.count)
        return true;
    if (!wg_region_fill(job, &loops, &region))
        return false;
    wg_profile_find_curves(&region, false);
    return (made->flat = wg_lazy_region_of(&region));
}
