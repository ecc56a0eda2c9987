#include "compound/operations/copies.h"

#include "compound/operations/operations.h"
#include "compound/transform/rotation.h"

/* A step, or with a point, an axis. */
typedef struct {
    const wg_vector *direction, *point;
    int64_t count;
} pattern;

/* Each map is made afresh, so that no copy has longer numbers than another. */
static void map_of_copy(wg_affine *result, const pattern *pattern, int64_t index) {
    if (!pattern->point) {
        WG_VECTOR shift = {0};
        wg_vector_scale(&shift, pattern->direction, wg_integer(index));
        wg_affine_translation(result, &shift);
        return;
    }
    WG_NUMBER degrees = {0};
    wg_number_set_fraction(&degrees, index, pattern->count);
    wg_number_multiply(&degrees, degrees, wg_integer(360));
    wg_affine_rotation(result, pattern->direction, degrees);
    wg_affine_pin(result, pattern->point, pattern->point);
}

static wg_body *unite_copies(wg_job *job, wg_body *body, const pattern *pattern) {
    /* The original is checked and tidied first, so that its copies need not be. */
    WG_BODY *original = wg_operate(job, WG_UNION, &body, 1, NULL);
    double elements = 0;
    if (!original || !wg_add_elements(job, original, &elements) ||
        !wg_allow_elements(job, (double)pattern->count * elements))
        return NULL;
    if (elements == 0)
        return wg_body_retain(original);
    WG_BODY_LIST copies = {0};
    WG_AFFINE map = {0};
    wg_body_list_add(&copies, wg_body_retain(original));
    for (int64_t i = 1; i < pattern->count; i++) {
        map_of_copy(&map, pattern, i);
        if (!wg_proceed(job, NULL, 0) || !wg_body_list_add(&copies, wg_body_transform(job, original, &map)))
            return NULL;
    }
    return wg_operate(job, WG_UNION, copies.at, copies.count, NULL);
}

wg_body *wg_copies_along(wg_job *job, wg_body *body, int64_t count, const wg_vector *step) {
    return unite_copies(job, body, &(pattern){step, NULL, count});
}

wg_body *wg_copies_around(wg_job *job, wg_body *body, int64_t count, const wg_vector *point,
                          const wg_vector *nonzero_axis) {
    return unite_copies(job, body, &(pattern){nonzero_axis, point, count});
}
