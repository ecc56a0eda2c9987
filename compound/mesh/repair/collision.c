/*
 * What two triangles share is convex. So if it is more than a common corner, a side of one, which does not
 * end at that corner, meets the other.
 */
#include "compound/mesh/repair/collision.h"

#include "euler/exact/predicates.h"

typedef struct {
    wg_exact *exact;
    const wg_point *at[3];
} triangle;

/* From corner `first` on. */
static triangle triangle_of(const wg_soup *soup, wg_exact *exact, const wg_id corners[3], int first) {
    const wg_point *points = soup->points.at;
    return (triangle){
        exact,
        {&points[corners[first]], &points[corners[(first + 1) % 3]], &points[corners[(first + 2) % 3]]}};
}

bool wg_corners_are_collinear(const wg_soup *soup, wg_exact *exact, const wg_id corners[3]) {
    triangle t = triangle_of(soup, exact, corners, 0);
    return wg_collinear(exact, t.at[0], t.at[1], t.at[2]);
}

static int side_of(const triangle *t, const wg_point *p) {
    return wg_orient3d(t->exact, t->at[0], t->at[1], t->at[2], p);
}

/* Finds an axis along which the triangle has area, and returns the way that it turns there. */
static int view_of(const triangle *t, int *axis) {
    int way = 0;
    for (*axis = 3; !way && *axis > 0;)
        way = wg_orient2d(t->exact, t->at[0], t->at[1], t->at[2], --*axis);
    return way;
}

/* In one plane, they are apart only if the line of some side parts them. */
static bool meets_in_plane(const triangle *t, const wg_point *p, const wg_point *q) {
    int axis, way = view_of(t, &axis), sides = 0;
    for (int k = 0; k < 3; k++) {
        const wg_point *from = t->at[k], *to = t->at[(k + 1) % 3];
        if (wg_orient2d(t->exact, from, to, p, axis) == -way &&
            wg_orient2d(t->exact, from, to, q, axis) == -way)
            return false;
        sides += wg_orient2d(t->exact, p, q, from, axis);
    }
    return abs(sides) < 3;
}

static bool meets_segment(const triangle *t, const wg_point *p, const wg_point *q) {
    int of_p = side_of(t, p), of_q = side_of(t, q);
    if (of_p == of_q)
        return of_p == 0 && meets_in_plane(t, p, q);
    bool left = false, right = false;
    for (int k = 0; k < 3 && !(left && right); k++) {
        int way = wg_orient3d(t->exact, p, q, t->at[k], t->at[(k + 1) % 3]);
        left |= way > 0;
        right |= way < 0;
    }
    return !(left && right);
}

/* Each starts at the corner that the other lacks. */
static bool is_folded(const triangle *s, const triangle *t) {
    if (s->at[1] == t->at[1])
        return true;
    int axis, way = side_of(s, t->at[0]) ? 0 : view_of(s, &axis);
    return way && wg_orient2d(s->exact, t->at[0], s->at[1], s->at[2], axis) == way;
}

bool wg_facets_collide(const wg_soup *soup, wg_exact *exact, const wg_id a[3], const wg_id b[3]) {
    int shared = 0, sum_in_a = 0, sum_in_b = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            if (a[i] == b[j]) {
                shared++;
                sum_in_a += i;
                sum_in_b += j;
            }
    if (shared == 3)
        return true;
    triangle s = triangle_of(soup, exact, a, shared == 2 ? 3 - sum_in_a : sum_in_a),
             t = triangle_of(soup, exact, b, shared == 2 ? 3 - sum_in_b : sum_in_b);
    if (shared == 2)
        return is_folded(&s, &t);
    for (int k = 1; k < (shared ? 2 : 4); k++)
        if (meets_segment(&s, t.at[k % 3], t.at[(k + 1) % 3]) ||
            meets_segment(&t, s.at[k % 3], s.at[(k + 1) % 3]))
            return true;
    return false;
}

/* Whether an edge has just two facets, and neither reaches to this side of the triangle's plane. */
static bool wedge_avoids(const wg_soup *soup, const triangle *t, wg_id from, wg_id to, const wg_ids *near,
                         int side) {
    int count = 0;
    for (size_t i = 0; i < near->count; i++) {
        const wg_id *c = soup->facets.at[near->at[i]].corner;
        if (wg_has_corner(c, from) && wg_has_corner(c, to) &&
            side_of(t, &soup->points.at[c[0] ^ c[1] ^ c[2] ^ from ^ to]) == side)
            return false;
        count += wg_has_corner(c, from) && wg_has_corner(c, to);
    }
    return count == 2;
}

/* For a facet in the triangle's plane: whether the line of one of the triangle's sides parts the two. */
static bool lies_beside(const wg_soup *soup, const wg_id corners[3], const triangle *t) {
    int axis, way = view_of(t, &axis);
    for (int i = 0; i < 3; i++) {
        int k = 0;
        while (k < 3 &&
               wg_orient2d(t->exact, t->at[i], t->at[(i + 1) % 3], &soup->points.at[corners[k]], axis) != way)
            k++;
        if (k == 3)
            return true;
    }
    return false;
}

static bool rests_on(const wg_soup *soup, const wg_id corners[3], const triangle *t, const wg_ids *near) {
    int sum = 0, off = 0, apex = 0;
    for (int k = 0; k < 3; k++) {
        int side = side_of(t, &soup->points.at[corners[k]]);
        sum += side;
        off += side != 0;
        apex = side ? k : apex;
    }
    if (off == 0)
        return lies_beside(soup, corners, t);
    return abs(sum) == 2 ||
           (off == 1 && wedge_avoids(soup, t, corners[(apex + 1) % 3], corners[(apex + 2) % 3], near, -sum));
}

/* Whether the sides that start the two cross in a plane that parts the rest. */
static bool sides_graze(const triangle *s, const triangle *t) {
    triangle plane = {s->exact, {s->at[0], s->at[1], t->at[0]}};
    return !side_of(&plane, t->at[1]) && side_of(&plane, s->at[2]) * side_of(&plane, t->at[2]) < 0;
}

bool wg_facets_only_touch(const wg_soup *soup, wg_exact *exact, const wg_id a[3], const wg_id b[3],
                          const wg_ids *near) {
    if (wg_shared_corners(a, b) > 1)
        return false;
    triangle s = triangle_of(soup, exact, a, 0), t = triangle_of(soup, exact, b, 0);
    bool touching = rests_on(soup, a, &t, near) || rests_on(soup, b, &s, near);
    for (int i = 0; i < 9 && !touching; i++) {
        s = triangle_of(soup, exact, a, i / 3);
        t = triangle_of(soup, exact, b, i % 3);
        touching = sides_graze(&s, &t);
    }
    return touching;
}
