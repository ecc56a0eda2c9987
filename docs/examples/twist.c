/* Turns each disk about the axis, in proportion to how far along the axis its node lies. */
#include "twist.cmd.h"

static void turn_disk(wg_affine *map, const wg_vector *node, const wg_vector *start, const wg_vector *axis,
                      wg_number whole_angle) {
    WG_VECTOR offset = {0};
    WG_NUMBER angle = {0};
    WG_NUMBER length_squared = {0};
    wg_vector_subtract(&offset, node, start);
    wg_vector_dot(&angle, &offset, axis);
    wg_vector_dot(&length_squared, axis, axis);
    wg_number_divide(&angle, angle, length_squared);
    wg_number_multiply(&angle, angle, whole_angle);
    wg_affine_rotation(map, axis, angle);
    wg_affine_pin(map, node, node);
}

bool twist_action(wg_call *call, const twist_args *args) {
    WG_REVOLUTION revolution = {0};
    if (!wg_revolution_of(wg_job_of(call), args->body, &revolution))
        return wg_blame(call, &args->body);
    const wg_vector *nodes = revolution.nodes;
    size_t count = revolution.node_count;
    WG_VECTOR axis = {0};
    wg_vector_subtract(&axis, &nodes[count - 1], &nodes[0]);
    if (wg_vector_is_zero(&axis))
        return wg_fail_at(call, &args->body, "the axis ends where it starts, so it has no direction");

    WG_FREED wg_affine *maps = WG_NEW_ZEROED(wg_affine, count);
    for (size_t i = 0; i < count; i++)
        turn_disk(&maps[i], &nodes[i], &nodes[0], &axis, args->angle);
    wg_body *twisted = wg_move_disks(wg_job_of(call), args->body, &revolution, maps);
    for (size_t i = 0; i < count; i++)
        wg_affine_clear(&maps[i]);
    return wg_yield_changed(call, twisted, WG_NEW_NUMBERS);
}
