/* Area and centroid. */
#include "euler/exact/sum.h"
#include "euler/measure/measure.h"
#include "euler/measure/moments.h"

#include <mpfr.h>

enum { GOOD_BITS = 640, ROOT_BITS = 256 };

#define SAMPLER __attribute__((cleanup(wg_sampler_clear))) wg_sampler

static void face_area_vector(wg_sampler *sampler, const wg_store *store, wg_id face, wg_vector *result) {
    WG_VECTOR of_loop = {0};
    wg_vector_clear(result);
    WG_EACH_LOOP_OF (l, store, face) {
        wg_loop_area(sampler, store, l, &of_loop);
        wg_vector_add(result, result, &of_loop);
    }
}

/* False if the length is irrational, and so is given to ROOT_BITS. */
static bool length_of(wg_number *length, const wg_vector *vector) {
    wg_vector_dot(length, vector, vector);
    mpq_t square;
    mpq_init(square);
    wg_number_get_mpq(square, *length);
    bool rational = mpz_perfect_square_p(mpq_denref(square)) && mpz_perfect_square_p(mpq_numref(square));
    if (rational) {
        mpz_sqrt(mpq_numref(square), mpq_numref(square));
        mpz_sqrt(mpq_denref(square), mpq_denref(square));
    } else {
        MPFR_DECL_INIT(root, ROOT_BITS);
        mpfr_set_q(root, square, MPFR_RNDN);
        mpfr_sqrt(root, root, MPFR_RNDN);
        mpfr_get_q(square, root);
    }
    wg_number_set_mpq(length, square);
    mpq_clear(square);
    return rational;
}

bool wg_body_area(wg_job *job, wg_body *body, wg_number *result) {
    const wg_store *store = wg_body_store(job, body);
    if (!store)
        return false;
    SAMPLER sampler;
    wg_sampler_init(&sampler);
    wg_sampler_read(&sampler, store, GOOD_BITS);
    bool rational = !sampler.fraction_bits, going = true;
    wg_sum sum = {0};
    WG_VECTOR doubled = {0};
    WG_NUMBER length = {0};
    for (wg_id f = 0; going && f < store->state.face_slots; f++) {
        if (wg_face_lives(store, f)) {
            face_area_vector(&sampler, store, f, &doubled);
            rational &= length_of(&length, &doubled);
            wg_sum_add(&sum, length);
        }
        going = f % 4096 != 4095 || wg_proceed(job, "measuring", (double)f / store->state.face_slots);
    }
    wg_sum_take(&sum, &length);
    if (!going)
        return false;
    wg_number_divide(result, length, wg_integer(2));
    if (!rational)
        wg_number_round_to_bits(result, *result, 53);
    wg_number_fit_script(result);
    return true;
}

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

/* Weighs the loop's fan: as tetrahedra from the origin, or, given a measure of area along it, as triangles.
 */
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

static bool centre_of_sheet(wg_sampler *sampler, const wg_store *store, wg_vector *centre) {
    balance b = {0};
    WG_VECTOR along = {0};
    WG_NUMBER length = {0};
    WG_EACH_FACE (f, store) {
        face_area_vector(sampler, store, f, &along);
        if (wg_vector_is_zero(&along))
            continue;
        /* Dividing by a component first gives parallel faces exactly the same measure. */
        for (int pass = 0; pass < 2; pass++) {
            int axis = wg_number_sign(along.x) ? 0 : wg_number_sign(along.y) ? 1 : 2;
            if (pass)
                length_of(&length, &along);
            else
                wg_number_multiply(&length, along.at[axis], wg_integer(wg_number_sign(along.at[axis])));
            wg_number_divide(&length, wg_integer(1), length);
            wg_vector_scale(&along, &along, length);
        }
        WG_EACH_LOOP_OF (l, store, f) {
            weigh_loop(&b, sampler, store, l, &along);
        }
    }
    return read_off(&b, 3, centre);
}

static void find_centre(wg_sampler *sampler, const wg_store *store, wg_vector *centre) {
    balance b = {0};
    WG_EACH_LOOP (l, store) {
        weigh_loop(&b, sampler, store, l, NULL);
    }
    if (read_off(&b, 4, centre) || centre_of_sheet(sampler, store, centre))
        return;
    WG_EACH_VERTEX (v, store) {
        wg_sampled_position(sampler, v, centre);
        put_on(&b, centre, wg_integer(1));
    }
    read_off(&b, 1, centre);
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
    SAMPLER sampler;
    wg_sampler_init(&sampler);
    wg_sampler_read(&sampler, store, GOOD_BITS);
    find_centre(&sampler, store, result);
    for (int k = 0; k < 3; k++) {
        if (sampler.fraction_bits)
            drop_noise(&result->at[k], sampler.fraction_bits);
        wg_number_fit_script(&result->at[k]);
    }
    return true;
}
