#include "euler/exact/sum.h"
#include "euler/exact/uncertainty.h"
#include "euler/measure/measure.h"
#include "euler/measure/moments.h"
#include "euler/store/elements.h"

typedef struct {
    wg_sum moment[3], weight;
} balance;

static void put_on(balance *b, const wg_vector *position, wg_number weight) {
    WG_NUMBER moment = {0};
    wg_sum_add(&b->weight, weight);
    for (int k = 0; k < 3; k++) {
        wg_number_multiply(&moment, position->at[k], weight);
        wg_sum_add(&b->moment[k], moment);
    }
}

/* Each position put on was the sum of this many corners. False if nothing weighs. */
static bool read_off(balance *b, int corners, wg_vector *centre) {
    WG_NUMBER weight = {0};
    wg_sum_take(&b->weight, &weight);
    wg_number_multiply(&weight, weight, wg_integer(corners));
    for (int k = 0; k < 3; k++) {
        wg_sum_take(&b->moment[k], &centre->at[k]);
        if (wg_number_sign(weight))
            wg_number_divide(&centre->at[k], centre->at[k], weight);
    }
    return wg_number_sign(weight) != 0;
}

/* Weighs the loop's fan: as tetrahedra from the origin or, given a unit normal, as triangles. */
static void weigh_loop(balance *b, wg_sampler *sampler, const wg_store *store, wg_id loop,
                       const wg_vector *along) {
    WG_VECTOR first = {0}, from = {0}, to = {0}, sum = {0}, normal = {0};
    WG_NUMBER weight = {0};
    WG_EACH_HALF_OF (h, store, loop) {
        if (h == h_first)
            wg_sampled_position(sampler, wg_origin(store, h), &first);
        wg_sampled_position(sampler, wg_origin(store, h), &from);
        wg_sampled_position(sampler, wg_target(store, h), &to);
        wg_vector_add(&sum, &from, &to);
        wg_vector_add(&sum, &sum, &first);
        wg_vector_subtract(&from, &from, &first);
        wg_vector_subtract(&to, &to, &first);
        wg_vector_cross(&normal, &from, &to);
        wg_vector_dot(&weight, &normal, along ? along : &first);
        put_on(b, &sum, weight);
    }
}

static void divide(wg_vector *vector, wg_number divisor) {
    for (int k = 0; k < 3; k++)
        wg_number_divide(&vector->at[k], vector->at[k], divisor);
}

/* Dividing by a component first gives parallel faces exactly the same normal. */
static void make_unit(wg_vector *nonzero) {
    WG_NUMBER length = {0};
    wg_number part = nonzero->at[wg_number_sign(nonzero->x) ? 0 : wg_number_sign(nonzero->y) ? 1 : 2];
    wg_number_multiply(&length, part, wg_integer(wg_number_sign(part)));
    divide(nonzero, length);
    wg_fine_length(&length, nonzero);
    divide(nonzero, length);
}

static bool centre_of_lamina(wg_sampler *sampler, const wg_store *store, wg_vector *centre) {
    balance b = {0};
    WG_VECTOR along = {0};
    WG_EACH_FACE (f, store) {
        wg_face_area(sampler, store, f, &along);
        if (wg_vector_is_zero(&along))
            continue;
        make_unit(&along);
        WG_EACH_LOOP_OF (l, store, f) {
            weigh_loop(&b, sampler, store, l, &along);
        }
    }
    return read_off(&b, 3, centre);
}

static bool find_centre(wg_job *job, wg_sampler *sampler, const wg_store *store, wg_vector *centre) {
    balance b = {0};
    bool going = true;
    for (wg_id l = 0; going && l < store->state.loop_slots; l++) {
        if (wg_loop_lives(store, l))
            weigh_loop(&b, sampler, store, l, NULL);
        going = l % 4096 != 4095 || wg_proceed(job, "measuring", (double)l / store->state.loop_slots);
    }
    if (read_off(&b, 4, centre) || !going || centre_of_lamina(sampler, store, centre))
        return going;
    WG_EACH_VERTEX (v, store) {
        wg_sampled_position(sampler, v, centre);
        put_on(&b, centre, wg_integer(1));
    }
    return read_off(&b, 1, centre);
}

/* Rounds to half the samples' places, so that a coordinate which is truly 0 comes out so. */
static void drop_noise(wg_number *value, long fraction_bits) {
    WG_NUMBER scale = wg_integer(1), half = {0};
    for (long bits = 0; bits < fraction_bits / 2; bits += 32)
        wg_number_multiply(&scale, scale, wg_integer((int64_t)1 << 32));
    wg_number_set_fraction(&half, 1, 2);
    wg_number_multiply(value, *value, scale);
    wg_number_add(value, *value, half);
    wg_number_floor(value, *value);
    wg_number_divide(value, *value, scale);
    wg_number_round_to_bits(value, *value, WG_ROUNDED_BITS);
}

bool wg_body_centroid(wg_job *job, wg_body *body, wg_vector *result) {
    const wg_store *store = wg_body_store(job, body);
    if (!store)
        return false;
    if (store->state.facts & WG_UNBOUNDED)
        return wg_fail(job, "the body is unbounded, so it has no centroid");
    if (!store->state.vertex_count)
        return wg_fail(job, "the body is empty, so it has no centroid");
    WG_SAMPLER sampler;
    wg_sampler_init(&sampler);
    wg_sampler_read(&sampler, store, WG_AREA_BITS);
    if (!find_centre(job, &sampler, store, result))
        return false;
    double uncertainty = wg_vertex_uncertainty(store);
    for (int k = 0; k < 3; k++) {
        if (sampler.fraction_bits)
            drop_noise(&result->at[k], sampler.fraction_bits);
        wg_number_fit_script(&result->at[k]);
        wg_number_set_uncertainty(&result->at[k], uncertainty);
    }
    return true;
}
