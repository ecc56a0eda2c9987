#include "shell/io/write/writers.h"

#include "euler/base/single.h"
#include "shell/io/bytes.h"

enum { TITLE_BYTES = 80, TRIANGLE_BYTES = 50 };
static const float SPECK = 1e-12F;

/* STL has no indices, so its readers cannot tell which triangles at such an edge belong together. */
static void warn_of_contact(const wg_writing *writing, const wg_part_mesh *part) {
    wg_id side = part->manifold.contact;
    if (side == WG_NONE)
        return;
    wg_xyz a = wg_soup_approx(part->soup, wg_side_from(part->soup, side));
    wg_xyz b = wg_soup_approx(part->soup, wg_side_to(part->soup, side));
    wg_warn(writing->job,
            "%s touches itself along the edge from (%g, %g, %g) to (%g, %g, %g); STL cannot express that "
            "contact, and slicers may call \"%s\" non-manifold; 3MF keeps the sides apart",
            part->name, a.x, a.y, a.z, b.x, b.y, b.z, writing->path);
}

/* Readers pair the triangles on an edge as they come, so at a contact each is followed by its true mate. With
 * no contact this is NULL. */
static wg_id *order_of_facets(const wg_part_mesh *part) {
    if (part->manifold.contact == WG_NONE)
        return NULL;
    size_t count = part->soup->facets.count, listed = 0;
    wg_id *order = WG_NEW(wg_id, count);
    WG_FREED wg_id *circles = wg_soup_edge_circles(part->soup);
    WG_FREED bool *taken = WG_NEW_ZEROED(bool, count);
    for (wg_id first = 0; first < count; first++) {
        if (taken[first])
            continue;
        taken[order[listed] = first] = true;
        for (size_t done = listed++; done < listed; done++) {
            for (wg_id side = 3 * order[done]; side < 3 * order[done] + 3; side++) {
                wg_id mate = part->manifold.mates[side] / 3;
                if (!taken[mate] && !wg_side_has_one_mate(circles, side))
                    taken[order[listed++] = mate] = true;
            }
        }
    }
    return order;
}

/*
 * What admesh, and the slicers that grew from it, take for the normal: they work it out at the first corner,
 * partly in floats, and give a speck none.
 */
static wg_xyz normal_as_checked(const wg_xyz corners[3], int first) {
    float arms[2][3];
    for (int i = 0; i < 2; i++)
        for (int k = 0; k < 3; k++)
            arms[i][k] = wg_to_single(corners[(first + 1 + i) % 3].at[k] - corners[first].at[k]);
    wg_xyz normal;
    for (int k = 0; k < 3; k++) {
        int u = (k + 1) % 3, v = (k + 2) % 3;
        normal.at[k] = wg_to_single(arms[0][u] * arms[1][v] - (double)arms[0][v] * arms[1][u]);
    }
    return wg_xyz_length(normal) < SPECK ? (wg_xyz){0} : wg_xyz_unit(normal);
}

/*
 * If a sliver is so thin that floats lose too many digits at each corner, its normal means nothing anyway,
 * and it gets the one that checkers expect. Returns the corner to start from.
 */
static int start_of_sliver(const wg_xyz corners[3], int widest, wg_xyz *normal) {
    static const double UNNOTICED = 5e-4;
    wg_xyz expected = *normal;
    int first = widest;
    double least = INFINITY;
    for (int turn = 0; turn < 3 && least > UNNOTICED; turn++) {
        wg_xyz checked = normal_as_checked(corners, (widest + turn) % 3);
        double error = wg_xyz_length(wg_xyz_minus(checked, *normal));
        if (error < least) {
            least = error;
            expected = checked;
            first = (widest + turn) % 3;
        }
    }
    if (least > UNNOTICED)
        *normal = expected;
    return first;
}

typedef struct {
    wg_xyz normal;
    wg_id corner[3];
} written_facet;

/* It starts at its widest corner, where floats lose fewest digits: under 3e-7 over the sine of the angle. */
static inline written_facet as_written(const wg_listing *listing, size_t item) {
    static const double WIDE_SINE = 2e-3;
    const wg_soup *soup = listing->part->soup;
    const wg_id *c = soup->facets.at[listing->order ? listing->order[item] : item].corner;
    const wg_xyz at[3] = {wg_soup_approx(soup, c[0]), wg_soup_approx(soup, c[1]), wg_soup_approx(soup, c[2])};
    wg_xyz ab = wg_xyz_minus(at[1], at[0]), ac = wg_xyz_minus(at[2], at[0]), bc = wg_xyz_minus(at[2], at[1]);
    const double across[3] = {wg_xyz_dot(bc, bc), wg_xyz_dot(ac, ac), wg_xyz_dot(ab, ab)};
    int first = wg_largest_axis(across);
    wg_xyz normal = wg_xyz_cross(ab, ac);
    double area = wg_xyz_length(normal);
    normal = wg_xyz_times(normal, area > 0 ? 1 / area : 0);
    static const int after[4] = {1, 2, 0, 1};
    if (area < 2 * SPECK ||
        area * area < WIDE_SINE * WIDE_SINE * across[after[first]] * across[after[first + 1]])
        first = start_of_sliver(at, first, &normal);
    return (written_facet){
        {{wg_to_single(normal.x) + 0.0, wg_to_single(normal.y) + 0.0, wg_to_single(normal.z) + 0.0}},
        {c[first], c[after[first]], c[after[first + 1]]}};
}

static inline void put_floats(char *bytes, const double values[3]) {
    wg_float_to_bytes(bytes, values[0]);
    wg_float_to_bytes(bytes + 4, values[1]);
    wg_float_to_bytes(bytes + 8, values[2]);
}

static void add_binary_facet(wg_buffer *bytes, const wg_listing *listing, size_t item) {
    written_facet facet = as_written(listing, item);
    char *record = wg_buffer_room(bytes, TRIANGLE_BYTES);
    put_floats(record, facet.normal.at);
    for (int k = 0; k < 3; k++)
        put_floats(record + 12 * (k + 1), listing->part->soup->points.at[facet.corner[k]].approx);
    wg_integer_to_bytes(record + TRIANGLE_BYTES - 2, 2, 0);
    wg_buffer_cut(bytes, bytes->length + TRIANGLE_BYTES);
}

bool wg_write_binary_stl(wg_writing *writing) {
    const wg_part_mesh *part = writing->parts.at;
    warn_of_contact(writing, part);
    char header[TITLE_BYTES + 4] = "binary STL from wedge";
    wg_integer_to_bytes(header + TITLE_BYTES, 4, part->soup->facets.count);
    fwrite(header, sizeof header, 1, writing->out);
    WG_FREED wg_id *order = order_of_facets(part);
    wg_put_listing(&(wg_listing){add_binary_facet, part->soup->facets.count, writing, part, .order = order});
    return true;
}

static void add_text_facet(wg_buffer *text, const wg_listing *listing, size_t item) {
    written_facet facet = as_written(listing, item);
    for (int k = 0; k < 3; k++) {
        wg_decimal spelled;
        wg_buffer_add_text(text, k ? " " : "  facet normal ");
        wg_buffer_add_text(text, wg_spell_decimal(facet.normal.at[k], WG_SHORTEST_FLOAT, spelled));
    }
    wg_buffer_add_text(text, "\n    outer loop\n");
    for (int k = 0; k < 3; k++)
        wg_add_spelled_point(text, "      vertex ", listing->part, facet.corner[k], "\n");
    wg_buffer_add_text(text, "    endloop\n  endfacet\n");
}

/* Some readers take a byte past ASCII near the start as the sign of a binary file. */
static char *ascii_name(const char *name) {
    char *word = wg_name_as_word(name, "");
    for (char *at = word; *at; at++)
        if (*at & 0x80)
            *at = '_';
    return word;
}

bool wg_write_ascii_stl(wg_writing *writing) {
    const wg_part_mesh *part = writing->parts.at;
    warn_of_contact(writing, part);
    WG_FREED wg_id *order = order_of_facets(part);
    WG_FREED char *name = ascii_name(part->name);
    fprintf(writing->out, "solid %s\n", name);
    wg_put_listing(&(wg_listing){add_text_facet, part->soup->facets.count, writing, part, .order = order});
    fprintf(writing->out, "endsolid %s\n", name);
    return true;
}
