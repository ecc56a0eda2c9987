/*
 * Most soups are solids as they stand, and to prove that takes far less time and memory than a self-union.
 * The proof is that each edge has two opposed facets, that no two facets meet but in what they share, and
 * that each shell parts winding 1 from winding 0. Where it fails, it tells the set engine which few pairs to
 * test.
 */
#include "compound/mesh/repair/solid.h"

#include "compound/csg_tree/sets.h"
#include "compound/mesh/repair/clearance.h"
#include "compound/mesh/repair/faces.h"
#include "compound/mesh/repair/nesting.h"
#include "euler/base/sort.h"
#include "euler/base/trim.h"
#include "euler/base/union_find.h"

/* With more than these, it is no help to list them. */
enum { MOST_SUSPECTS_PER_FACET = 8 };
enum { ENOUGH_FOR_THREADS = 1 << 13 };

/* Pairs of facets that may meet otherwise than the faces of a minimal solid do. */
typedef struct {
    const wg_soup *soup;
    wg_face_pairs pairs;
} suspects;

static bool suspect(void *context, wg_id a, wg_id b) {
    suspects *s = context;
    WG_PUSH(s->pairs, (wg_face_pair){{a < b ? a : b, a < b ? b : a}});
    return s->pairs.count < MOST_SUSPECTS_PER_FACET * s->soup->facets.count;
}

static bool has_opposite_mate(const wg_soup *soup, const wg_id *circles, wg_id side) {
    return wg_side_has_one_mate(circles, side) && wg_side_from(soup, circles[side]) == wg_side_to(soup, side);
}

/* These three are false if the list is not complete. */
static bool suspect_contacts(suspects *s, const wg_id *circles) {
    const wg_soup *soup = s->soup;
    for (wg_id side = 0; side < wg_side_count(soup); side++) {
        if (has_opposite_mate(soup, circles, side))
            continue;
        if (circles[side] == side)
            return false;
        for (wg_id other = circles[side]; other > side; other = circles[other])
            if (!suspect(s, side / 3, other / 3))
                return false;
    }
    return true;
}

static bool suspect_crowded(wg_job *job, suspects *s, const wg_id *circles) {
    wg_margin margin = wg_soup_error(s->soup);
    return isfinite(margin.absolute.x) &&
           wg_visit_crowded_pairs(job, s->soup, margin, s->pairs.count == 0 ? circles : NULL, suspect, s);
}

static bool suspect_level_neighbours(suspects *s, const wg_id *circles) {
    for (wg_id side = 0; side < wg_side_count(s->soup); side++)
        if (side < circles[side] && wg_sides_are_level(s->soup, s->soup->exact, side, circles[side]) &&
            !suspect(s, side / 3, circles[side] / 3))
            return false;
    return true;
}

static inline bool pair_before(const void *unused, const wg_face_pair *a, const wg_face_pair *b) {
    (void)unused;
    return a->faces[0] != b->faces[0] ? a->faces[0] < b->faces[0] : a->faces[1] < b->faces[1];
}

WG_DEFINE_SORT(sort_pairs, wg_face_pair, const void *, pair_before)

static void drop_repeats(wg_face_pairs *pairs) {
    sort_pairs(pairs->at, pairs->count, NULL);
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (kept == 0 || pair_before(NULL, &pairs->at[kept - 1], &pairs->at[i]))
            pairs->at[kept++] = pairs->at[i];
    pairs->count = kept;
}

static wg_nesting *nesting_of(const wg_soup *soup, const wg_id *mates) {
    WG_FREED wg_id *shell_of = wg_union_find_new(soup->facets.count);
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        if (mates[side] < side)
            wg_union_find_join(shell_of, side / 3, mates[side] / 3);
    /* A facet's parent comes before it, and so has its shell's number by then. */
    size_t count = 0;
    for (wg_id f = 0; f < soup->facets.count; f++)
        shell_of[f] = shell_of[f] == f ? count++ : shell_of[shell_of[f]];
    return wg_nesting_new(soup, shell_of, count);
}

static bool is_paired(const wg_soup *soup, const wg_id *circles) {
    bool paired = true;
#pragma omp parallel for reduction(& : paired) if (soup->facets.count > ENOUGH_FOR_THREADS)
    for (wg_id side = 0; side < wg_side_count(soup); side++)
        paired &= has_opposite_mate(soup, circles, side);
    return paired;
}

static wg_builder *builder_with_points(const wg_soup *soup) {
    wg_builder *builder = wg_builder_new();
    wg_builder_reserve(builder, soup->points.count, soup->facets.count, wg_side_count(soup));
    for (size_t i = 0; i < soup->points.count; i++)
        wg_builder_copy(builder, &soup->points.at[i]);
    return builder;
}

/* `only` is NULL if any facets may meet. */
static wg_body *unite_facets(wg_job *job, wg_soup *soup, wg_face_pairs *only, bool *tangled) {
    wg_builder *builder = builder_with_points(soup);
    for (size_t f = 0; f < soup->facets.count; f++)
        wg_builder_face(builder, soup->facets.at[f].corner, 3, soup->facets.at[f].paint);
    wg_soup_free(soup);
    if (!wg_proceed(job, NULL, 0)) {
        wg_builder_free(builder);
        return NULL;
    }
    WG_BODY *surface = wg_assemble(job, builder, 0);
    if (!surface)
        return NULL;
    if (!only)
        return wg_self_union(job, surface, WG_FILL_POSITIVE, tangled);
    drop_repeats(only);
    return wg_self_union_among(job, surface, only, tangled);
}

static wg_body *take_as_solid(wg_job *job, wg_soup *soup, wg_id *mates) {
    wg_builder *builder = builder_with_points(soup);
    wg_soup_merge_faces(soup, mates, builder);
    size_t bytes = soup->points.count * sizeof(wg_point) + soup->facets.count * sizeof(wg_facet);
    free(mates);
    wg_soup_free(soup);
    wg_much_was_freed(bytes);
    WG_BODY *solid = wg_assemble(job, builder, WG_SOUND);
    /* A union of one numbers the elements as a self-union does. */
    return solid ? wg_combine(job, WG_UNION, &solid, 1) : NULL;
}

/* It frees the soup, the circles and the nesting, which is NULL unless the sides are known to be paired. */
static wg_body *unite(wg_job *job, wg_soup *soup, wg_id *circles, wg_nesting *nesting, bool *tangled) {
    suspects s = {.soup = soup};
    bool listed = (nesting || suspect_contacts(&s, circles)) && suspect_crowded(job, &s, circles),
         sound = listed && s.pairs.count == 0;
    if (sound && !nesting)
        nesting = nesting_of(soup, circles);
    sound = sound && wg_nesting_is_proper(nesting);
    wg_nesting_free(nesting);
    *tangled = false;
    if (sound)
        return take_as_solid(job, soup, circles);
    listed = listed && suspect_level_neighbours(&s, circles);
    free(circles);
    wg_body *solid = unite_facets(job, soup, listed ? &s.pairs : NULL, tangled);
    free(s.pairs.at);
    return solid;
}

wg_body *wg_soup_self_union(wg_job *job, wg_soup *soup, bool *tangled) {
    return unite(job, soup, wg_soup_edge_circles(soup), NULL, tangled);
}

bool wg_soup_unite_if_tidy(wg_job *job, wg_soup *soup, wg_body **result, bool *tangled) {
    wg_id *circles = wg_soup_edge_circles(soup);
    wg_nesting *nesting = is_paired(soup, circles) ? nesting_of(soup, circles) : NULL;
    if (nesting && wg_nesting_faces_outwards(nesting)) {
        *result = unite(job, soup, circles, nesting, tangled);
        return true;
    }
    wg_nesting_free(nesting);
    free(circles);
    return false;
}
