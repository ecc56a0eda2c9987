#include "euler/store/builder.h"

#include "euler/store/internal.h"

wg_builder *wg_builder_new(void) {
    wg_builder *builder = WG_NEW_ZEROED(wg_builder, 1);
    builder->pool = builder->surfaces.pool = wg_pool_new();
    builder->exact = wg_exact_new();
    return builder;
}

wg_builder *wg_builder_on(wg_pool *pool) {
    wg_builder *builder = wg_builder_new();
    wg_pool_hold(builder->pool, pool);
    builder->borrows = true;
    return builder;
}

void wg_builder_hold(wg_builder *builder, const wg_store *store) {
    for (size_t i = 0; i < store->internal->pools.count; i++)
        wg_pool_hold(builder->pool, store->internal->pools.at[i]);
}

void wg_builder_free(wg_builder *builder) {
    if (!builder)
        return;
    wg_exact_free(builder->exact);
    wg_surface_keeper_clear(&builder->surfaces);
    wg_pool_release(builder->pool);
    WG_FREE_EACH(builder->points.at, builder->directions.at, builder->circles.at, builder->in_source.at,
                 builder->corners.at, builder->early_edges.at, builder->cycles.at, builder->planes.at,
                 builder);
}

void wg_builder_reserve(wg_builder *builder, size_t points, size_t cycles, size_t corners) {
    WG_RESERVE(builder->points, points);
    WG_RESERVE(builder->in_source, points);
    WG_RESERVE(builder->cycles, cycles);
    WG_RESERVE(builder->corners, corners);
}

static wg_id add_point(wg_builder *builder, wg_point point) {
    WG_PUSH(builder->in_source, (wg_id)builder->points.count);
    WG_PUSH(builder->points, point);
    return (wg_id)builder->in_source.count - 1;
}

wg_id wg_builder_point(wg_builder *builder, const wg_vector *position) {
    return add_point(builder, wg_point_from_vector(builder->pool, position));
}

wg_id wg_builder_doubles(wg_builder *builder, const double finite[3]) {
    return add_point(builder, wg_point_from_doubles(finite));
}

wg_id wg_builder_copy(wg_builder *builder, const wg_point *point) {
    wg_exact_forget(builder->exact);
    return add_point(builder,
                     builder->borrows ? *point : wg_point_plain(builder->exact, builder->pool, point));
}

wg_id wg_builder_vertex(wg_builder *builder, const wg_store *from, wg_id vertex) {
    return wg_builder_copy(builder, wg_point_of(from, vertex));
}

void wg_builder_directions(wg_builder *builder, const wg_vector *directions, size_t count) {
    for (size_t i = 0; i < count; i++)
        WG_PUSH(builder->directions, wg_point_long(builder->exact, builder->pool, &directions[i]));
}

wg_id wg_builder_circle(wg_builder *builder, wg_number radius, wg_number height) {
    size_t first = builder->in_source.count, count = builder->directions.count;
    WG_RESERVE(builder->in_source, first + count);
    for (size_t i = 0; i < count; i++)
        builder->in_source.at[first + i] = WG_ON_CIRCLE | (wg_id)(builder->circles.count * count + i);
    builder->in_source.count += count;
    WG_PUSH(builder->circles,
            wg_point_long(builder->exact, builder->pool, &(wg_vector){.x = radius, .z = height}));
    return (wg_id)first;
}

void wg_builder_edge(wg_builder *builder, wg_id a, wg_id b) {
    WG_PUSH(builder->early_edges, a);
    WG_PUSH(builder->early_edges, b);
}

static void add_cycle(wg_builder *builder, const wg_id *points, size_t count, wg_paint paint, bool ring) {
    WG_PUSH(builder->cycles, (wg_builder_cycle){(wg_id)builder->corners.count, (wg_id)count, paint, ring});
    WG_APPEND(builder->corners, points, count);
}

void wg_builder_face(wg_builder *builder, const wg_id *cycle, size_t count, wg_paint paint) {
    paint.surface = wg_keep_surface(&builder->surfaces, paint.surface);
    add_cycle(builder, cycle, count, paint, false);
}

void wg_builder_ring(wg_builder *builder, const wg_id *cycle, size_t count) {
    add_cycle(builder, cycle, count, (wg_paint){0}, true);
}

void wg_builder_plane(wg_builder *builder, const wg_plane *plane) {
    WG_PUSH(builder->planes, plane);
}
