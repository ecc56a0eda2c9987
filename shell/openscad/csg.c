/* Evaluates the tree. Set operations and transforms are only queued here; the engine plans them later. */
#include "shell/openscad/csg.h"

#include "compound/csg_tree/sets.h"
#include "compound/operations/body_list.h"
#include "compound/operations/lamina.h"
#include "compound/operations/parts.h"
#include "compound/shapes/hull.h"
#include "compound/shapes/smoothing.h"
#include "compound/transform/place.h"
#include "euler/store/store.h"
#include "shell/base/channels.h"
#include "shell/base/diagnostic.h"
#include "shell/io/artwork/import.h"
#include "shell/openscad/program.h"
#include "shell/openscad/shapes.h"
#include "shell/openscad/six_digits.h"
#include "shell/openscad/tree.h"

#include <math.h>

typedef wg_csg_shape shape;

/* What a node that is used twice came to. */
typedef struct {
    shape shape;
    uint32_t colour;
    bool known;
    wg_csg_placings placings;
} memory;

typedef struct {
    wg_job *job;
    const wg_csg_source *source;
    wg_csg_tree tree;
    memory *memories;
    wg_csg_arguments arguments; /* of the node that read them last */
    wg_csg_placings placings;
    size_t evaluated;
    bool filtering; /* only the material of the colour `wanted` is built */
    uint32_t wanted;
    WG_ARRAY(uint32_t) colours; /* that the filter has met */
    wg_failure *fault;          /* of the first node that was passed over */
} reader;

typedef enum { PRIMITIVE, LOAD, COMBINE, COLOUR, TRANSFORM, CONVERT, HULL, MINKOWSKI } role;

typedef struct {
    const char *name, *positional;
    role role;
    wg_set_operator joins; /* its children */
    wg_csg_primitive *make;
    wg_csg_operator *apply;
    wg_csg_loader *load;
    int takes; /* 2 or 3 dimensions; if 0, those of its first child */
} node_type;

static const node_type node_types[] = {
    {"multmatrix", "m", TRANSFORM, .apply = wg_csg_multmatrix},
    {"group", "", COMBINE, .joins = WG_UNION},
    {"union", "", COMBINE, .joins = WG_UNION},
    {"render", "", COMBINE, .joins = WG_UNION},
    {"difference", "", COMBINE, .joins = WG_SUBTRACT},
    {"intersection", "", COMBINE, .joins = WG_INTERSECT},
    {"color", "c", COLOUR, .joins = WG_UNION},
    {"resize", "newsize auto", TRANSFORM, .apply = wg_csg_resize},
    {"hull", "", HULL, .joins = WG_UNION},
    {"cube", "size center", PRIMITIVE, .make = wg_csg_cube},
    {"sphere", "r", PRIMITIVE, .make = wg_csg_sphere},
    {"cylinder", "h r1 r2 center", PRIMITIVE, .make = wg_csg_cylinder},
    {"polyhedron", "points faces", PRIMITIVE, .make = wg_csg_polyhedron},
    {"square", "size center", PRIMITIVE, .make = wg_csg_square},
    {"circle", "r", PRIMITIVE, .make = wg_csg_circle},
    {"polygon", "points paths", PRIMITIVE, .make = wg_csg_polygon},
    {"linear_extrude", "height", CONVERT, .apply = wg_csg_linear_extrude, .takes = 2},
    {"rotate_extrude", "angle", CONVERT, .apply = wg_csg_rotate_extrude, .takes = 2},
    {"offset", "r", CONVERT, .apply = wg_csg_offset, .takes = 2},
    {"fill", "", CONVERT, .apply = wg_csg_fill, .takes = 2},
    {"projection", "cut", CONVERT, .apply = wg_csg_projection, .takes = 3},
    {"minkowski", "", MINKOWSKI, .joins = WG_UNION},
    {"import", "file", LOAD, .load = wg_csg_import},
    {"surface", "file center", LOAD, .load = wg_csg_surface},
    {"text", "text size font", LOAD, .load = wg_csg_text_shape},
};

/* The file itself is a group with no name. */
static const node_type *type_of(const wg_csg_node *node) {
    wg_csg_span name = node->name.length ? node->name : (wg_csg_span){"group", strlen("group")};
    for (size_t i = 0; i < WG_COUNT_OF(node_types); i++)
        if (wg_csg_span_is(name, node_types[i].name))
            return &node_types[i];
    return NULL;
}

static bool blame(const reader *r, const wg_csg_node *node) {
    return wg_scad_locate(r->source->program, node);
}

/* Turns the job's failure into a warning. */
static bool pass_over(reader *r, const wg_csg_node *node) {
    blame(r, node);
    wg_session *session = r->source->session;
    if (!r->fault)
        r->fault = wg_failure_save(session);
    wg_forget_failure(session);
    wg_span place = wg_scad_place_of(r->source->program, node);
    WG_FREED char *cause = wg_copy_text(r->job->message);
    wg_warn_span(session, place.source ? place : session->at, "", "%s; it is left out", cause);
    return true;
}

/* Ends a node, given what its builder returned. */
static bool conclude(reader *r, const wg_csg_node *node, bool built, shape *result) {
    bool faulty = result->faulty;
    result->faulty = false;
    return built ? !faulty || pass_over(r, node) : blame(r, node);
}

static bool read_arguments(reader *r, const wg_csg_node *node) {
    const node_type *type = type_of(node);
    if (!wg_scad_read_arguments(r->source->program, node, type->positional, &r->arguments))
        return false;
    if (type->apply != wg_csg_multmatrix || node->child_count != 1 || r->arguments.have_all_digits)
        return true;
    wg_csg_mark_offsets(&r->arguments, &r->memories[r->tree.children.at[node->first_child]].placings,
                        &r->placings);
    wg_csg_note_turn(&r->arguments, &r->memories[node - r->tree.nodes.at].placings);
    return true;
}

/* Either 2D shapes, or solids and points. */
typedef struct {
    WG_ARRAY(wg_lazy_region *) flats;
    wg_body_list bodies;
    wg_csg_points points; /* only of a hull */
} operands;

static void release_operands(operands *list) {
    for (size_t i = 0; i < list->flats.count; i++)
        wg_lazy_region_release(list->flats.at[i]);
    free(list->flats.at);
    wg_body_list_clear(&list->bodies);
    wg_vectors_free(list->points.at, list->points.count);
}

static bool evaluate(reader *r, wg_id id, uint32_t colour, shape *result);

static bool evaluate_unfiltered(reader *r, wg_id id, uint32_t colour, shape *result) {
    bool filtering = r->filtering;
    r->filtering = false;
    bool evaluated = evaluate(r, id, colour, result);
    r->filtering = filtering;
    return evaluated;
}

/* False, with a warning, for a child of the wrong dimension. */
static bool admit(reader *r, const wg_csg_node *parent, const operands *list, bool flat) {
    int takes = type_of(parent)->takes;
    if (takes ? flat == (takes == 2) : !(flat ? list->bodies.count + list->points.count : list->flats.count))
        return true;
    wg_fail(r->job, "a %s shape is mixed in where %s ones are needed", flat ? "2D" : "3D",
            flat ? "3D" : "2D");
    wg_hint(r->job, flat ? "extrude it, or take it out" : "take its projection(), or take it out");
    return !pass_over(r, parent);
}

/* Takes over the shape. False if it is nothing, or is left out. */
static bool add_operand(reader *r, const wg_csg_node *parent, operands *list, shape operand) {
    if ((!operand.flat && !operand.solid) || !admit(r, parent, list, operand.flat)) {
        wg_csg_shape_clear(&operand);
        return false;
    }
    if (operand.flat)
        WG_PUSH(list->flats, operand.flat);
    return operand.flat || wg_body_list_add(&list->bodies, operand.solid);
}

static bool combine_children(reader *r, const wg_csg_node *node, uint32_t colour, shape *result) {
    wg_set_operator op = type_of(node)->joins;
    __attribute__((cleanup(release_operands))) operands list = {0};
    bool vanishes = false;
    for (wg_id i = 0; i < node->child_count; i++) {
        shape child = {0};
        bool cuts = i > 0 && op != WG_UNION;
        if (!(cuts ? evaluate_unfiltered : evaluate)(r, r->tree.children.at[node->first_child + i], colour,
                                                     &child))
            return false;
        if (!add_operand(r, node, &list, child))
            vanishes |= op == WG_INTERSECT || (op == WG_SUBTRACT && i == 0);
    }
    if (vanishes || list.bodies.count + list.flats.count == 0)
        return true;
    if (list.flats.count)
        result->flat = list.flats.count == 1 ? wg_lazy_region_retain(list.flats.at[0])
                                             : wg_lazy_region_combine(op, list.flats.at, list.flats.count);
    else
        result->solid = list.bodies.count == 1
                            ? wg_body_retain(list.bodies.at[0])
                            : wg_combine_in_model(r->job, op, list.bodies.at, list.bodies.count);
    return result->flat || result->solid || blame(r, node);
}

/* Applies a node's operator to the shape, in place. */
static bool apply(reader *r, const wg_csg_node *node, shape *subject) {
    WG_CSG_SHAPE operand = *subject;
    *subject = (shape){0};
    if (!read_arguments(r, node))
        return false;
    return (!operand.solid && !operand.flat) ||
           conclude(r, node, type_of(node)->apply(r->job, &r->arguments, operand, subject), subject);
}

static bool add_vertices(wg_job *job, wg_body *body, wg_csg_points *points) {
    const wg_store *store = wg_body_store(job, body);
    if (!store || !wg_allow_elements(job, (double)points->count + store->state.vertex_count))
        return false;
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_VERTEX (v, store) {
        WG_PUSH(*points, (wg_vector){0});
        wg_point_value(exact, wg_point_of(store, v), &points->at[points->count - 1]);
    }
    return true;
}

static bool move_flats(reader *r, operands *list, size_t first) {
    size_t kept = first;
    for (size_t i = first; i < list->flats.count; i++) {
        WG_CSG_SHAPE part = {.flat = list->flats.at[i]};
        shape moved = {0};
        list->flats.at[i] = NULL;
        if (!wg_csg_multmatrix(r->job, &r->arguments, part, &moved))
            return false;
        if (moved.flat)
            list->flats.at[kept++] = moved.flat;
    }
    list->flats.count = kept;
    return true;
}

/* Moves the parts that were not there `before`. A solid that is flattened still has its vertices. */
static bool move_parts(reader *r, const wg_csg_node *node, operands *list, const operands *before) {
    WG_AFFINE map = {0};
    if (!read_arguments(r, node))
        return false;
    if (list->flats.count)
        return move_flats(r, list, before->flats.count) || blame(r, node);
    bool finite = wg_csg_matrix(&r->arguments, &map), flattens = wg_csg_flattens(&map);
    size_t kept = before->bodies.count, first_point = before->points.count;
    for (size_t i = kept; i < list->bodies.count; i++) {
        WG_CSG_SHAPE part = {.solid = list->bodies.at[i]};
        shape moved = {0};
        list->bodies.at[i] = NULL;
        if (flattens ? !add_vertices(r->job, part.solid, &list->points)
                     : !wg_csg_multmatrix(r->job, &r->arguments, part, &moved))
            return blame(r, node);
        if (moved.solid)
            list->bodies.at[kept++] = moved.solid;
    }
    list->bodies.count = kept;
    while (!finite && list->points.count > first_point)
        wg_vector_clear(&list->points.at[--list->points.count]);
    for (size_t i = first_point; i < list->points.count; i++)
        wg_affine_apply(&list->points.at[i], &map, &list->points.at[i]);
    return true;
}

/* A hull needs only vertices. So a union is never worked out, and a polyhedron need not be closed. */
static bool gather_parts(reader *r, const wg_csg_node *parent, operands *list) {
    bool going = true;
    for (wg_id i = 0; going && i < parent->child_count; i++) {
        wg_id id = r->tree.children.at[parent->first_child + i];
        const wg_csg_node *node = &r->tree.nodes.at[id];
        const node_type *type = type_of(node);
        operands before = *list;
        shape part = {0};
        if (type && type->apply == wg_csg_multmatrix)
            going = gather_parts(r, node, list) && move_parts(r, node, list, &before);
        else if (type && type->joins == WG_UNION && (type->role == COMBINE || type->role == COLOUR))
            going = gather_parts(r, node, list);
        else if (type && type->make == wg_csg_polyhedron)
            going = !admit(r, parent, list, false) ||
                    (read_arguments(r, node) &&
                     (wg_csg_add_corners(r->job, &r->arguments, &list->points) || pass_over(r, node)));
        else if ((going = evaluate(r, id, 0, &part)))
            add_operand(r, parent, list, part);
    }
    return going;
}

/* The hull of round shapes is round too. */
static bool make_flat_hull(wg_job *job, const operands *list, shape *result) {
    WG_FREED const wg_region **parts = WG_NEW(const wg_region *, list->flats.count);
    bool round = false;
    for (size_t i = 0; i < list->flats.count; i++) {
        if (!(parts[i] = wg_lazy_region_value(job, list->flats.at[i])))
            return false;
        round |= parts[i]->last_curve > 0;
    }
    WG_REGION hull = {0};
    if (!wg_region_hull(job, parts, list->flats.count, &hull))
        return false;
    if (round)
        wg_profile_find_curves(&hull, true);
    return (result->flat = wg_lazy_region_of(&hull));
}

static bool make_hull(reader *r, const wg_csg_node *node, shape *result) {
    __attribute__((cleanup(release_operands))) operands list = {0};
    if (!gather_parts(r, node, &list))
        return false;
    if (list.flats.count)
        return make_flat_hull(r->job, &list, result) || blame(r, node);
    if (list.bodies.count + list.points.count == 0)
        return true;
    result->solid =
        wg_hull_in_model(r->job, list.bodies.at, list.bodies.count, list.points.at, list.points.count);
    return result->solid || blame(r, node);
}

static bool make_sum(reader *r, const wg_csg_node *node, shape *result) {
    __attribute__((cleanup(release_operands))) operands list = {0};
    for (wg_id i = 0; i < node->child_count; i++) {
        shape child = {0};
        if (!evaluate(r, r->tree.children.at[node->first_child + i], 0, &child))
            return false;
        add_operand(r, node, &list, child);
    }
    /* OpenSCAD passes over a term that is nothing only among solids. */
    if (list.flats.count)
        return list.flats.count < node->child_count ||
               wg_csg_sum_flats(r->job, list.flats.at, list.flats.count, result) || blame(r, node);
    return wg_csg_sum_solids(r->job, list.bodies.at, list.bodies.count, result) || blame(r, node);
}

/* An extrusion may name a drawing, in place of its children. */
static bool convert(reader *r, const wg_csg_node *node, shape *result) {
    if (!read_arguments(r, node))
        return false;
    WG_FREED char *file = wg_csg_words(&r->arguments, "file");
    return (type_of(node)->takes == 2 && wg_is_artwork(file)
                ? conclude(r, node, wg_csg_import(r->job, r->source, &r->arguments, result), result)
                : combine_children(r, node, 0, result)) &&
           apply(r, node, result);
}

/* 0 if the node gives none; OpenSCAD writes -1 for a colour that is not set. */
static uint32_t colour_of(const wg_csg_arguments *arguments) {
    wg_vector parts = wg_csg_vector(arguments, "c", wg_integer(-1));
    double channels[3];
    wg_vector_to_doubles(&parts, channels);
    return channels[0] < 0 || channels[1] < 0 || channels[2] < 0 ? 0 : wg_colour_of(channels, 1);
}

/* The outermost colour wins, as in OpenSCAD. It is handed down, so that no set operation waits for it. */
static bool evaluate_afresh(reader *r, const wg_csg_node *node, uint32_t colour, shape *result) {
    const node_type *type = type_of(node);
    switch (type->role) {
    case PRIMITIVE:
        return read_arguments(r, node) &&
               conclude(r, node, type->make(r->job, &r->arguments, result), result);
    case LOAD:
        return read_arguments(r, node) &&
               conclude(r, node, type->load(r->job, r->source, &r->arguments, result), result);
    case COLOUR:
        return read_arguments(r, node) &&
               combine_children(r, node, colour ? colour : colour_of(&r->arguments), result);
    case TRANSFORM:
        return combine_children(r, node, colour, result) && apply(r, node, result);
    case CONVERT:
        return convert(r, node, result);
    case MINKOWSKI:
        return make_sum(r, node, result);
    case HULL:
        return make_hull(r, node, result);
    case COMBINE:
        break;
    }
    return combine_children(r, node, colour, result);
}

/* A builder's warnings point at its node. */
static bool evaluate_in_place(reader *r, const wg_csg_node *node, uint32_t colour, shape *result) {
    wg_span *at = &r->source->session->at, outer = *at, place = wg_scad_place_of(r->source->program, node);
    *at = place.source ? place : outer;
    bool built = evaluate_afresh(r, node, colour, result);
    *at = outer;
    return built;
}

static bool refuse(const reader *r, const wg_csg_node *node) {
    wg_fail(r->job, "this node is not supported");
    wg_hint(r->job,
            "have OpenSCAD export that part as a mesh, and import() it; docs/openscad.md lists the nodes");
    return blame(r, node);
}

static bool paint(const reader *r, uint32_t colour, shape *result) {
    if (!colour || !result->solid)
        return true;
    WG_BODY *plain = result->solid;
    return (result->solid = wg_body_coloured(r->job, plain, colour));
}

static bool passes_filter(reader *r, uint32_t colour) {
    size_t known = 0;
    while (known < r->colours.count && r->colours.at[known] != colour)
        known++;
    if (known == r->colours.count)
        WG_PUSH(r->colours, colour);
    return colour == r->wanted;
}

/* Leaves nothing in *result if it fails. */
static bool evaluate(reader *r, wg_id id, uint32_t colour, shape *result) {
    const wg_csg_node *node = &r->tree.nodes.at[id];
    const node_type *type = type_of(node);
    if (!type)
        return refuse(r, node);
    bool hands_down = type->role == COMBINE || type->role == COLOUR || type->role == TRANSFORM;
    if (r->filtering && !hands_down)
        return !passes_filter(r, colour) || evaluate_unfiltered(r, id, colour, result);
    uint32_t inner_colour = hands_down ? colour : 0;
    memory *m = &r->memories[id];
    if (!r->filtering && m->known && m->colour == inner_colour) {
        *result = wg_csg_shape_retain(m->shape);
        return hands_down || paint(r, colour, result);
    }
    double progress = fmin((double)r->evaluated / (double)r->tree.nodes.count, 1);
    if ((r->evaluated++ % 256 == 0 && !wg_proceed(r->job, "reading the model", progress)) ||
        !evaluate_in_place(r, node, inner_colour, result)) {
        wg_csg_shape_clear(result);
        return false;
    }
    if (node->uses > 1 && !r->filtering) {
        wg_csg_shape_clear(&m->shape);
        *m = (memory){wg_csg_shape_retain(*result), inner_colour, true, m->placings};
    }
    return hands_down || paint(r, colour, result);
}

static wg_body *solid_of(reader *r, wg_id id) {
    WG_CSG_SHAPE model = {0};
    if (!evaluate(r, id, 0, &model))
        return NULL;
    if (model.flat && !r->filtering) {
        const wg_region *region = wg_lazy_region_value(r->job, model.flat);
        return region ? wg_region_lamina(r->job, region, NULL) : NULL;
    }
    if (model.flat) {
        wg_fail(r->job, "%s: the model is 2D, and only a solid has PARTS", r->source->name);
        wg_hint(r->job, "put it inside linear_extrude() or rotate_extrude()");
        return NULL;
    }
    /* Even a lone primitive gets the minimal form and the numbers of a set operation's result. */
    return model.solid ? wg_combine(r->job, WG_UNION, &model.solid, 1) : wg_body_empty();
}

/* A later colour takes what two share, as in a slicer, unless that leaves nothing of the earlier one. */
static bool share_out(wg_job *job, wg_body **earlier, wg_body **later) {
    WG_BODY *rest = wg_combine_two(job, WG_SUBTRACT, *earlier, *later);
    bool hidden = false;
    if (!rest || !wg_body_is_empty(job, rest, &hidden))
        return false;
    wg_body **loser = hidden ? later : earlier;
    WG_BODY *old = *loser;
    return (*loser = hidden ? wg_combine_two(job, WG_SUBTRACT, old, *earlier) : wg_body_retain(rest));
}

/* The first pass builds what has no colour, and meets the colours. */
static bool add_parts(reader *r, wg_body_list *parts) {
    r->filtering = true;
    WG_PUSH(r->colours, 0);
    bool going = true;
    for (size_t i = 0; going && i < r->colours.count; i++) {
        r->wanted = r->colours.at[i];
        going = wg_body_list_add(parts, solid_of(r, r->tree.root));
        for (size_t k = 0; going && k < i; k++)
            going = share_out(r->job, &parts->at[k], &parts->at[i]);
    }
    for (size_t i = 0; going && parts->count > 1 && i < parts->count; i++) {
        WG_BODY *cut = parts->at[i];
        going = (parts->at[i] = wg_body_coloured(r->job, cut, r->colours.at[i]));
    }
    if (!going || parts->count > 1)
        return going;
    wg_body_release(parts->at[--parts->count]);
    const wg_csg_node *root = &r->tree.nodes.at[r->tree.root];
    for (wg_id i = 0; going && i < root->child_count; i++)
        going = wg_body_list_add(parts, solid_of(r, r->tree.children.at[root->first_child + i]));
    return going;
}

/* If what was passed over was all there is, that is an error after all. */
static bool check_something_is_left(const reader *r, const wg_body_list *bodies) {
    bool empty = r->fault;
    for (size_t i = 0; empty && i < bodies->count; i++)
        if (!wg_body_is_empty(r->job, bodies->at[i], &empty))
            return false;
    return !empty || wg_failure_restore(r->source->session, r->fault);
}

static bool read_model(wg_job *job, const wg_csg_source *source, bool in_parts, wg_body_list *bodies) {
    reader r = {.job = job, .source = source, .tree = *wg_scad_tree_of(source->program)};
    r.memories = WG_NEW_ZEROED(memory, r.tree.nodes.count);
    bool read = in_parts ? add_parts(&r, bodies) : wg_body_list_add(bodies, solid_of(&r, r.tree.root));
    read = read && check_something_is_left(&r, bodies);
    for (size_t i = 0; i < r.tree.nodes.count; i++)
        wg_csg_shape_clear(&r.memories[i].shape);
    WG_FREE_EACH(r.memories, r.colours.at);
    wg_failure_free(r.fault);
    wg_csg_arguments_clear(&r.arguments);
    return read;
}

wg_body *wg_csg_read(wg_job *job, const wg_csg_source *source) {
    WG_BODY_LIST whole = {0};
    return read_model(job, source, false, &whole) ? wg_body_retain(whole.at[0]) : NULL;
}

bool wg_csg_read_parts(wg_job *job, const wg_csg_source *source, wg_body_list *parts) {
    return read_model(job, source, true, parts);
}
