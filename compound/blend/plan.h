/*
 * The plan of one FILLET or CHAMFER at one size. Private to this folder.
 *
 * A chain is a run of sharp edges whose inner vertices have no other sharp edge. The ball rolls along it from
 * station to station (track.c). Each gives a section: an arc from the contact on the left to that on the
 * right. Spans join the sections (spans.c). Where chains end, a corner gives each of these arms its last
 * section, and closes the hole between them (corners.c, patches.c). The fronts are ironed (ironing.c) and put
 * on the body (apply.c), and a corner that comes out flawed is made again (joints.c). Blends that dispute a
 * face take turns (turns.c).
 */
#ifndef WG_BLEND_PLAN_H
#define WG_BLEND_PLAN_H

#include "compound/blend/blend.h"
#include "compound/blend/skin.h"
#include "compound/operations/body_list.h"

/* The ball at rest against two sheets. A chamfer has the feet alone. */
typedef struct {
    wg_footing feet[2]; /* left and right, looking along */
    wg_xyz centre, along;
    wg_xyz axes[2]; /* of the long straight stretches that it comes from and goes to, or zero */
} wg_rest;

/* From the least worth keeping. */
typedef enum { WG_AT_VERTEX, WG_AT_STEP, WG_REGULAR } wg_station_kind;

typedef struct {
    wg_rest rest;
    double place; /* how far along the chain */
    wg_id vertex; /* the nearest, counted along the chain */
    wg_station_kind kind;
    wg_id missed; /* vertices beside it at which the ball found no place */
} wg_station;

typedef struct {
    wg_ids points; /* of the skin, from left to right */
    wg_id root;    /* the point of the edge that its backs reach */
    wg_xyz along;
} wg_section;

typedef struct {
    wg_id first, count; /* of its halves */
    bool closed;
    int fineness;  /* it has this many times the steps that SIDES asks for, to suit a corner */
    bool straight; /* it is one edge, between faces that are whole sheets */
    int convexity;
    wg_id network;      /* it is the same for chains that meet */
    size_t steps;       /* across each section */
    wg_section ends[2]; /* each as seen when leaving its corner */
    double length;
    WG_ARRAY(wg_station) track;
} wg_chain;

/* The ways to join convex and concave blends at a corner. The next is tried if one leaves a fold. */
typedef enum {
    WG_PLAIN_JOINT,  /* a roll if there can be one, or else a close patch */
    WG_FINE_ROLL,    /* in more steps, and flattened where the ball would cross its own way */
    WG_FLAT_ROLL,    /* flattened further */
    WG_FINEST_ROLL,  /* and in yet more steps */
    WG_CLOSE_PATCH,  /* each contact stops as soon as it meets the next */
    WG_SQUARE_PATCH, /* the arms are cut off square */
    WG_WIDE_PATCH,   /* and further back */
    WG_WIDEST_PATCH,
    WG_JOINT_COUNT
} wg_joint;

/* A vertex at which such blends meet, and no edge stays sharp. */
typedef struct {
    uint32_t group; /* of its joint's faces; 0 at any other vertex */
    double reach;   /* of the joint, from the vertex */
    wg_joint joint, next, best;
    double flaws, least; /* the cost of the bends there: with the joint, and with the best */
    bool settled;
} wg_junction;

/* A convex blend and a concave one that claim the same part of a sheet. */
typedef struct {
    wg_id chains[2], sheet;
    wg_xyz at;
} wg_dispute;

typedef struct {
    wg_job *job;
    wg_ground *ground;
    const wg_blend *blend;
    const bool *chosen; /* for each edge */
    wg_ids halves;
    WG_ARRAY(wg_chain) chains;
    wg_id *arms;            /* for each half that leaves a corner, 2 * chain + end; else WG_NONE */
    wg_junction *junctions; /* for each vertex */

    double size, tolerance;
    wg_skin skin;
    wg_ids patches;                   /* the first inner point of each free patch, and the end of those */
    uint32_t first_group, last_group; /* of the blends; they follow the body's own */
    wg_id culprit;                    /* the edge that does not take the size */
    WG_ARRAY(wg_dispute) disputes;
    bool tentative; /* only its soundness is wanted, so a last turn need not be carried out */
    int turn;       /* how many plans this one is a part of */
} wg_blend_plan;

/* In degrees. A blend that bends by much more at one of its edges has a flaw there. */
static inline double wg_bearable_bend(const wg_blend_plan *plan) {
    return plan->blend->round ? wg_least(122, wg_most(33, 600.0 / (double)plan->blend->sides)) : 122;
}
static inline wg_id wg_half_of_chain(const wg_blend_plan *plan, const wg_chain *chain, size_t i) {
    return plan->halves.at[chain->first + i % chain->count];
}
static inline wg_chain *wg_chain_of_arm(const wg_blend_plan *plan, wg_id half) {
    return &plan->chains.at[plan->arms[half] / 2];
}
static inline wg_section *wg_section_of_arm(const wg_blend_plan *plan, wg_id half) {
    return &wg_chain_of_arm(plan, half)->ends[plan->arms[half] % 2];
}

/* ---- plan.c ---- */
/* Surveys the ground if it has not been. False if the blends would be too large; it must still be cleared. */
bool wg_plan_begin(wg_blend_plan *plan, wg_job *job, wg_ground *ground, const wg_blend *blend, bool *chosen);
void wg_plan_clear(wg_blend_plan *plan);
#define WG_BLEND_PLAN __attribute__((cleanup(wg_plan_clear))) wg_blend_plan
/* False with a culprit if the size cannot be had at one go, and without one if it was stopped. */
bool wg_plan_at(wg_blend_plan *plan, wg_body *body, double size, const char *activity);
/* After a change of joints. */
void wg_prepare_chains(wg_blend_plan *plan);

/* ---- joints.c ---- */
/* As wg_plan_at, but a dispute within a corner is first put down to its joint. */
bool wg_plan_joints(wg_blend_plan *plan, wg_body *body, double size, const char *activity);
/* Carries out a sound plan. Fails with a culprit if nothing would be left. */
wg_body *wg_carry_out(wg_blend_plan *plan, wg_body *body, wg_number size);

/* ---- apply.c ---- */
wg_body *wg_apply_skin(wg_blend_plan *plan, wg_body *body, wg_number size);

/* ---- turns.c ---- For a plan that has disputes. Fails with a culprit if that does not help. */
wg_body *wg_blend_in_turns(wg_blend_plan *plan, wg_body *body, wg_number size);

/* ---- chains.c ---- */
/* The sharp halves that leave a vertex, counter-clockwise. */
void wg_find_spokes(const wg_ground *ground, wg_id vertex, wg_ids *spokes);
/* The end of a slight crease becomes smooth, if it fades under a steep edge's blend of this size. */
void wg_smooth_stubs(wg_ground *ground, double size);
/* Also chooses the rest of each chosen edge's chain. */
void wg_find_chains(wg_blend_plan *plan, bool *chosen);

/* ---- rolling.c ---- */
/* Moves the feet over their sheets to where the ball touches all three, or both in the plane given. */
bool wg_roll(const wg_blend_plan *plan, int convexity, wg_footing *feet, int count, wg_xyz point,
             wg_xyz normal, wg_xyz *centre);
/* The ball across the start of a half. False if it finds no place. */
bool wg_rest_across(const wg_blend_plan *plan, wg_id half, wg_rest *rest);
/* Where the planes through three points, with these normals, meet. False if they hardly do. */
bool wg_meet_planes(const wg_xyz points[3], const wg_xyz normals[3], wg_xyz *result);
/* Point i of the section, with the blend's normal there. */
wg_footing wg_arc_point(const wg_rest *rest, size_t i, size_t steps);
/* Adds the section's points to the skin. A contact that is not WG_NONE is already there. */
void wg_add_section(wg_blend_plan *plan, const wg_rest *rest, size_t steps, wg_id anchor, wg_id left,
                    wg_id right, wg_section *section);
/* A contact, or a point in space. */
wg_id wg_add_point(wg_blend_plan *plan, wg_footing foot, wg_id anchor);

/* ---- track.c ---- */
/* Fails, with a culprit, if the ball finds no place at all. */
bool wg_lay_track(wg_blend_plan *plan, wg_chain *chain);
/* The ball across the start of an arm. */
wg_rest wg_rest_of_arm(const wg_blend_plan *plan, wg_id half);
/* Point j of an arm's section, this far from its corner, which may be negative. */
wg_footing wg_point_along(const wg_blend_plan *plan, wg_id half, size_t j, double distance);

/* ---- ironing.c ---- False if it was stopped. */
bool wg_iron_fronts(wg_blend_plan *plan);

/* ---- strips.c ---- */
/* The fronts between two sections, whose contacts are joined by these rows. */
void wg_add_strip(wg_blend_plan *plan, wg_skin_face model, const wg_section *from, const wg_section *to,
                  const wg_ids *left, const wg_ids *right);

/* ---- loops.c ---- The last section of a closed chain is its first. */
void wg_untie_loops(wg_blend_plan *plan, const wg_section *sections, size_t count, bool closed);

/* ---- spans.c ---- */
void wg_count_steps(wg_blend_plan *plan, wg_chain *chain);
/* Fails, with a culprit, if the size is too large. */
bool wg_add_spans(wg_blend_plan *plan, wg_body *body, wg_id chain);

/* ---- corners.c ---- */
/* Makes the steps agree where a ball rolls from one chain to the next. True if it changed any. */
bool wg_match_steps(wg_blend_plan *plan, const wg_ids *spokes);
void wg_add_corner(wg_blend_plan *plan, const wg_ids *spokes);

/* ---- ends.c ---- */
/* Ends the arm at spoke i by itself. */
void wg_add_end(wg_blend_plan *plan, const wg_ids *spokes, size_t i, const wg_rest *rest);
/* For the arms at spokes i and i + 1 of three. False, with nothing added, if each had better end by itself.
 */
bool wg_add_mitre(wg_blend_plan *plan, const wg_ids *spokes, size_t i, const wg_rest *rests);
/* How far along each edge its contact on the face between them meets the other's; false if they hardly do. */
bool wg_contacts_meet(wg_xyz normal, const wg_xyz directions[2], const double setbacks[2],
                      double distances[2]);
/* How far the contact on a side lies from the line of the edge, which passes through the vertex. */
double wg_setback(const wg_rest *rest, int side, wg_xyz vertex);

/* ---- patches.c ---- */
/* Each fills a loop that runs counter-clockwise. The first follows a ball that touches the planes of the
 * feet. */
void wg_fill_with_ball(wg_blend_plan *plan, wg_skin_face model, const wg_ids *loop, const wg_footings *feet,
                       const wg_xyz *only_centre, wg_id vertex);
void wg_fill_smoothly(wg_blend_plan *plan, wg_skin_face model, const wg_ids *loop, wg_id vertex);

/* ---- true_surfaces.c: each gives an index into the skin's surfaces, or WG_NONE ---- */
wg_id wg_surface_of_span(wg_blend_plan *plan, wg_id half);
wg_id wg_surface_of_ball(wg_blend_plan *plan, int convexity, const wg_footing feet[3], wg_xyz centre);
wg_id wg_surface_round_blend(wg_blend_plan *plan, const wg_rest *odd, const wg_footing *floor, wg_xyz centre);

/* ---- overlaps.c ---- */
/* Fails, with a culprit and the disputes, if a cut and a fill claim the same part of a face. */
bool wg_check_overlaps(wg_blend_plan *plan);
/* Whether a blend leaves its sheets, or covers a sharp edge that is to stay. */
bool wg_skin_is_obstructed(const wg_blend_plan *plan);
/* Appends the halves on the back's sheet, of sharp edges that are to stay, which it covers. */
void wg_find_covered(const wg_blend_plan *plan, const wg_skin_face *back, wg_ids *halves);

/* ---- notches.c ---- Appends what is to be taken from the tool: that which lies under a step, or over a
 * hole. */
bool wg_find_notches(const wg_blend_plan *plan, const wg_skin_values *values, wg_body *body, int convexity,
                     wg_body_list *notches);

/* ---- walls.c ---- The notches in faces that are not one plane. */
bool wg_extend_walls(const wg_blend_plan *plan, int convexity, wg_body_list *notches);

/* ---- neighbours.c ---- */
/* Takes over the cutter, and gives it without what would cut a part that merely lies near. NULL gives NULL.
 */
wg_body *wg_spare_neighbours(const wg_blend_plan *plan, wg_body *body, wg_body *cutter);

/* ---- solid.c ---- */
typedef struct {
    wg_id element;  /* an edge; WG_NONE unless the failure was a size that cannot be had */
    double largest; /* 0 if none can */
} wg_blend_limit;

/* Edges that the user `named` are blended even if they were guessed to be smooth. */
wg_body *wg_blend_solid(wg_job *job, wg_body *solid, const wg_blend *blend, bool named,
                        wg_blend_limit *limit);

/* ---- lamina.c ---- The limit names a vertex. */
wg_body *wg_blend_lamina(wg_job *job, wg_body *lamina, const wg_blend *blend, wg_blend_limit *limit);

/* ---- blend.c ---- The model's anti-volume gives way to the material. */
wg_body *wg_with_anti_of(wg_job *job, wg_body *material, wg_body *model);

#endif
