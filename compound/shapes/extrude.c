#include "compound/shapes/extrude.h"

static void add_layer(wg_builder *builder, const wg_profile *profile, wg_number z, wg_number scale,
                      wg_id *vertices) {
    WG_VECTOR position = {0};
    for (size_t i = 0; i < profile->points.count; i++) {
        wg_vector_scale(&position, &profile->points.at[i], scale);
        wg_number_set(&position.z, z);
        bool is_apex_again = i > 0 && wg_number_sign(scale) == 0;
        vertices[i] = is_apex_again ? vertices[0] : wg_builder_point(builder, &position);
    }
}

wg_body *wg_extrude(wg_job *job, const wg_profile *profile, wg_number height, wg_number scale,
                    uint32_t facts) {
    size_t count = profile->points.count;
    bool apex = wg_number_sign(scale) == 0;
    if (!wg_allow_elements(job, (apex ? 4 : 6) * (double)count))
        return NULL;
    wg_builder *builder = wg_builder_new();
    WG_FREED wg_id *below = WG_NEW(wg_id, 2 * count);
    wg_id *above = below + count;
    add_layer(builder, profile, wg_integer(0), wg_integer(1), below);
    add_layer(builder, profile, height, scale, above);

    WG_FREED uint32_t *groups = wg_profile_groups(profile);
    for (size_t l = 0; l < profile->loops.count; l++) {
        const wg_profile_loop *loop = &profile->loops.at[l];
        for (wg_id i = loop->first; i < loop->end; i++) {
            wg_id j = wg_profile_next(loop, i);
            wg_builder_face(builder, (wg_id[]){below[i], below[j], above[j], above[i]}, apex ? 3 : 4,
                            (wg_paint){.group = groups[i]});
        }
    }
    wg_profile_cap(profile, builder, below, true);
    if (!apex)
        wg_profile_cap(profile, builder, above, false);
    if (profile->plain && (!apex || profile->loops.count == 1))
        facts |= WG_SOUND | (profile->convex ? WG_CONVEX : 0);
    return wg_assemble(job, builder, facts);
}

wg_body *wg_box_between(wg_job *job, const wg_vector *lo, const wg_vector *hi) {
    static const wg_id faces[6][4] = {{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6},
                                      {3, 0, 4, 7}, {3, 2, 1, 0}, {4, 5, 6, 7}};
    wg_builder *builder = wg_builder_new();
    for (int i = 0; i < 8; i++)
        wg_builder_point(builder, &(wg_vector){.at = {((i + 1) & 2 ? hi : lo)->x, (i & 2 ? hi : lo)->y,
                                                      (i & 4 ? hi : lo)->z}});
    for (int i = 0; i < 6; i++)
        wg_builder_face(builder, faces[i], 4, (wg_paint){0});
    return wg_assemble(job, builder, WG_SOUND | WG_CONVEX);
}
