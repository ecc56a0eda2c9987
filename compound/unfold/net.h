/*
 * Nets: the surface of a solid, laid flat in pieces and packed on pages, seen from outside.
 * Lengths are millimetres of paper, with y upwards.
 */
#ifndef WG_NET_H
#define WG_NET_H

#include "euler/base/array.h"
#include "euler/base/xy.h"
#include "euler/store/body.h"

/* Where a piece lies: it is turned counter-clockwise about its own origin, which then goes to `at`. */
typedef struct {
    size_t piece, page; /* from 0 */
    wg_xy at;           /* from the page's lower left corner */
    double degrees;
} wg_net_place;

typedef struct {
    enum { WG_LARGEST_FIRST, WG_IN_FACE_ORDER } method;
    bool no_tabs;
    wg_xy paper;  /* zero is A4 */
    double scale; /* millimetres to a unit. Zero is 1, or `fit` for a body that is less than 10 across */
    bool fit;     /* the largest round scale at which everything goes on one page */
    const wg_net_place *places; /* these override the packing */
    size_t place_count;
} wg_net_options;

/* Points first .. first + count - 1 of its piece. A face's rings follow it. */
typedef struct {
    enum { WG_NET_FACE, WG_NET_RING, WG_NET_TAB } kind;
    wg_id face; /* the slot of the face, or of the face that the tab hangs on */
    uint32_t colour;
    size_t first, count;
} wg_net_loop;

typedef enum { WG_NET_CUT, WG_NET_MOUNTAIN, WG_NET_VALLEY } wg_net_line_kind;

/* A side of a cut edge that has a tab is a fold. An edge between faces in one plane has no fold line. */
typedef struct {
    wg_net_line_kind kind;
    wg_id edge; /* its slot; WG_NONE round a tab */
    wg_xy from, to;
} wg_net_line;

/* The two sides of a cut edge bear the same number. */
typedef struct {
    uint32_t number;
    wg_xy centre;
    double size, degrees;
} wg_net_label;

/* In the piece's own frame, whose origin is the middle of its faces' bounds. */
typedef struct {
    wg_net_place place;
    WG_ARRAY(wg_xy) points;
    WG_ARRAY(wg_net_loop) loops;
    WG_ARRAY(wg_net_line) lines;
    WG_ARRAY(wg_net_label) labels;
} wg_net_piece;

typedef struct {
    wg_xy paper;
    double scale;
    size_t page_count;
    size_t cut_edges, bare_edges; /* the second are those that had no room for a tab */
    WG_ARRAY(wg_net_piece) pieces;
} wg_net;

/* No piece is packed nearer than these to the paper's sides, and to its foot, where a caption goes. */
enum { WG_NET_MARGIN = 5, WG_NET_FOOT = 11 };

void wg_net_clear(wg_net *net);
#define WG_NET __attribute__((cleanup(wg_net_clear))) wg_net

/* Unfolds the material. It warns of edges without a tab, and of places that overlap or leave the page. */
bool wg_unfold(wg_job *job, wg_body *solid, const wg_net_options *options, wg_net *result);

static inline wg_xy wg_net_on_page(const wg_net_place *place, wg_xy point) {
    return wg_xy_plus(place->at, wg_xy_turned(point, wg_xy_heading(place->degrees)));
}

/* "A4", "letter", "A3 landscape" and the like, in either letter case. */
bool wg_paper_size(wg_job *job, const char *name, wg_xy *result);

#endif
