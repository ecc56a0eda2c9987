#include "shell/actions/sweeps.h"

#include "compound/operations/clearance.h"
#include "compound/operations/curves.h"
#include "compound/operations/walls.h"
#include "compound/shapes/lathe.h"
#include "compound/shapes/revolution.h"
#include "compound/sweeps/arc.h"
#include "compound/sweeps/pull.h"
#include "compound/sweeps/sweeps.h"
#include "compound/transform/place.h"
#include "euler/model/eop_m.h"
#include "shell/actions/lofts.h"
#include "shell/actions/operand.h"
#include "shell/actions/outlines.h"
#include "shell/command/action.h"
#include "shell/language/run/listed_body.h"

/* Takes over the new body, which has the numbers of the old. */
static bool replace(wg_call *call, wg_value old, wg_body *body) {
    WG_BODY *taken = body;
    if (taken)
        wg_model_put(wg_model_of(call), old.place, taken, WG_SAME_NUMBERS);
    return taken != NULL;
}

/* `listed` is the list's item that the body replaces, or NULL. */
static bool place_and_yield(wg_call *call, wg_value body, const placing_args *place, const wg_item *listed) {
    if (!replace(
            call, body,
            wg_body_placed(wg_job_of(call), wg_body_retain(body.place->body), &place->at, place->center)))
        return false;
    if (listed)
        return wg_change_listed_body(call, listed, body.place->body);
    wg_memory_write(wg_model_of(call), (wg_address)place->keep, body);
    if (body.place->state == WG_PLACE_LIVE)
        wg_reply_with_body(call, "changed", body.place);
    return wg_yield_change(call, body);
}

static wg_work *begin(wg_call *call, const placing_args *place) {
    return wg_work_begin(wg_job_of(call), wg_model_of(call), (wg_address)place->base);
}

/* Facts of store.h that are certain of what was composed. They only spare set operations a check. */
static void learn(wg_work *w, uint32_t facts) {
    if (wg_work_body(w))
        wg_body_learn(wg_work_body(w), facts);
}

/* With very many sides, rounding could dent a regular polygon. */
static uint32_t regular_facts(int64_t sides) {
    return sides <= 10000000 ? WG_SOUND | WG_CONVEX : 0;
}

/* A failure points at `cause`. */
static bool finish(wg_call *call, wg_work *w, const placing_args *place, const void *cause) {
    WG_VALUE body = {0};
    return wg_work_finish(w, &body) ? place_and_yield(call, body, place, NULL) : wg_blame(call, cause);
}

/* The same for the `lamina`, or else for the outline's sweep, with the curves that the points remember. */
static bool finish_curved(wg_call *call, wg_work *w, const placing_args *place, const wg_points *outline,
                          const lamina_args *lamina, const void *cause) {
    enum { FIRST_WALL = 2 };
    WG_VALUE body = {0};
    if (!wg_work_finish(w, &body))
        return wg_blame(call, cause);
    WG_BODY *tagged = wg_with_outline_curves(
        call, body.place->body, outline, lamina ? lamina->holes.at : NULL, lamina ? lamina->holes.count : 0);
    if (!tagged)
        return false;
    const wg_list *curves = wg_body_curves(tagged);
    if (curves && !replace(call, body,
                           lamina ? wg_body_retain(tagged)
                                  : wg_smooth_walls(wg_job_of(call), body.place->body, tagged, FIRST_WALL)))
        return false;
    return place_and_yield(call, body, place, NULL);
}

bool wg_yield_for_lamina(wg_call *call, wg_body *solid, const placing_args *place) {
    return wg_yield_changed(call, wg_body_placed(wg_job_of(call), solid, &place->at, place->center),
                            WG_NEW_NUMBERS) &&
           wg_keep_yielded(call, place->keep);
}

static bool read_outline(wg_call *call, const wg_points *points, wg_outline *outline) {
    return wg_outline_check(wg_job_of(call), points, 1, outline) || wg_blame(call, points);
}

bool prism_action(wg_call *call, const prism_args *args) {
    if (args->lamina) {
        wg_body *prism = wg_lamina_prism(wg_job_of(call), args->lamina, &(wg_vector){.z = args->height});
        return prism ? wg_yield_for_lamina(call, prism, &args->place) : wg_blame(call, &args->lamina);
    }
    WG_OUTLINE outline = {0};
    bool regular = wg_level(call) == 1;
    if (!regular && !read_outline(call, &args->outline, &outline))
        return false;
    if (!regular && !wg_outline_facing(&outline, &(wg_vector){.z = wg_integer(1)})) {
        wg_fail_at(call, &args->outline, "the outline lies in an upright plane, so the prism has no volume");
        return wg_hint(wg_job_of(call), "SWEEP takes any direction");
    }
    wg_work *w = begin(call, &args->place);
    if (regular)
        wg_compose_prism(w, args->sides, args->radius, args->height);
    else
        wg_compose_sweep(w, &outline, &(wg_vector){.z = args->height});
    learn(w, regular ? regular_facts(args->sides) : outline.facts);
    return regular ? finish(call, w, &args->place, &args->sides)
                   : finish_curved(call, w, &args->place, &args->outline, NULL, &args->outline);
}

bool wg_yield_cone(wg_call *call, const int64_t *sides, wg_number radius, wg_number height, wg_number top,
                   const placing_args *place) {
    wg_work *w = begin(call, place);
    wg_compose_cone(w, *sides, radius, height, top);
    learn(w, regular_facts(*sides));
    WG_VALUE cone = {0};
    if (!wg_work_finish(w, &cone))
        return wg_blame(call, sides);
    wg_number heights[] = {wg_integer(0), height};
    wg_surface side = wg_cone_between(radius, heights[0], top, height, (size_t)*sides);
    wg_body *round = wg_body_with_surface(wg_job_of(call), cone.place->body, &side);
    return replace(call, cone, wg_as_revolution(wg_job_of(call), round, heights, 2)) &&
           place_and_yield(call, cone, place, NULL);
}

bool cone_action(wg_call *call, const cone_args *args) {
    return wg_yield_cone(call, &args->sides, args->radius, args->height, args->top, &args->place);
}

bool lamina_action(wg_call *call, const lamina_args *args) {
    WG_FREED wg_points *loops = WG_NEW(wg_points, 1 + args->holes.count);
    loops[0] = args->outline;
    for (size_t i = 0; i < args->holes.count; i++)
        loops[1 + i] = args->holes.at[i];
    WG_OUTLINE outline = {0};
    if (!wg_outline_check(wg_job_of(call), loops, 1 + args->holes.count, &outline))
        return !args->holes.count && wg_blame(call, &args->outline);
    wg_work *w = begin(call, &args->place);
    wg_compose_lamina(w, &outline);
    return finish_curved(call, w, &args->place, &args->outline, args, &args->outline);
}

static bool sweep_outline(wg_call *call, const sweep_args *args) {
    WG_OUTLINE outline = {0};
    if (!read_outline(call, &args->outline, &outline))
        return false;
    wg_work *w = begin(call, &args->place);
    wg_compose_sweep(w, &outline, &args->vector);
    learn(w, outline.facts);
    return finish_curved(call, w, &args->place, &args->outline, NULL, &args->vector);
}

/* A lamina whose walls had to be resolved is swept again, this time with its curves. */
static wg_body *with_smooth_walls(wg_job *job, const wg_pulled *pulled, wg_body *before,
                                  const wg_vector *vector) {
    if (pulled->numbers == WG_SAME_NUMBERS)
        return wg_smooth_pulled_walls(job, pulled->body, before);
    return wg_body_curves(before) && job->rules != WG_RULES_RELEASE_1 ? wg_lamina_prism(job, before, vector)
                                                                      : wg_body_retain(pulled->body);
}

/* The store of a solid in which the face is sure to meet nothing, or else NULL. */
static const wg_store *store_if_clear(wg_job *job, wg_body *body, const sweep_args *args) {
    if (args->lamina || !(wg_body_facts(body) & WG_SOLID) || wg_body_curves(body))
        return NULL;
    const wg_store *store = wg_body_numbered(job, body);
    return store && wg_pull_is_clear(store, args->face.element - 1, &args->vector) ? store : NULL;
}

bool sweep_action(wg_call *call, const sweep_args *args) {
    if (wg_sweep_is_skinned(call, args))
        return wg_skinned_sweep_action(call, args);
    if (wg_given(call, &args->outline))
        return sweep_outline(call, args);
    wg_job *job = wg_job_of(call);
    wg_model *model = wg_model_of(call);
    wg_place *place =
        args->lamina ? wg_argument(call, &args->lamina).place : wg_model_resolve(job, model, args->face);
    if (!place)
        return wg_blame(call, &args->face);
    WG_VALUE body = wg_body_to_change(call, place);
    WG_PULLED pulled = {0};
    WG_BODY *before = wg_body_retain(body.place->body);
    const wg_store *clear = store_if_clear(job, before, args);
    wg_element_id face = {WG_OF_FACE, args->face.element};
    wg_rims rims = clear ? wg_rims_of_face(clear, face.number - 1) : (wg_rims){0};
    wg_work *w = begin(call, &args->place);
    wg_work_in_place(w, body.place);
    WG_BODY *swept = NULL;
    if (args->lamina ? wg_sweep_lamina(w, &args->vector, &pulled)
                     : (clear ? wg_sweep_clear_face : wg_sweep_face)(w, face, &args->vector, &pulled)) {
        wg_body_learn(pulled.body, pulled.is_prism ? pulled.outline.facts : pulled.is_solid ? WG_SOLID : 0);
        swept = clear ? wg_smooth_rims(job, pulled.body, &rims)
                      : with_smooth_walls(job, &pulled, before, &args->vector);
    }
    free(rims.list.at);
    if (!swept)
        return false;
    wg_model_put(model, body.place, swept, pulled.numbers);
    return place_and_yield(call, body, &args->place, wg_listed_body(call, place));
}

static bool allow_points(wg_call *call, double count, int64_t base) {
    wg_session *session = wg_session_of(call);
    return wg_allow(&session->job, WG_LIMIT_ITEMS, count, "the list of points") &&
           (!base || wg_allow_addresses(&session->job, (wg_address)base, (size_t)count));
}

typedef enum { POLYGON, ARC, CIRCLE } figure;

/* Takes over the points. */
static bool yield_points(wg_call *call, wg_vector *points, size_t count, figure figure, const wg_vector *at,
                         int64_t base) {
    if (!points)
        return false;
    for (size_t i = 0; i < count; i++)
        wg_vector_add(&points[i], &points[i], at);
    wg_value list =
        figure == POLYGON ? wg_points_value(points, count) : wg_curve_value(points, count, figure == CIRCLE);
    wg_vectors_free(points, count);
    for (size_t i = 0; base && i < count; i++)
        wg_memory_write(wg_model_of(call), (wg_address)(base + i), list.list->at[i]);
    if (base)
        wg_reply(call, "kept M(%zu..%zu)", (size_t)base, (size_t)base + count - 1);
    return wg_yield(call, list);
}

bool circle_action(wg_call *call, const circle_args *args) {
    if (!allow_points(call, (double)args->count, args->base))
        return wg_blame(call, &args->count);
    wg_vector *points = wg_circle_points(wg_job_of(call), args->count, args->radius);
    enum { MOST_OF_A_POLYGON = 8 }; /* as a nut is */
    return yield_points(call, points, args->count, args->count > MOST_OF_A_POLYGON ? CIRCLE : POLYGON,
                        &args->at, args->base);
}

bool arcc_action(wg_call *call, const arcc_args *args) {
    if (!allow_points(call, (double)args->steps + 1, args->base))
        return wg_blame(call, &args->steps);
    wg_vector *points = wg_arc_points(wg_job_of(call), args->steps, args->radius, args->from, args->to);
    return yield_points(call, points, args->steps + 1, ARC, &args->at, args->base);
}
