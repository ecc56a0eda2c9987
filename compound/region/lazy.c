#include "compound/region/lazy.h"

#include "compound/region/combine.h"
#include "euler/base/side_job.h"
#include "euler/store/map_limits.h"

enum { CORNERS_FOR_THREADS = 1000 };

struct wg_lazy_region {
    size_t references;
    enum { KNOWN, MOVED, COMBINED, OFFSET } state;
    wg_set_operator op;
    wg_affine map;
    wg_offset how;
    double corners; /* of what it is made from */
    wg_region value;
    size_t count;
    wg_lazy_region *operands[];
};

static wg_lazy_region *new_lazy(int state, wg_lazy_region *const *operands, size_t count) {
    wg_lazy_region *lazy = wg_alloc_zeroed(1, sizeof *lazy + count * sizeof(wg_lazy_region *));
    lazy->references = 1;
    lazy->state = state;
    for (; lazy->count < count; lazy->count++) {
        lazy->operands[lazy->count] = wg_lazy_region_retain(operands[lazy->count]);
        lazy->corners += operands[lazy->count]->corners;
    }
    return lazy;
}

wg_lazy_region *wg_lazy_region_of(wg_region *region) {
    wg_lazy_region *lazy = new_lazy(KNOWN, NULL, 0);
    lazy->value = *region;
    lazy->corners = (double)region->corners.count;
    *region = (wg_region){0};
    return lazy;
}

wg_lazy_region *wg_lazy_region_combine(wg_set_operator op, wg_lazy_region *const *operands, size_t count) {
    wg_lazy_region *lazy = new_lazy(COMBINED, operands, count);
    lazy->op = op;
    return lazy;
}

wg_lazy_region *wg_lazy_region_transform(wg_job *job, wg_lazy_region *operand, const wg_affine *map) {
    wg_lazy_region *base = operand->state == MOVED ? operand->operands[0] : operand,
                   *lazy = new_lazy(MOVED, &base, 1);
    if (base == operand)
        wg_affine_set(&lazy->map, map);
    else
        wg_affine_compose(&lazy->map, map, &operand->map);
    if (wg_allow_map(job, &lazy->map, base->value.corners.count ? &base->value.corners.at[0].point : NULL))
        return lazy;
    wg_lazy_region_release(lazy);
    return NULL;
}

wg_lazy_region *wg_lazy_region_offset(wg_lazy_region *operand, const wg_offset *how) {
    wg_lazy_region *lazy = new_lazy(OFFSET, &operand, 1);
    lazy->how = *how;
    lazy->how.distance = wg_number_retain(how->distance);
    return lazy;
}

wg_lazy_region *wg_lazy_region_retain(wg_lazy_region *lazy) {
    if (lazy)
        lazy->references++;
    return lazy;
}

static void release_operands(wg_lazy_region *lazy) {
    while (lazy->count)
        wg_lazy_region_release(lazy->operands[--lazy->count]);
}

void wg_lazy_region_release(wg_lazy_region *lazy) {
    if (!lazy || --lazy->references)
        return;
    release_operands(lazy);
    wg_affine_clear(&lazy->map);
    wg_number_clear(&lazy->how.distance);
    wg_region_clear(&lazy->value);
    free(lazy);
}

typedef WG_ARRAY(wg_lazy_region *) lazy_list;

/* The tools of a subtraction count as a union. An operand that is used elsewhere too is worked out once. */
static void list_operands(const wg_lazy_region *lazy, lazy_list *list) {
    for (size_t i = 0; i < lazy->count; i++) {
        wg_lazy_region *operand = lazy->operands[i];
        wg_set_operator merges = lazy->op == WG_SUBTRACT && i > 0 ? WG_UNION : lazy->op;
        if (lazy->state == COMBINED && operand->state == COMBINED && operand->op == merges &&
            operand->references == 1)
            list_operands(operand, list);
        else
            WG_PUSH(*list, operand);
    }
}

/* Works out whatever others can reach too, so that what still waits beneath it belongs to it alone. */
static bool settle_shared(wg_job *job, wg_lazy_region *lazy) {
    if (lazy->references > 1)
        return wg_lazy_region_value(job, lazy);
    for (size_t i = 0; lazy->state != KNOWN && i < lazy->count; i++)
        if (!settle_shared(job, lazy->operands[i]))
            return false;
    return true;
}

static bool work_out(wg_job *job, wg_lazy_region *lazy);

/* One that fails goes on waiting, and fails again in its turn. */
static bool share_out(wg_job *job, const lazy_list *operands) {
    size_t waiting = 0;
    double corners = 0, most = 0;
    for (size_t i = 0; i < operands->count; i++)
        if (operands->at[i]->state != KNOWN) {
            waiting++;
            corners += operands->at[i]->corners;
            most = wg_most(most, operands->at[i]->corners);
        }
    if (waiting < 2 || corners - most < CORNERS_FOR_THREADS || omp_in_parallel() ||
        omp_get_max_threads() == 1)
        return true;
    for (size_t i = 0; i < operands->count; i++)
        if (!settle_shared(job, operands->at[i]))
            return false;
#pragma omp parallel
    {
        wg_job side = wg_side_job(job);
#pragma omp for schedule(dynamic, operands->count / 64 + 1)
        for (size_t i = 0; i < operands->count; i++)
            work_out(&side, operands->at[i]);
    }
    return true;
}

/* Among threads no count of references may change, so operands only give up their values for now. */
static void let_go_of_operands(wg_lazy_region *lazy, const lazy_list *operands) {
    if (!omp_in_parallel()) {
        release_operands(lazy);
        return;
    }
    for (size_t i = 0; i < operands->count; i++)
        if (operands->at[i]->references == 1)
            wg_region_clear(&operands->at[i]->value);
}

static bool apply(wg_job *job, wg_lazy_region *lazy, const lazy_list *operands) {
    WG_FREED const wg_region **values = WG_NEW(const wg_region *, operands->count);
    for (size_t i = 0; i < operands->count; i++) {
        if (!work_out(job, operands->at[i]))
            return false;
        values[i] = &operands->at[i]->value;
    }
    if (lazy->state == COMBINED)
        return wg_region_combine(job, lazy->op, values, operands->count, &lazy->value);
    if (lazy->state == OFFSET)
        return wg_region_offset(job, &lazy->operands[0]->value, &lazy->how, &lazy->value);
    wg_region_transform(&lazy->operands[0]->value, &lazy->map, &lazy->value);
    return true;
}

static bool work_out(wg_job *job, wg_lazy_region *lazy) {
    if (lazy->state == KNOWN)
        return true;
    lazy_list operands = {0};
    list_operands(lazy, &operands);
    bool done = (!wg_stop_wanted(job) || wg_interrupt(job)) && share_out(job, &operands) &&
                apply(job, lazy, &operands);
    if (done) {
        lazy->state = KNOWN;
        let_go_of_operands(lazy, &operands);
    } else {
        wg_region_clear(&lazy->value);
    }
    free(operands.at);
    return done;
}

const wg_region *wg_lazy_region_value(wg_job *job, wg_lazy_region *lazy) {
    return work_out(job, lazy) ? &lazy->value : NULL;
}
