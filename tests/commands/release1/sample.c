/* The actions of sample.cmd, as release 1 took them. Never edit this file. */
#include "sample.cmd.h"

/* Each pair of operators leaves the tetrahedron as it was. */
static void do_and_undo(wg_work *w) {
    wg_m_semv(w, 2, 5, 5);
    wg_m_jekv(w, 5);
    wg_m_mev_inward(w, 5, wg_in_face(1, 1), 6);
    wg_m_kemr(w, 6, 6, 6);
    wg_m_mfkrh(w, 6, 7);
    wg_m_kfmrh(w, 7, 1, 7);
    wg_m_ringmove(w, 7, 1);
    wg_m_mekr(w, wg_in_face(1, 1), wg_at(6), 8);
    wg_m_kev(w, 8, 6);
    wg_m_kef(w, 9, 9);
    wg_m_mef(w, wg_cw(3, 1), wg_ccw(4, 4), WG_RIGHT, 0);
}

bool wedged_action(wg_call *call, const wedged_args *args) {
    wg_work *w = wg_work_begin(wg_job_of(call), wg_model_of(call), (wg_address)args->base);
    wg_m_set_point(w, 1, &(wg_vector){0});
    wg_m_set_point(w, 2, &(wg_vector){.x = args->size});
    wg_m_set_point(w, 3, &(wg_vector){.y = args->size});
    wg_m_set_point(w, 4, &(wg_vector){.z = args->size});
    wg_m_set_point(w, 5, &(wg_vector){.x = wg_integer(1)});
    wg_m_mbflv(w, 1, 1);
    wg_m_mev(w, wg_at(1), 2, 2);
    wg_m_mev(w, wg_at(2), 3, 3);
    wg_m_mef(w, wg_at(3), wg_at(1), WG_LEFT, 1);
    wg_m_mev(w, wg_cw(1, 2), 4, 4);
    wg_m_mef(w, wg_cw(2, 3), wg_ccw(4, 4), WG_LEFT, 0);
    wg_m_mef(w, wg_cw(3, 1), wg_ccw(4, 4), WG_LEFT, 9);
    wg_m_set_group(w, 1, 1);
    do_and_undo(w);
    wg_value body = {0};
    if (!wg_work_finish(w, &body) || !wg_yield(call, body))
        return false;
    wg_memory_write(wg_model_of(call), (wg_address)args->keep, wg_yielded(call));
    wg_reply(call, "wedged");
    return !args->keep || wg_memory_read(wg_job_of(call), wg_model_of(call), WG_OF_BODY, args->keep);
}

static wg_body *bore(wg_job *job, wg_body *body, wg_number radius, const spot_args *spot) {
    WG_AFFINE map = {0};
    WG_AFFINE shift = {0};
    wg_affine_identity(&map);
    if (spot->turned)
        wg_affine_rotation(&map, &(wg_vector){.z = wg_integer(1)}, wg_integer(90));
    wg_affine_translation(&shift, &spot->at);
    wg_affine_compose(&map, &shift, &map);
    WG_BODY *upright = wg_cylinder(job, 4, radius, wg_integer(100));
    WG_BODY *bar = upright ? wg_body_transform(job, upright, &map) : NULL;
    return bar ? wg_combine_two(job, WG_SUBTRACT, body, bar) : NULL;
}

bool bored_action(wg_call *call, const bored_args *args) {
    wg_job *job = wg_job_of(call);
    if (wg_level(call) == 1)
        return wg_yield_changed(call, bore(job, args->body, args->radius, &args->spot), WG_NEW_NUMBERS);
    wg_vector corner = {.x = wg_integer(2), .y = wg_integer(2), .z = wg_integer(1)};
    WG_BODY *block = wg_box_between(job, &(wg_vector){0}, &corner);
    return block && wg_yield_body(call, bore(job, block, wg_integer(1), &args->spot));
}

/* Doubles the radius of the last disk. */
bool splayed_action(wg_call *call, const splayed_args *args) {
    wg_job *job = wg_job_of(call);
    if (args->how == SPLAYED_HOW_POINTS)
        return wg_yield_changed(call, wg_reshape(job, args->body, args->positions), WG_NEW_NUMBERS);
    WG_REVOLUTION revolution = {0};
    if (!wg_revolution_of(job, args->body, &revolution))
        return wg_blame(call, &args->body);
    WG_FREED wg_affine *maps = WG_NEW_ZEROED(wg_affine, revolution.node_count);
    for (size_t i = 0; i < revolution.node_count; i++) {
        wg_number factor = wg_integer(i == revolution.node_of[revolution.vertex_count - 1] ? 2 : 1);
        wg_affine_scaling(&maps[i], &(wg_vector){.x = factor, .y = factor, .z = factor});
        wg_affine_pin(&maps[i], &revolution.nodes[i], &revolution.nodes[i]);
    }
    wg_body *splayed = wg_move_disks(job, args->body, &revolution, maps);
    for (size_t i = 0; i < revolution.node_count; i++)
        wg_affine_clear(&maps[i]);
    return wg_yield_changed(call, splayed, WG_SAME_NUMBERS);
}

/* [label, volume, area, the diagonal of the bounds, V - E + F - R - 2(S - H) == 0, the union] */
bool summed_action(wg_call *call, const summed_args *args) {
    wg_job *job = wg_job_of(call);
    WG_BODY *all = wg_combine(job, WG_UNION, args->parts.at, args->parts.count);
    WG_NUMBER volume = {0};
    WG_NUMBER area = {0};
    WG_VECTOR lo = {0};
    WG_VECTOR hi = {0};
    wg_counts c;
    if (!all || !wg_proceed(job, "summing", 0.5) || !wg_verify(job, all) || !wg_body_counts(job, all, &c) ||
        !wg_allow_elements(job, (double)c.edges) || !wg_body_volume(job, all, &volume) ||
        !wg_body_area(job, all, &area) || !wg_body_bounds(job, all, &lo, &hi))
        return false;
    wg_vector_subtract(&hi, &hi, &lo);
    WG_VALUE label = wg_text_value(args->label);
    WG_BODY *labelled = wg_body_with_value(all, "label", label, false);
    wg_value list = wg_list_value(0);
    wg_list_append(&list, wg_value_retain(*wg_body_value_of(labelled, "label")));
    wg_list_append(&list, wg_number_value(volume));
    wg_list_append(&list, wg_number_value(area));
    wg_list_append(&list, wg_point_value_of(&hi));
    wg_list_append(&list,
                   wg_truth_value(c.vertices - c.edges + c.faces - c.rings == 2 * (c.shells - c.holes)));
    wg_list_append(&list, wg_body_value(labelled));
    return wg_yield(call, list);
}

static bool show(wg_call *call, wg_value value) {
    switch (value.kind) {
    case WG_VALUE_TRUTH:
        return wg_output(call, " %d", value.truth);
    case WG_VALUE_NUMBER:
        return wg_output(call, " %g", wg_number_to_double(value.number));
    case WG_VALUE_POINT:
        return wg_output(call, " %g", wg_number_to_double(value.point->at.at[2]));
    case WG_VALUE_TEXT:
        return wg_output(call, " %s", value.text->at);
    case WG_VALUE_LIST:
        return show(call, value.list->at[value.list->count - 1]);
    case WG_VALUE_ELEMENT:
        return wg_output(call, " %c%u", value.element_kind == WG_OF_EDGE ? 'e' : '?',
                         (unsigned)value.element);
    case WG_VALUE_BODY:
        return wg_output(call, " %d", wg_verify(wg_job_of(call), value.place->body));
    default:
        return wg_fail(wg_job_of(call), "this is %s", wg_value_description(value));
    }
}

bool shown_action(wg_call *call, const shown_args *args) {
    if (!wg_is_statement(call) || !args->items->count) {
        wg_fail_at(call, &args->items, "there is nothing to show");
        return wg_hint(wg_job_of(call), "give %d item", 1);
    }
    bool shown = wg_output(call, "%s %d %d %d", args->word, args->flag, args->turn == SHOWN_TURN_CCW,
                           wg_given(call, &args->edge)) &&
                 show(call, wg_argument(call, &args->items)) && show(call, args->edge);
    for (size_t i = 0; shown && i < args->more.count; i++)
        shown = show(call, args->more.at[i]);
    return shown && wg_output(call, "\n");
}

bool twice_action(wg_call *call, const twice_args *args) {
    WG_FREED char *path = wg_input_path(call, args->file);
    return path && wg_output(call, "%s\n", path) && wg_run_block(call, args->block) &&
           wg_run_block(call, args->block);
}
