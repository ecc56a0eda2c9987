/* Whether parts fit the page, and which way round. */
#include "compound/unfold/unfolding.h"

#include "euler/base/xyz.h"

enum { FINE_STEPS = 720, QUARTER_TURN = WG_DIRECTIONS / 2 };

void wg_reach_include(const wg_unfolding *u, wg_reach *reach, wg_xy point) {
    for (int i = 0; i < WG_DIRECTIONS; i++) {
        double along = wg_xy_dot(point, u->directions[i]);
        reach->lo[i] = wg_least(reach->lo[i], along);
        reach->hi[i] = wg_most(reach->hi[i], along);
    }
}

wg_reach wg_reach_of(const wg_unfolding *u, const wg_part *part) {
    wg_reach reach;
    for (int i = 0; i < WG_DIRECTIONS; i++) {
        reach.lo[i] = INFINITY;
        reach.hi[i] = -INFINITY;
    }
    WG_EACH_HALF_IN (h, u, part)
        wg_reach_include(u, &reach, u->corners[h]);
    return reach;
}

int wg_best_direction(const wg_unfolding *u, const wg_reach *reach) {
    int best = -1;
    double least = INFINITY;
    for (int i = 0; i < WG_DIRECTIONS; i++) {
        int across = (i + QUARTER_TURN) % WG_DIRECTIONS;
        double width = reach->hi[i] - reach->lo[i], height = reach->hi[across] - reach->lo[across];
        /* A slant must save some paper to be worth its looks. */
        double cost = width * height * (i % QUARTER_TURN ? 1.15 : 1) * (width > height ? 1.001 : 1);
        if (width <= u->room.x && height <= u->room.y && cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* Turns the face the way that leaves it most room, and returns by how much it could then grow. */
static double turn_to_fit(wg_unfolding *u, wg_id face) {
    wg_xy best = {1, 0};
    double most = 0;
    for (int step = 0; step < FINE_STEPS; step++) {
        wg_xy heading = wg_xy_heading(180.0 * step / FINE_STEPS);
        wg_extent extent = WG_NO_EXTENT;
        WG_EACH_HALF_OF (h, u->store, u->store->faces[face].outer) {
            wg_xy p = wg_xy_turned_back(u->corners[h], heading);
            wg_extent_include(&extent, wg_xyz_of(p.x, p.y, 0));
        }
        double growth =
            wg_least(u->room.x / (extent.hi.x - extent.lo.x), u->room.y / (extent.hi.y - extent.lo.y));
        if (growth > most) {
            most = growth;
            best = heading;
        }
    }
    WG_EACH_HALF_IN (h, u, &u->parts[face])
        u->corners[h] = wg_xy_turned_back(u->corners[h], best);
    return most;
}

double wg_round_scale(double scale) {
    int power = (int)floor(log10(scale)) - 1;
    double ten_to_the = pow(10, abs(power));
    return power < 0 ? floor(scale * ten_to_the) / ten_to_the : floor(scale / ten_to_the) * ten_to_the;
}

static bool too_large(wg_job *job, wg_id face, double scale, double growth) {
    double enough = growth * scale > 0 ? wg_round_scale(growth * scale) : 0;
    wg_fail(job, "F/%u is too large for the paper at a scale of %.15g; it would fit at a scale of %.15g",
            face + 1, scale, enough);
    return wg_hint(job, "add SCALE(%.15g) or FIT, or choose a larger PAPER", enough);
}

bool wg_fit_faces(wg_unfolding *u, double scale) {
    wg_id worst = WG_NONE;
    double least = 1;
    WG_EACH_FACE (f, u->store) {
        wg_reach reach = wg_reach_of(u, &u->parts[f]);
        double growth = wg_best_direction(u, &reach) < 0 ? turn_to_fit(u, f) : 1;
        if (growth < least) {
            least = growth;
            worst = f;
        }
        if (!wg_proceed(u->job, NULL, 0))
            return false;
    }
    return worst == WG_NONE || too_large(u->job, worst, scale, least);
}
