#include "euler/exact/frame.h"

#include "euler/exact/gcd.h"

/* Most frames fit machine words, and a model may have one for each of thousands of small shapes. */
typedef int64_t short_frame[4][4];

static const wg_frame *keep_short_frame(wg_pool *pool, short_frame entries) {
    size_t limbs = 0;
    for (int i = 0; i < 16; i++)
        limbs += entries[i / 4][i % 4] != 0;
    wg_frame *frame = wg_pool_alloc(pool, sizeof(wg_frame) + 4 * sizeof(wg_row) + limbs * sizeof(mp_limb_t));
    wg_row *row = (wg_row *)(frame + 1);
    for (int k = 0; k < 4; k++) {
        mp_limb_t *limb = row->limbs; /* the map is not singular, so each row has one */
        for (int j = 0; j < 4; j++)
            if ((row->sizes[j] = (entries[k][j] > 0) - (entries[k][j] < 0)))
                *limb++ = entries[k][j] < 0 ? -(mp_limb_t)entries[k][j] : (mp_limb_t)entries[k][j];
        frame->rows[k] = row;
        row = (wg_row *)limb;
    }
    return frame;
}

static bool read_short_frame(const wg_frame *frame, short_frame entries) {
    for (int k = 0; k < 4; k++) {
        const mp_limb_t *limb = frame->rows[k]->limbs;
        for (int j = 0; j < 4; j++) {
            int32_t size = frame->rows[k]->sizes[j];
            if (size && (abs(size) > 1 || *limb > INT64_MAX))
                return false;
            entries[k][j] = size ? size * (int64_t)*limb++ : 0;
        }
    }
    return true;
}

static bool short_frame_of(const wg_affine *map, short_frame entries) {
    int64_t common = 1;
    for (int i = 0; i < 12; i++) {
        wg_number value = wg_literal_entry(map, i / 4, i % 4);
        int64_t below = value.denominator_less_one + 1;
        if (wg_number_is_big(value) ||
            (below > 1 && __builtin_mul_overflow(common / (int64_t)wg_gcd((uint64_t)common, (uint64_t)below),
                                                 below, &common)))
            return false;
    }
    for (int i = 0; i < 12; i++) {
        wg_number value = wg_literal_entry(map, i / 4, i % 4);
        if (__builtin_mul_overflow(value.numerator,
                                   value.denominator_less_one ? common / (value.denominator_less_one + 1)
                                                              : common,
                                   &entries[i / 4][i % 4]))
            return false;
    }
    memcpy(entries[3], (int64_t[]){0, 0, 0, common}, sizeof entries[3]);
    return true;
}

static bool compose_short_frames(const wg_frame *second, const wg_frame *first, short_frame product) {
    short_frame later, earlier;
    if (!read_short_frame(second, later) || !read_short_frame(first, earlier))
        return false;
    uint64_t common = 0;
    for (int n = 15; n >= 0; n--) {
        int64_t sum = 0, term;
        for (int i = 0; i < 4; i++)
            if (__builtin_mul_overflow(later[n / 4][i], earlier[i][n % 4], &term) ||
                __builtin_add_overflow(sum, term, &sum))
                return false;
        product[n / 4][n % 4] = sum;
        if (common != 1)
            common = wg_gcd(sum < 0 ? -(uint64_t)sum : (uint64_t)sum, common);
    }
    for (int n = 0; common > 1 && n < 16; n++)
        product[n / 4][n % 4] /= (int64_t)common;
    return true;
}

const wg_frame *wg_frame_of_map(wg_exact *exact, wg_pool *pool, const wg_affine *map) {
    short_frame entries;
    if (short_frame_of(map, entries))
        return keep_short_frame(pool, entries);
    wg_frame *frame = wg_pool_alloc(pool, sizeof(wg_frame));
    wg_homogeneous *row = &exact->made;
    mpz_ptr common = exact->spares[0];
    mpq_t entry;
    mpq_init(entry);
    mpz_set_ui(common, 1);
    for (int i = 0; i < 12; i++) {
        wg_number value = wg_literal_entry(map, i / 4, i % 4);
        if (value.denominator_less_one) {
            wg_number_get_mpq(entry, value);
            mpz_lcm(common, common, mpq_denref(entry));
        }
    }
    for (int k = 0; k < 4; k++) {
        for (int j = 0; j < 4; j++) {
            wg_number_get_mpq(entry, k < 3 ? wg_literal_entry(map, k, j) : wg_integer(j == 3));
            mpz_divexact(row->at[j], common, mpq_denref(entry));
            mpz_mul(row->at[j], row->at[j], mpq_numref(entry));
        }
        frame->rows[k] = wg_row_new(pool, row);
    }
    mpq_clear(entry);
    return frame;
}

const wg_frame *wg_frame_compose(wg_exact *exact, wg_pool *pool, const wg_frame *second,
                                 const wg_frame *first) {
    short_frame entries;
    if (compose_short_frames(second, first, entries))
        return keep_short_frame(pool, entries);
    wg_homogeneous product[4], earlier[4];
    mpz_ptr common = exact->spares[0];
    mpz_set_ui(common, 0);
    for (int k = 0; k < 4; k++)
        earlier[k] = wg_row_view(first->rows[k]);
    for (int k = 3; k >= 0; k--) {
        wg_homogeneous later = wg_row_view(second->rows[k]);
        wg_homogeneous_init(&product[k]);
        for (int j = 0; j < 4; j++) {
            for (int i = 0; i < 4; i++)
                mpz_addmul(product[k].at[j], later.at[i], earlier[i].at[j]);
            mpz_gcd(common, common, product[k].at[j]);
        }
    }
    wg_frame *frame = wg_pool_alloc(pool, sizeof(wg_frame));
    for (int k = 0; k < 4; k++) {
        for (int j = 0; j < 4; j++)
            mpz_divexact(product[k].at[j], product[k].at[j], common);
        frame->rows[k] = wg_row_new(pool, &product[k]);
        wg_homogeneous_clear(&product[k]);
    }
    return frame;
}
