#include "compound/groups/measures.h"

#include "compound/groups/group.h"

#include <math.h>

static void free_parts(wg_parts *parts) {
    free(parts->at);
}

#define PARTS_OF(parts, whole)                                                                               \
    __attribute__((cleanup(free_parts))) wg_parts parts = {0};                                               \
    wg_parts_of(whole, &parts)

bool wg_whole_total(wg_job *job, wg_value whole, wg_measure *measure, wg_number *result) {
    PARTS_OF(parts, whole);
    WG_NUMBER one = {0};
    wg_number_clear(result);
    for (size_t i = 0; i < parts.count; i++) {
        if (!measure(job, parts.at[i]->body, &one))
            return false;
        wg_number_add(result, *result, one);
        wg_number_fit_script(result);
    }
    return true;
}

bool wg_whole_counts(wg_job *job, wg_value whole, wg_counts *result) {
    PARTS_OF(parts, whole);
    *result = (wg_counts){0};
    for (size_t i = 0; i < parts.count; i++) {
        wg_counts one;
        if (!wg_body_counts(job, parts.at[i]->body, &one))
            return false;
        wg_counts_add(result, one);
    }
    return true;
}

bool wg_whole_centroid(wg_job *job, wg_value whole, wg_vector *result) {
    if (whole.kind == WG_VALUE_BODY)
        return wg_body_centroid(job, whole.place->body, result);
    PARTS_OF(parts, whole);
    WG_NUMBER total = {0};
    WG_NUMBER volume = {0};
    WG_VECTOR moment = {0};
    wg_vector_clear(result);
    for (size_t i = 0; i < parts.count; i++) {
        if (!wg_body_volume(job, parts.at[i]->body, &volume) ||
            (wg_number_sign(volume) && !wg_body_centroid(job, parts.at[i]->body, &moment)))
            return false;
        wg_vector_scale(&moment, &moment, volume);
        wg_vector_add(result, result, &moment);
        wg_number_add(&total, total, volume);
    }
    if (!wg_number_sign(total))
        return wg_fail(job, "the group has no volume, and so no centroid");
    wg_number_divide(&total, wg_integer(1), total);
    wg_vector_scale(result, result, total);
    for (int k = 0; k < 3; k++)
        wg_number_fit_script(&result->at[k]);
    return true;
}

bool wg_whole_bounds(wg_job *job, wg_value whole, wg_vector *lo, wg_vector *hi) {
    if (whole.kind == WG_VALUE_BODY)
        return wg_body_bounds(job, whole.place->body, lo, hi);
    PARTS_OF(parts, whole);
    bool found = false;
    for (size_t i = 0; i < parts.count; i++) {
        WG_VECTOR least = {0};
        WG_VECTOR most = {0};
        wg_counts counts;
        if (!wg_body_counts(job, parts.at[i]->body, &counts) ||
            (counts.vertices && !wg_body_bounds(job, parts.at[i]->body, &least, &most)))
            return false;
        for (int k = 0; counts.vertices && k < 3; k++) {
            if (!found || wg_number_compare(least.at[k], lo->at[k]) < 0)
                wg_number_set(&lo->at[k], least.at[k]);
            if (!found || wg_number_compare(most.at[k], hi->at[k]) > 0)
                wg_number_set(&hi->at[k], most.at[k]);
        }
        found |= counts.vertices > 0;
    }
    return found || wg_fail(job, "the group is empty, so it has no bounds");
}

bool wg_whole_summary(wg_job *job, wg_value whole, wg_summary *result) {
    PARTS_OF(parts, whole);
    *result = (wg_summary){0};
    for (size_t i = 0; i < parts.count; i++) {
        wg_summary one;
        if (!wg_body_summary(job, parts.at[i]->body, &one))
            return false;
        for (int k = 0; one.counts.vertices && k < 3; k++) {
            result->lo[k] = result->counts.vertices ? fmin(result->lo[k], one.lo[k]) : one.lo[k];
            result->hi[k] = result->counts.vertices ? fmax(result->hi[k], one.hi[k]) : one.hi[k];
        }
        result->volume += one.volume;
        result->area += one.area;
        wg_counts_add(&result->counts, one.counts);
    }
    return true;
}

bool wg_whole_fingerprint(wg_job *job, wg_value whole, uint64_t *result) {
    PARTS_OF(parts, whole);
    *result = 0;
    for (size_t i = 0; i < parts.count; i++) {
        uint64_t one;
        if (!wg_body_fingerprint(job, parts.at[i]->body, &one))
            return false;
        *result = *result * UINT64_C(0x9E3779B97F4A7C15) + one;
    }
    return true;
}
