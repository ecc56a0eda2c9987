/* import(), and the files that nodes name. */
#include "compound/transform/place.h"
#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/io/artwork/import.h"
#include "shell/openscad/shapes.h"

#include <errno.h>

char *wg_csg_find_file(wg_job *job, const wg_csg_source *source, const wg_csg_arguments *arguments,
                       wg_csg_shape *made) {
    WG_FREED char *given = wg_csg_words(arguments, "file");
    if (!*given) {
        wg_fail(job, "no file is named");
        wg_csg_pass_over(made);
        return NULL;
    }
    char *path = wg_path_beside(source->session, source->name, given);
    if (!path || wg_is_file(source->session, path))
        return path;
    wg_fail_on_file(job, "read", path, ENOENT);
    wg_csg_pass_over(made);
    free(path);
    return NULL;
}

static wg_number scale_of(const wg_csg_arguments *arguments) {
    wg_number scale = wg_csg_number(arguments, "scale", wg_integer(1));
    return wg_number_sign(scale) > 0 ? scale : wg_integer(1);
}

static size_t sides_of(const void *arguments, double radius) {
    WG_NUMBER exact = {0};
    wg_number_set_double(&exact, radius);
    wg_number_multiply(&exact, exact, scale_of(arguments));
    return (size_t)fmin(wg_csg_sides(arguments, exact), 1e15);
}

/* A DXF is moved by its `origin`, and then scaled. An SVG may be centred. */
static void place_drawing(const wg_csg_arguments *arguments, const wg_region *drawing, bool is_dxf,
                          wg_affine *map) {
    WG_VECTOR middle = {0};
    WG_VECTOR hi = {0};
    wg_number scale = is_dxf ? scale_of(arguments) : wg_integer(1);
    wg_affine_scaling(map, &(wg_vector){.at = {scale, scale, wg_integer(1)}});
    wg_vector origin = wg_csg_vector(arguments, "origin", wg_integer(0));
    if (is_dxf)
        wg_vector_set(&middle, &(wg_vector){.x = origin.x, .y = origin.y});
    if (wg_csg_flag(arguments, "center") && !is_dxf) {
        wg_region_bounds(drawing, &middle, &hi);
        wg_vector_add(&middle, &middle, &hi);
        for (int k = 0; k < 2; k++)
            wg_number_divide(&middle.at[k], middle.at[k], wg_integer(2));
    }
    wg_affine_pin(map, &middle, &(wg_vector){0});
}

static bool import_drawing(wg_session *session, const char *path, const wg_csg_arguments *arguments,
                           wg_csg_shape *made) {
    WG_FREED char *layer = wg_csg_words(arguments, "layer");
    bool is_dxf = wg_path_has_extension(path, ".dxf");
    wg_artwork_options options = {.layers = (const char *const *)&layer,
                                  .layer_count = *layer && is_dxf,
                                  .dpi = wg_number_to_double(wg_csg_number(arguments, "dpi", wg_integer(72))),
                                  .openscad_sides = sides_of,
                                  .context = arguments};
    WG_REGION drawing = {0};
    WG_AFFINE map = {0};
    if (!wg_import_region(session, path, &options, &drawing))
        return false;
    if (!drawing.loops.count)
        return true;
    place_drawing(arguments, &drawing, is_dxf, &map);
    WG_CSG_SHAPE unplaced = {.flat = wg_lazy_region_of(&drawing)};
    return (made->flat = wg_lazy_region_transform(&session->job, unplaced.flat, &map));
}

bool wg_csg_import(wg_job *job, const wg_csg_source *source, const wg_csg_arguments *arguments,
                   wg_csg_shape *made) {
    WG_FREED char *path = wg_csg_find_file(job, source, arguments, made);
    if (!path)
        return made->faulty;
    if (wg_is_artwork(path))
        return import_drawing(source->session, path, arguments, made);
    wg_body *mesh = source->import_mesh(job, path, source->context);
    return (made->solid = wg_body_placed(job, mesh, &(wg_vector){0}, wg_csg_flag(arguments, "center")));
}
