/*
 * The one checked way to make a whole body at once, from points and face cycles.
 *
 * Vertices are numbered as the points were added, faces and loops as the cycles were, and edges as they
 * first appear, with that direction. Points that no cycle uses are left out. A point around which the
 * faces form several fans becomes one vertex for each; the extra ones come last.
 */
#ifndef WG_ASSEMBLE_H
#define WG_ASSEMBLE_H

#include "euler/store/body.h"
#include "euler/store/store.h"

typedef struct wg_builder wg_builder;

wg_builder *wg_builder_new(void);
/*
 * One for points and planes that already exist, in this pool or those that it holds. It keeps each point that
 * wg_builder_copy gives it as the construction that it is, and every face needs wg_builder_plane.
 */
wg_builder *wg_builder_on(wg_pool *pool);
/* Lets it use a store's points and planes too. */
void wg_builder_hold(wg_builder *builder, const wg_store *store);
void wg_builder_free(wg_builder *builder); /* to abandon it; NULL is allowed */

/* Optional: room for so many points, and for cycles with so many corners in all. */
void wg_builder_reserve(wg_builder *builder, size_t points, size_t cycles, size_t corners);

/* Each returns the point's index. Equal points are not merged. */
wg_id wg_builder_point(wg_builder *builder, const wg_vector *position);
wg_id wg_builder_doubles(wg_builder *builder, const double finite[3]);
wg_id wg_builder_copy(wg_builder *builder, const wg_point *point);
wg_id wg_builder_vertex(wg_builder *builder, const wg_store *from, wg_id vertex);

/*
 * Points of revolution, whose exact products are worked out only on demand. Set the directions once,
 * as (cos, sin) in x and y. Each circle then adds (radius * cos, radius * sin, height) for every
 * direction, and returns the index of the first.
 */
void wg_builder_directions(wg_builder *builder, const wg_vector *directions, size_t count);
wg_id wg_builder_circle(wg_builder *builder, wg_number radius, wg_number height);

/* Optional, before any face: gives the edge from a to b the next number. */
void wg_builder_edge(wg_builder *builder, wg_id a, wg_id b);
/* Counter-clockwise from outside. A ring runs clockwise, and belongs to the last face. A surface is copied.
 */
void wg_builder_face(wg_builder *builder, const wg_id *cycle, size_t count, wg_paint paint);
void wg_builder_ring(wg_builder *builder, const wg_id *cycle, size_t count);
/* The plane of the first face that has none yet. Its normal may point either way. NULL is for no area. */
void wg_builder_plane(wg_builder *builder, const wg_plane *plane);

/*
 * Frees the builder. Fails unless the cycles run as often from a to b as from b to a, for all a and b.
 * Where more than two share an edge, each is paired with an opposite one in order of appearance.
 *
 * `facts` are those that the caller vouches for, such as WG_SOUND | WG_CONVEX. Set operations trust them;
 * without them, an operand is verified and brought to minimal form first, which costs far more.
 */
wg_body *wg_assemble(wg_job *job, wg_builder *builder, uint32_t facts);

#endif
