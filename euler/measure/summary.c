/* Bounds, and the summary in doubles. */
#include "euler/exact/predicates.h"
#include "euler/measure/measure.h"
#include "euler/store/store.h"

/* The vertices that reach furthest: lowest along each axis, then highest. */
typedef struct {
    wg_point points[2][3];
    bool found;
} extremes;

static inline void reach_to(extremes *e, wg_exact *exact, const wg_point *p, int end, int k) {
    wg_point *furthest = &e->points[end][k];
    if (!e->found || wg_compare_axis(exact, p, furthest, k) == 2 * end - 1)
        *furthest = *p;
}

/* A first pass in doubles leaves few vertices for the exact one to compare. */
static extremes reach_of_block(wg_exact *exact, const wg_store *store, wg_id first, wg_id end) {
    double sure[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (wg_id v = first; v < end; v++) {
        const wg_point *p = wg_point_of(store, v);
        for (int k = 0; k < 3 && wg_vertex_lives(store, v); k++) {
            sure[0][k] = -wg_most(-sure[0][k], -(p->near[k] + wg_point_error(p)));
            sure[1][k] = wg_most(sure[1][k], p->near[k] - wg_point_error(p));
        }
    }
    extremes e = {.found = false};
    for (wg_id v = first; v < end; v++) {
        if (!wg_vertex_lives(store, v))
            continue;
        const wg_point *p = wg_point_of(store, v);
        for (int k = 0; k < 3; k++) {
            if (!e.found || p->near[k] - wg_point_error(p) <= sure[0][k])
                reach_to(&e, exact, p, 0, k);
            if (!e.found || p->near[k] + wg_point_error(p) >= sure[1][k])
                reach_to(&e, exact, p, 1, k);
        }
        e.found = true;
    }
    return e;
}

static void reach_over(extremes *e, wg_exact *exact, const wg_store *store) {
    enum { BLOCK = 1 << 16 };
    wg_id slots = store->state.vertex_slots, blocks = slots / BLOCK + 1;
    WG_FREED extremes *found = WG_NEW(extremes, blocks);
#pragma omp parallel for schedule(dynamic) if (blocks > 1)
    for (wg_id block = 0; block < blocks; block++) {
        WG_EXACT *own = wg_exact_new();
        found[block] =
            reach_of_block(own, store, block * BLOCK, block + 1 < blocks ? (block + 1) * BLOCK : slots);
    }
    for (wg_id block = 0; block < blocks; block++) {
        for (int i = 0; found[block].found && i < 6; i++)
            reach_to(e, exact, &found[block].points[i / 3][i % 3], i / 3, i % 3);
        e->found |= found[block].found;
    }
}

static bool find_extremes(wg_job *job, wg_exact *exact, wg_body *body, extremes *e) {
    WG_BODY *anti = wg_body_anti(body);
    const wg_store *stores[] = {wg_body_store(job, body), wg_body_store(job, anti)};
    if (!stores[0] || !stores[1])
        return false;
    e->found = false;
    reach_over(e, exact, stores[0]);
    reach_over(e, exact, stores[1]);
    return true;
}

bool wg_body_bounds(wg_job *job, wg_body *body, wg_vector *lo, wg_vector *hi) {
    WG_EXACT *exact = wg_exact_new();
    extremes e;
    if (!find_extremes(job, exact, body, &e))
        return false;
    if (!e.found)
        return wg_fail(job, "the body is empty, so it has no bounds");
    WG_VECTOR position = {0};
    for (int i = 0; i < 6; i++) {
        wg_point_value(exact, &e.points[i / 3][i % 3], &position);
        wg_number_set(&(i < 3 ? lo : hi)->at[i % 3], position.at[i % 3]);
    }
    return true;
}

typedef struct {
    double volume, area, doubt; /* doubt bounds the volume's error to first order */
} estimate;

static void estimate_face(estimate *sum, const wg_store *store, wg_id face, const double centre[3]) {
    double normal[3] = {0}, error = 0;
    WG_EACH_LOOP_OF (l, store, face) {
        if (store->loops[l].half == WG_NONE)
            continue;
        const double *first = wg_point_of(store, wg_origin(store, store->loops[l].half))->near;
        double u[3] = {0}, cross[3] = {0};
        WG_EACH_HALF_OF (h, store, l) {
            const wg_point *p = wg_point_of(store, wg_origin(store, h));
            double v[3] = {p->near[0] - first[0], p->near[1] - first[1], p->near[2] - first[2]};
            cross[0] += u[1] * v[2] - u[2] * v[1];
            cross[1] += u[2] * v[0] - u[0] * v[2];
            cross[2] += u[0] * v[1] - u[1] * v[0];
            error = wg_most(error, wg_point_error(p) + WG_ROUNDOFF * fabs(first[0] - centre[0]));
            memcpy(u, v, sizeof u);
        }
        for (int k = 0; k < 3; k++) {
            normal[k] += cross[k];
            sum->volume += cross[k] * (first[k] - centre[k]) / 6;
        }
    }
    double area = sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]) / 2;
    sum->area += area;
    sum->doubt += area * error;
}

static estimate estimate_faces(const wg_store *store, wg_id first, wg_id end, const double centre[3]) {
    estimate sum = {0};
    for (wg_id f = first; f < end; f++)
        if (wg_face_lives(store, f))
            estimate_face(&sum, store, f, centre);
    return sum;
}

/* Blocks of a fixed size are summed in order, so the digits do not depend on the number of threads. */
static estimate estimate_store(const wg_store *store, const double centre[3]) {
    enum { BLOCK = 2048 };
    wg_id slots = store->state.face_slots, blocks = slots / BLOCK + 1;
    WG_FREED estimate *sums = WG_NEW_ZEROED(estimate, blocks);
#pragma omp parallel if (blocks > 8)
    {
        /* The store remembers its shells, which one thread can count meanwhile. */
#pragma omp single nowait
        wg_store_counts(store);
#pragma omp for schedule(dynamic)
        for (wg_id block = 0; block < blocks; block++)
            sums[block] = estimate_faces(store, block * BLOCK,
                                         block + 1 < blocks ? (block + 1) * BLOCK : slots, centre);
    }
    estimate total = {0};
    for (wg_id block = 0; block < blocks; block++)
        total = (estimate){total.volume + sums[block].volume, total.area + sums[block].area,
                           total.doubt + sums[block].doubt};
    return total;
}

static bool measure_exactly(wg_job *job, wg_body *body, bool bounded, wg_summary *result) {
    WG_NUMBER volume = {0}, area = {0};
    if ((bounded && !wg_body_volume(job, body, &volume)) || !wg_body_area(job, body, &area))
        return false;
    result->volume = wg_number_to_double(volume);
    result->area = wg_number_to_double(area);
    return true;
}

bool wg_body_summary(wg_job *job, wg_body *body, wg_summary *result) {
    /* A small body costs little to measure exactly, and its round figures should look round. */
    enum { SMALL_EDGES = 150 };
    *result = (wg_summary){0};
    WG_EXACT *exact = wg_exact_new();
    extremes e;
    if (!find_extremes(job, exact, body, &e))
        return false;
    double centre[3], rounded[3];
    for (int i = 0; e.found && i < 6; i++) {
        wg_point_round(exact, &e.points[i / 3][i % 3], rounded);
        (i < 3 ? result->lo : result->hi)[i % 3] = rounded[i % 3];
    }
    for (int k = 0; k < 3; k++)
        centre[k] = result->lo[k] / 2 + result->hi[k] / 2;
    const wg_store *store = wg_body_store(job, body);
    bool bounded = !(store->state.facts & WG_UNBOUNDED);
    estimate sum = estimate_store(store, centre);
    result->volume = sum.volume;
    result->area = sum.area;
    bool trusted = store->state.edge_count > SMALL_EDGES && sum.doubt < 1e-7 * fabs(sum.volume) &&
                   isfinite(sum.area) && sum.area > 0x1p-400;
    if (!trusted && !measure_exactly(job, body, bounded, result))
        return false;
    if (!bounded)
        result->volume = INFINITY;
    return wg_body_counts(job, body, &result->counts);
}
