#include "shell/io/wdb/records.h"

#include "euler/store/elements.h"
#include "euler/store/restore.h"
#include "euler/store/structure.h"
#include "shell/io/wdb/layout.h"
#include "shell/io/wdb/surfaces.h"

enum { MOST_SLOTS = 1 << 30 };

/* A link is written two up, so that a dead slot is 0, and no link 1. */
static void put_link(wg_buffer *out, wg_id link) {
    wg_put_count(out, (wg_id)(link + 2));
}

/* The file has its loops in order of number. */
static void put_loop_link(wg_buffer *out, const wg_store *s, wg_id loop) {
    put_link(out, wg_loop_number(s, loop) - 1);
}

static wg_id get_link(wg_field_reader *in) {
    return (wg_id)wg_get_count(in, UINT32_MAX) - 2;
}

static bool put_vertices(wg_job *job, wg_buffer *out, const wg_store *s) {
    WG_EXACT *exact = wg_exact_new();
    WG_VECTOR position = {0};
    for (wg_id v = 0; v < s->state.vertex_slots; v++) {
        if (v % 4096 == 4095 && !wg_proceed(job, "saving", (double)v / s->state.vertex_slots))
            return false;
        put_link(out, s->vertices[v].half);
        if (!wg_vertex_lives(s, v))
            continue;
        if (s->vertices[v].half == WG_NONE)
            put_loop_link(out, s, s->vertices[v].lone_loop);
        wg_point_value(exact, wg_point_of(s, v), &position);
        wg_put_vector(out, &position);
    }
    return true;
}

static void get_vertices(wg_field_reader *in, wg_store *s, wg_vector *positions) {
    for (wg_id v = 0; v < s->state.vertex_slots; v++) {
        if (v % 4096 == 4095)
            wg_expect_sound(in, wg_proceed(in->job, "loading", (double)v / s->state.vertex_slots), NULL);
        s->vertices[v].half = get_link(in);
        if (!wg_vertex_lives(s, v))
            continue;
        s->vertices[v].lone_loop = s->vertices[v].half == WG_NONE ? get_link(in) : WG_NONE;
        wg_get_vector(in, &positions[v]);
        s->state.vertex_count++;
    }
}

static void put_edges(wg_buffer *out, const wg_store *s) {
    for (wg_id e = 0; e < s->state.edge_slots; e++) {
        if (!wg_edge_lives(s, e)) {
            put_link(out, WG_DEAD);
            continue;
        }
        for (wg_id h = 2 * e; h < 2 * e + 2; h++) {
            put_loop_link(out, s, s->halves[h].loop);
            put_link(out, s->halves[h].origin);
            put_link(out, s->halves[h].next);
        }
    }
}

static void get_edges(wg_field_reader *in, wg_store *s) {
    for (wg_id e = 0; e < s->state.edge_slots; e++) {
        wg_half *halves = &s->halves[2 * e];
        halves[0].loop = halves[1].loop = get_link(in);
        if (!wg_edge_lives(s, e))
            continue;
        for (wg_id side = 0; side < 2; side++) {
            if (side)
                halves[side].loop = get_link(in);
            halves[side].origin = get_link(in);
            halves[side].next = get_link(in);
            if (wg_edge_of(halves[side].next) < s->state.edge_slots)
                s->halves[halves[side].next].prev = 2 * e + side;
        }
        wg_expect_sound(in, halves[0].origin != halves[1].origin, "an edge has one vertex at both ends");
        s->state.edge_count++;
    }
}

static void put_loops(wg_buffer *out, const wg_store *s) {
    for (uint32_t number = 1; number <= s->state.loop_slots; number++) {
        wg_id l = wg_loop_slot(s, number);
        put_link(out, s->loops[l].face);
        if (!wg_loop_lives(s, l))
            continue;
        put_loop_link(out, s, s->loops[l].next);
        put_link(out, s->loops[l].half);
        if (s->loops[l].half == WG_NONE)
            put_link(out, s->loops[l].lone_vertex);
    }
}

static void get_loops(wg_field_reader *in, wg_store *s) {
    for (wg_id l = 0; l < s->state.loop_slots; l++) {
        wg_loop *loop = &s->loops[l];
        loop->face = get_link(in);
        if (!wg_loop_lives(s, l))
            continue;
        loop->next = get_link(in);
        loop->half = get_link(in);
        loop->lone_vertex = loop->half == WG_NONE ? get_link(in) : WG_NONE;
        if (loop->next < s->state.loop_slots)
            s->loops[loop->next].prev = l;
        s->state.loop_count++;
    }
}

static void put_faces(wg_buffer *out, const wg_store *s, bool uncertain) {
    for (wg_id f = 0; f < s->state.face_slots; f++) {
        if (!wg_face_lives(s, f)) {
            put_link(out, WG_DEAD);
            continue;
        }
        put_loop_link(out, s, s->faces[f].outer);
        wg_put_count(out, s->faces[f].paint.colour);
        wg_put_count(out, s->faces[f].paint.group);
        if (uncertain)
            wg_put_uncertainty(out, s->faces[f].plane ? wg_plane_uncertainty(s->faces[f].plane) : 0);
    }
}

static void get_faces(wg_field_reader *in, wg_store *s, double *uncertainties) {
    for (wg_id f = 0; f < s->state.face_slots; f++) {
        s->faces[f].outer = get_link(in);
        if (!wg_face_lives(s, f))
            continue;
        s->faces[f].paint.colour = wg_get_count(in, UINT32_MAX);
        s->faces[f].paint.group = wg_get_count(in, UINT32_MAX);
        if (uncertainties)
            uncertainties[f] = wg_get_uncertainty(in);
        s->state.face_count++;
    }
}

bool wg_put_records(wg_job *job, wg_buffer *out, wg_body *body) {
    const wg_store *s = wg_body_numbered(job, body);
    if (!s)
        return false;
    /* A face that a set operation has cut is more certain than its corners would say. */
    bool uncertain = s->state.facts & WG_HAS_PLANES && wg_vertex_uncertainty(s) > 0,
         curved = wg_has_surfaces(s);
    wg_put_count(out, (s->state.facts & WG_UNBOUNDED ? WG_RECORDS_UNBOUNDED : 0) |
                          (uncertain ? WG_RECORDS_UNCERTAIN_FACES : 0) | (curved ? WG_RECORDS_SURFACES : 0));
    wg_put_count(out, s->state.vertex_slots);
    wg_put_count(out, s->state.edge_slots);
    wg_put_count(out, s->state.loop_slots);
    wg_put_count(out, s->state.face_slots);
    if (!put_vertices(job, out, s))
        return false;
    put_edges(out, s);
    put_loops(out, s);
    put_faces(out, s, uncertain);
    if (curved)
        wg_put_surfaces(out, s);
    return true;
}

static bool get_state(wg_field_reader *in, wg_store_state *state, uint64_t flags) {
    state->facts = flags & WG_RECORDS_UNBOUNDED ? WG_UNBOUNDED : 0;
    state->vertex_slots = wg_get_count(in, MOST_SLOTS);
    state->edge_slots = wg_get_count(in, MOST_SLOTS);
    state->loop_slots = wg_get_count(in, MOST_SLOTS);
    state->face_slots = wg_get_count(in, MOST_SLOTS);
    state->shell_count = WG_NONE;
    size_t elements = (size_t)state->vertex_slots + state->edge_slots + state->face_slots;
    return wg_expect_sound(in, elements + state->loop_slots <= (size_t)(in->end - in->at),
                           "it counts more than it holds") &&
           wg_expect_sound(in, wg_allow_elements(in->job, (double)elements), NULL);
}

wg_body *wg_get_records(wg_field_reader *in) {
    wg_store s = {0};
    uint64_t flags =
        wg_get_count(in, WG_RECORDS_UNBOUNDED | WG_RECORDS_UNCERTAIN_FACES | WG_RECORDS_SURFACES);
    if (!get_state(in, &s.state, flags))
        return NULL;
    s.vertices = WG_NEW_ZEROED(wg_vertex, s.state.vertex_slots);
    s.halves = WG_NEW_ZEROED(wg_half, 2 * (size_t)s.state.edge_slots);
    s.loops = WG_NEW_ZEROED(wg_loop, s.state.loop_slots);
    s.faces = WG_NEW_ZEROED(wg_face, s.state.face_slots);
    wg_vector *positions = WG_NEW_ZEROED(wg_vector, s.state.vertex_slots);
    WG_FREED double *uncertainties =
        flags & WG_RECORDS_UNCERTAIN_FACES ? WG_NEW_ZEROED(double, s.state.face_slots) : NULL;
    get_vertices(in, &s, positions);
    get_edges(in, &s);
    get_loops(in, &s);
    get_faces(in, &s, uncertainties);
    wg_surface *surfaces = flags & WG_RECORDS_SURFACES ? wg_get_surfaces(in, &s) : NULL;
    wg_body *body = NULL;
    if (!in->failed && wg_expect_passed(in, wg_check_structure(in->job, &s)))
        body = wg_body_from_records(&s, positions, uncertainties);
    wg_vectors_free(positions, s.state.vertex_slots);
    WG_FREE_EACH(s.vertices, s.halves, s.loops, s.faces, surfaces);
    return body;
}
