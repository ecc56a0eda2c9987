#include "euler/exact/identity.h"

bool wg_rows_are_equal(const wg_row *a, const wg_row *b) {
    size_t limbs = 0;
    for (int k = 0; k < 4; k++) {
        if (a->sizes[k] != b->sizes[k])
            return false;
        limbs += (size_t)abs(a->sizes[k]);
    }
    return !memcmp(a->limbs, b->limbs, limbs * sizeof(mp_limb_t));
}

static bool frames_are_equal(const wg_frame *a, const wg_frame *b) {
    for (int k = 0; a != b && k < 4; k++)
        if (!a || !b || !wg_rows_are_equal(a->rows[k], b->rows[k]))
            return false;
    return true;
}

static bool is_one_of(uint32_t value, const uint32_t three[3]) {
    return value == three[0] || value == three[1] || value == three[2];
}

static bool has_a_repeat(const uint32_t three[3]) {
    return three[0] == three[1] || three[1] == three[2] || three[2] == three[0];
}

/* Two directions on two circles make a trapezium, since the chords are parallel. */
static bool follows_from_corners(const wg_point_source *source, const uint32_t corners[3], uint32_t index) {
    if (is_one_of(index, corners))
        return true;
    if (!(index & corners[0] & corners[1] & corners[2] & WG_ON_CIRCLE))
        return false;
    uint32_t circles[3], directions[3];
    for (int i = 0; i < 3; i++) {
        circles[i] = wg_circle_of(source, corners[i]);
        directions[i] = wg_direction_index_of(source, corners[i]);
    }
    if (!is_one_of(wg_circle_of(source, index), circles))
        return false;
    return (circles[0] == circles[1] && circles[1] == circles[2]) ||
           (has_a_repeat(circles) && has_a_repeat(directions) &&
            is_one_of(wg_direction_index_of(source, index), directions));
}

bool wg_shown_on_plane(const wg_plane *plane, const wg_point *p) {
    const wg_basis *basis = plane->basis;
    return p->kind == WG_POINT_GIVEN && basis && basis->source == p->given.source &&
           follows_from_corners(basis->source, plane->corners, (uint32_t)p->given.index) &&
           frames_are_equal(basis->frame, p->given.frame);
}
