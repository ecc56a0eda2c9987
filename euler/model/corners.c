#include "euler/model/corners.h"

#include "euler/store/elements.h"

#include <stdarg.h>
#include <stdio.h>

enum { CHOICES_SHOWN = 8 };

typedef struct {
    wg_corner corner;
    wg_id face, loop;
} candidate;

typedef WG_ARRAY(candidate) candidates;

static void free_candidates(candidates *found) {
    free(found->at);
}
#define CANDIDATES __attribute__((cleanup(free_candidates))) candidates

__attribute__((format(printf, 2, 3))) static void extend_message(wg_job *job, const char *format, ...) {
    size_t used = strlen(job->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->message + used, sizeof job->message - used, format, arguments);
    va_end(arguments);
}

static bool names_edge(wg_edge_end end) {
    return end.corner.by == WG_CW || end.corner.by == WG_CCW;
}

static bool corner_by_edge(wg_job *job, const wg_store *store, wg_edge_end end, wg_corner *result) {
    wg_id vertex = end.vertex - 1;
    wg_id edge = end.corner.element - 1;
    if (!wg_require_element(job, store, WG_OF_VERTEX, vertex) ||
        !wg_require_element(job, store, WG_OF_EDGE, edge))
        return false;
    wg_id leaving = 2 * edge + (wg_origin(store, 2 * edge) != vertex);
    if (wg_origin(store, leaving) == vertex) {
        *result = (wg_corner){vertex, end.corner.by == WG_CW ? leaving : wg_next(store, wg_twin(leaving))};
        return true;
    }
    wg_fail(job, "E/%u does not meet V/%u: it runs from V/%u to V/%u", edge + 1, end.vertex,
            wg_origin(store, 2 * edge) + 1, wg_target(store, 2 * edge) + 1);
    int shown = 0;
    WG_EACH_HALF_AT (half, store, vertex) {
        if (!shown)
            extend_message(job, "; V/%u has", end.vertex);
        if (shown++ == CHOICES_SHOWN)
            break;
        extend_message(job, " E/%u", wg_edge_of(half) + 1);
    }
    return false;
}

static void consider(const wg_store *store, wg_corner corner, wg_edge_end end, candidates *found) {
    wg_id loop = wg_corner_loop(store, corner);
    wg_id face = store->loops[loop].face;
    if (end.corner.by != WG_IN_FACE || face == end.corner.element - 1)
        WG_PUSH(*found, (candidate){corner, face, loop});
}

/* The corners that fit the name; at least one. */
static bool gather(wg_job *job, const wg_store *store, wg_edge_end end, candidates *found) {
    wg_corner corner = {end.vertex - 1, WG_NONE};
    if (names_edge(end) ? !corner_by_edge(job, store, end, &corner)
                        : !wg_require_element(job, store, WG_OF_VERTEX, corner.vertex))
        return false;
    if (end.corner.by == WG_IN_FACE && !wg_require_element(job, store, WG_OF_FACE, end.corner.element - 1))
        return false;
    if (names_edge(end) || store->vertices[corner.vertex].half == WG_NONE) {
        consider(store, corner, end, found);
    } else {
        WG_EACH_HALF_AT (half, store, corner.vertex)
            consider(store, (wg_corner){corner.vertex, half}, end, found);
    }
    if (found->count)
        return true;
    wg_fail(job, "V/%u is not a vertex of F/%u", end.vertex, end.corner.element);
    return wg_hint(job, "LIST shows the vertices of each face");
}

static void spell_corner(wg_job *job, const candidate *choice) {
    if (choice->corner.half == WG_NONE)
        extend_message(job, "F/%u", choice->face + 1);
    else
        extend_message(job, "E/%u(CW)", wg_edge_of(choice->corner.half) + 1);
}

bool wg_find_corner(wg_job *job, const wg_store *store, wg_edge_end end, wg_corner *result) {
    if (names_edge(end))
        return corner_by_edge(job, store, end, result);
    CANDIDATES found = {0};
    if (!gather(job, store, end, &found))
        return false;
    if (found.count == 1) {
        *result = found.at[0].corner;
        return true;
    }
    wg_fail(job, "V/%u has %zu corners to choose from: ", end.vertex, found.count);
    for (size_t i = 0; i < found.count && i < CHOICES_SHOWN; i++) {
        extend_message(job, "%s", i ? ", " : "");
        spell_corner(job, &found.at[i]);
        extend_message(job, " in F/%u", found.at[i].face + 1);
    }
    extend_message(job, "%s", found.count > CHOICES_SHOWN ? ", ..." : "");
    return wg_hint(job, "add one of them; DISPLAY LABELS shows where they are");
}

static int by_face_and_loop(const void *left, const void *right) {
    const candidate *a = left;
    const candidate *b = right;
    if (a->face != b->face)
        return a->face < b->face ? -1 : 1;
    if (a->loop != b->loop)
        return a->loop < b->loop ? -1 : 1;
    return (a->corner.half > b->corner.half) - (a->corner.half < b->corner.half);
}

typedef struct {
    const candidate *fits[CHOICES_SHOWN + 1][2];
    size_t count;               /* it stops at one more than are shown */
    const candidate *misfit[2]; /* a pair in one face that suits the other operator */
} pairing;

static void pair_up(candidates found[2], bool in_one_loop, pairing *pairs) {
    for (int end = 0; end < 2; end++)
        qsort(found[end].at, found[end].count, sizeof(candidate), by_face_and_loop);
    const candidate *first_in_face = found[1].at;
    const candidate *stop = found[1].at + found[1].count;
    for (const candidate *a = found[0].at; a < found[0].at + found[0].count; a++) {
        while (first_in_face < stop && first_in_face->face < a->face)
            first_in_face++;
        for (const candidate *b = first_in_face; b < stop && b->face == a->face; b++) {
            const candidate **pair =
                (a->loop == b->loop) == in_one_loop ? pairs->fits[pairs->count++] : pairs->misfit;
            pair[0] = a;
            pair[1] = b;
            if (pairs->count > CHOICES_SHOWN)
                return;
        }
    }
}

static bool refuse_many_pairs(wg_job *job, const pairing *pairs, const wg_edge_end ends[2]) {
    wg_fail(job, "V/%u and V/%u can be joined in more than one way: ", ends[0].vertex, ends[1].vertex);
    for (size_t i = 0; i < pairs->count && i < CHOICES_SHOWN; i++) {
        extend_message(job, "%s", i ? ", " : "");
        for (int end = 0; end < 2; end++) {
            extend_message(job, "V/%u ", ends[end].vertex);
            spell_corner(job, pairs->fits[i][end]);
            extend_message(job, " ");
        }
        extend_message(job, "in F/%u", pairs->fits[i][0]->face + 1);
    }
    extend_message(job, "%s", pairs->count > CHOICES_SHOWN ? ", ..." : "");
    return wg_hint(job, "give the corners of one of them; DISPLAY LABELS shows where they are");
}

static bool choose_pair(wg_job *job, candidates found[2], const wg_edge_end ends[2], bool in_one_loop,
                        wg_corner result[2]) {
    pairing pairs = {0};
    pair_up(found, in_one_loop, &pairs);
    /* The operator itself says what is wrong with a misfit, or with one vertex at both ends. */
    const candidate *const *pair = pairs.count ? pairs.fits[0] : pairs.misfit;
    if (pairs.count > 1 && ends[0].vertex != ends[1].vertex)
        return refuse_many_pairs(job, &pairs, ends);
    if (!pair[0]) {
        bool named = ends[0].corner.by || ends[1].corner.by;
        wg_fail(job, "V/%u and V/%u share no %s%s", ends[0].vertex, ends[1].vertex,
                in_one_loop ? "loop" : "face whose loops they could join", named ? " at those corners" : "");
        return wg_hint(job, "LIST shows the loops of each face");
    }
    result[0] = pair[0]->corner;
    result[1] = pair[1]->corner;
    return true;
}

bool wg_find_corner_pair(wg_job *job, const wg_store *store, const wg_edge_end ends[2], bool in_one_loop,
                         wg_corner result[2]) {
    if (names_edge(ends[0]) && names_edge(ends[1]))
        return corner_by_edge(job, store, ends[0], &result[0]) &&
               corner_by_edge(job, store, ends[1], &result[1]);
    candidates found[2] = {{0}};
    bool ok = gather(job, store, ends[0], &found[0]) && gather(job, store, ends[1], &found[1]) &&
              choose_pair(job, found, ends, in_one_loop, result);
    free_candidates(&found[0]);
    free_candidates(&found[1]);
    return ok;
}
