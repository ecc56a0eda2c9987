#include "shell/io/write/part_mesh.h"

#include "compound/mesh/colours.h"
#include "compound/mesh/repair/solid.h"
#include "compound/mesh/round/risk.h"
#include "compound/mesh/round/round.h"
#include "euler/exact/predicates.h"

void wg_part_mesh_clear(wg_part_mesh *part) {
    wg_manifold_clear(&part->manifold);
    wg_soup_free(part->soup);
    wg_body_release(part->body);
    free(part->name);
    free(part->in_full);
}

void wg_spell_point(const wg_part_mesh *part, wg_id point, wg_spelled_point text) {
    wg_decimal_style style = part->in_full && part->in_full[point] ? WG_EVERY_DIGIT : part->style;
    for (int k = 0; k < 3; k++)
        wg_spell_decimal(part->soup->points.at[point].approx[k], style, text[k]);
}

/* The point that an exact reader would get from the short decimals. */
static wg_id add_as_spelled(wg_soup *spelled, const wg_part_mesh *part, wg_id point) {
    WG_VECTOR position = {0};
    wg_job scratch = {0};
    wg_spelled_point text;
    wg_spell_point(part, point, text);
    for (int k = 0; k < 3; k++)
        wg_number_parse(&scratch, &position.at[k], text[k], strlen(text[k]));
    return wg_soup_vector(spelled, &position);
}

/* Its points have the same indices. */
static wg_soup *as_spelled(const wg_part_mesh *part, bool *differs) {
    wg_soup *spelled = wg_soup_new();
    for (wg_id i = 0; i < part->soup->points.count; i++) {
        add_as_spelled(spelled, part, i);
        *differs =
            *differs || !wg_same_point(spelled->exact, &spelled->points.at[i], &part->soup->points.at[i]);
    }
    WG_APPEND(spelled->facets, part->soup->facets.at, part->soup->facets.count);
    return spelled;
}

static bool has_flat_facet(const wg_soup *soup) {
    const wg_point *points = soup->points.at;
    for (size_t f = 0; f < soup->facets.count; f++) {
        const wg_id *c = soup->facets.at[f].corner;
        if (wg_collinear(soup->exact, &points[c[0]], &points[c[1]], &points[c[2]]))
            return true;
    }
    return false;
}

static bool breaks_as_spelled(wg_job *job, const wg_part_mesh *part, bool *broken) {
    bool differs = false;
    wg_soup *spelled = as_spelled(part, &differs);
    *broken = differs && has_flat_facet(spelled);
    if (!differs || *broken) {
        wg_soup_free(spelled);
        return true;
    }
    WG_BODY *solid = wg_soup_self_union(job, spelled, broken);
    return solid;
}

static bool is_harmless_as_spelled(const wg_part_mesh *part, const wg_ids *at_risk) {
    WG_SOUP *spelled = wg_soup_new();
    WG_FREED wg_id *copy_of = wg_no_ids(part->soup->points.count);
    for (size_t i = 0; i < at_risk->count; i++) {
        const wg_id *c = part->soup->facets.at[at_risk->at[i]].corner;
        for (int k = 0; k < 3; k++)
            if (copy_of[c[k]] == WG_NONE)
                copy_of[c[k]] = add_as_spelled(spelled, part, c[k]);
        wg_soup_add(spelled, copy_of[c[0]], copy_of[c[1]], copy_of[c[2]], (wg_facet){0});
    }
    return wg_risk_came_to_nothing(spelled);
}

/* A short decimal is up to half a step from its binary value. Where that matters, all digits are written. */
static bool choose_digits(wg_job *job, wg_part_mesh *part, wg_margin margin) {
    WG_RISK risk = {0};
    bool broken = false;
    if (!wg_find_risk(job, part->soup, margin, &risk) ||
        (risk.facets.count > 0 && !is_harmless_as_spelled(part, &risk.facets) &&
         !breaks_as_spelled(job, part, &broken)))
        return false;
    part->in_full = broken ? WG_NEW_ZEROED(bool, part->soup->points.count) : NULL;
    for (size_t i = 0; broken && i < risk.facets.count; i++)
        for (int k = 0; k < 3; k++)
            part->in_full[part->soup->facets.at[risk.facets.at[i]].corner[k]] = true;
    return true;
}

bool wg_part_mesh_round(wg_job *job, wg_part_mesh *part, wg_grid_kind grid, bool as_text, bool indexed) {
    wg_rounded rounded;
    if (!(part->is_lamina ? wg_round_lamina : wg_round_to_triangles)(job, part->body, grid, &rounded))
        return false;
    part->soup = rounded.soup;
    part->style = grid == WG_GRID_FLOATS ? WG_SHORTEST_FLOAT : WG_SHORTEST_DOUBLE;
    if (part->soup->facets.count == 0) {
        if (part->may_vanish)
            return true;
        wg_fail(job, "nothing is left of %s at the file's precision, which is about %.1g there", part->name,
                ldexp(1, rounded.grid.coarsest));
        return wg_hint(job, "make it thicker, or move it nearer the origin");
    }
    part->manifold.contact = WG_NONE;
    if (indexed || (!rounded.no_contacts && wg_soup_is_nonmanifold(part->soup)))
        part->manifold = wg_soup_manifold(part->soup);
    for (size_t f = 0; f < part->soup->facets.count; f++) {
        uint32_t *colour = &part->soup->facets.at[f].paint.colour;
        *colour = *colour == WG_INNER_COLOUR ? part->colour : *colour;
        part->coloured |= *colour != 0;
    }
    return !as_text || rounded.clear || choose_digits(job, part, rounded.grid.margin);
}

void wg_add_spelled_point(wg_buffer *text, const char *before, const wg_part_mesh *part, wg_id point,
                          const char *after) {
    wg_spelled_point spelled;
    wg_spell_point(part, point, spelled);
    for (int k = 0; k < 3; k++) {
        wg_buffer_add_text(text, k ? " " : before);
        wg_buffer_add_text(text, spelled[k]);
    }
    wg_buffer_add_text(text, after);
}

void wg_add_vertex_numbers(wg_buffer *text, const char *before, const wg_part_mesh *part, size_t facet,
                           size_t first, const char *after) {
    char digits[3 * sizeof "18446744073709551615"], *end = digits + sizeof digits, *at = end;
    for (int k = 3; k-- > 0; *--at = ' ') {
        size_t number = first + part->manifold.vertices[3 * facet + k];
        do
            *--at = (char)('0' + number % 10);
        while (number /= 10);
    }
    wg_buffer_add_text(text, before);
    wg_buffer_add(text, at + 1, (size_t)(end - at - 1));
    wg_buffer_add_text(text, after);
}
