/* Puts a plan's skin on the body: by a graft, or where something is in the way, by a cutter and a filler. */
#include "compound/blend/plan.h"
#include "compound/csg_tree/sets.h"
#include "euler/store/attribute.h"

/* The chains of each network that has one of this convexity, since a corner's patch may both cut and fill. */
static bool want_networks(const wg_blend_plan *plan, int convexity, bool *wanted) {
    bool any = false;
    memset(wanted, 0, plan->chains.count);
    for (size_t i = 0; i < plan->chains.count; i++)
        if (plan->chains.at[i].convexity == convexity)
            any = wanted[plan->chains.at[i].network] = true;
    for (size_t i = 0; i < plan->chains.count; i++)
        wanted[i] = wanted[plan->chains.at[i].network];
    return any;
}

static wg_body *make_tool(wg_blend_plan *plan, const wg_skin_values *values, wg_body *body, int convexity) {
    WG_FREED bool *wanted = WG_NEW(bool, plan->chains.count);
    WG_BODY_LIST parts = {0};
    if (!want_networks(plan, convexity, wanted))
        return wg_body_empty();
    if (!wg_body_list_add(&parts, wg_skin_tool(plan->job, &plan->skin, values, wanted, convexity)) ||
        !wg_find_notches(plan, values, body, convexity, &parts))
        return NULL;
    wg_body *tool = wg_body_retain(parts.at[0]);
    for (size_t i = 1; tool && i < parts.count; i++) {
        WG_BODY *before = tool;
        tool = wg_combine_pieces(plan->job, WG_SUBTRACT, before, parts.at[i]);
    }
    return convexity > 0 ? wg_spare_neighbours(plan, body, tool) : tool;
}

static wg_body *apply_tools(wg_blend_plan *plan, wg_body *body, wg_number size) {
    wg_job *job = plan->job;
    wg_skin_values values;
    wg_lay_backs(&plan->skin);
    bool realized = wg_realize_skin(job, &plan->skin, size, &values);
    WG_BODY *cutter = realized ? make_tool(plan, &values, body, 1) : NULL;
    WG_BODY *filler = cutter ? make_tool(plan, &values, body, -1) : NULL;
    WG_BODY *cut = filler ? wg_combine_pieces(job, WG_SUBTRACT, body, cutter) : NULL;
    wg_skin_values_clear(&values);
    return cut ? wg_combine_pieces(job, WG_UNION, cut, filler) : NULL;
}

wg_body *wg_apply_skin(wg_blend_plan *plan, wg_body *body, wg_number size) {
    if (plan->ground->store->state.facts & WG_UNBOUNDED || wg_skin_is_obstructed(plan)) {
        return apply_tools(plan, body, size);
    }
    wg_skin_values values;
    bool fits = true;
    WG_BODY *sewn = wg_realize_skin(plan->job, &plan->skin, size, &values)
                        ? wg_graft_skin(plan->job, &plan->skin, &values, plan->chosen, &fits)
                        : NULL;
    wg_skin_values_clear(&values);
    return sewn ? wg_body_dressed_as(sewn, body, false) : fits ? NULL : apply_tools(plan, body, size);
}
