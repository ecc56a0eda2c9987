#include "compound/shapes/profile.h"

void wg_profile_add(wg_region *profile, wg_number x, wg_number y) {
    wg_region_add(profile, &(wg_vector){.x = x, .y = y});
}

void wg_polar_point(wg_vector *result, wg_number radius, wg_number degrees) {
    wg_number_cos(&result->x, degrees);
    wg_number_sin(&result->y, degrees);
    wg_vector_scale(result, result, radius);
}

void wg_profile_close_convex(wg_region *profile) {
    wg_region_close(profile, false);
    profile->facts = WG_SOUND | WG_CONVEX;
}

void wg_profile_circle(wg_region *profile, size_t sides, wg_number radius, wg_number centre) {
    WG_NUMBER degrees = {0};
    WG_VECTOR point = {0};
    WG_EXACT *exact = wg_exact_new();
    WG_RESERVE(profile->corners, profile->corners.count + sides);
    for (size_t k = 0; k < sides; k++) {
        wg_number_set_fraction(&degrees, 360 * (int64_t)k, (int64_t)sides);
        wg_polar_point(&point, radius, degrees);
        wg_number_add(&point.x, point.x, centre);
        /* Most are long, and wg_region_add would set up working space for each. */
        wg_homogeneous_from_vector(&exact->made, &point);
        wg_point corner = wg_point_from_homogeneous(exact, wg_region_pool(profile), &exact->made);
        wg_point_set_uncertainty(&corner, wg_vector_uncertainty(&point));
        wg_region_add_point(profile, &corner, 0);
    }
    wg_profile_close_convex(profile);
}

/* The result lies in z = 0 only in that its x and y alone are read. */
bool wg_profile_of(wg_job *job, const wg_region *flat, wg_region *result) {
    if (wg_region_facing(flat, &(wg_vector){.x = wg_integer(1)}) ||
        wg_region_facing(flat, &(wg_vector){.y = wg_integer(1)})) {
        wg_fail(job, "the points must all have one z");
        return wg_hint(job, flat->normal ? "ROTATE the lamina until it is level" : "write each as (x, y)");
    }
    wg_region_append(result, flat);
    result->facts = flat->facts;
    for (size_t loop = 0; wg_region_sign(flat) < 0 && loop < result->loops.count; loop++)
        wg_region_reverse_loop(result, loop);
    return true;
}

const wg_region *wg_profile_bring_right(wg_job *job, const wg_region *profile, wg_region *mirrored) {
    WG_VECTOR lo = {0};
    WG_VECTOR hi = {0};
    wg_region_bounds(profile, &lo, &hi);
    if (wg_number_sign(lo.x) >= 0)
        return profile;
    if (wg_number_sign(hi.x) > 0) {
        wg_fail(job, "the profile crosses the axis");
        wg_hint(job, "x is the radius: it may be 0, but not on both sides of 0");
        return NULL;
    }
    WG_AFFINE mirror = {0};
    wg_affine_scaling(&mirror, &(wg_vector){.at = {wg_integer(-1), wg_integer(1), wg_integer(1)}});
    wg_region_transform(profile, &mirror, mirrored);
    return mirrored;
}

void wg_profile_cap(const wg_region_loops *loops, wg_builder *builder, const wg_id *vertices, bool reversed) {
    WG_EACH_REGION_LOOP (loop, *loops) {
        wg_id count = loop->end - loop->first;
        WG_FREED wg_id *cycle = WG_NEW(wg_id, count);
        for (wg_id i = 0; i < count; i++)
            cycle[i] = vertices[reversed ? loop->end - 1 - i : loop->first + i];
        if (loop->hole)
            wg_builder_ring(builder, cycle, count);
        else
            wg_builder_face(builder, cycle, count, (wg_paint){.colour = loop->colour});
    }
}
