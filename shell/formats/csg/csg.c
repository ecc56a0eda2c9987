/* Evaluates the tree. Set operations and transforms are only queued here; the engine plans them later. */
#include "shell/formats/csg/csg.h"

#include "compound/operations/body_list.h"
#include "compound/sets/sets.h"
#include "compound/shapes/hull.h"
#include "compound/transform/place.h"
#include "shell/formats/channels.h"
#include "shell/formats/csg/shapes.h"
#include "shell/formats/csg/tree.h"

#include <math.h>

typedef struct {
    wg_body *body; /* NULL is nothing */
    bool flat;
} shape;

/* What a node that is used twice came to. */
typedef struct {
    shape shape;
    uint32_t colour;
    bool known;
} memory;

typedef struct {
    wg_job *job;
    const wg_csg_source *source;
    wg_csg_tree tree;
    memory *memories;
    wg_csg_arguments arguments; /* of the node that read them last */
    size_t evaluated;
} reader;

typedef enum { PRIMITIVE, IMPORT, COMBINE, COLOUR, TRANSFORM, EXTRUDE, HULL } role;

typedef struct {
    const char *name, *positional;
    role role;
    wg_set_operator joins; /* its children */
    wg_csg_primitive *make;
    wg_csg_operator *apply;
    bool flat;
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
    {"square", "size center", PRIMITIVE, .make = wg_csg_square, .flat = true},
    {"circle", "r", PRIMITIVE, .make = wg_csg_circle, .flat = true},
    {"polygon", "points paths", PRIMITIVE, .make = wg_csg_polygon, .flat = true},
    {"linear_extrude", "height", EXTRUDE, .apply = wg_csg_linear_extrude},
    {"rotate_extrude", "angle", EXTRUDE, .apply = wg_csg_rotate_extrude},
    {"import", "file", IMPORT, .flat = false},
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
    return wg_csg_locate(r->job, r->source, node->name.at, node->name);
}

static bool read_arguments(reader *r, const wg_csg_node *node) {
    wg_csg_scanner scanner = {r->job, r->source, node->arguments.at,
                              node->arguments.at + node->arguments.length};
    return wg_csg_read_arguments(&scanner, type_of(node)->positional, &r->arguments);
}

typedef struct {
    wg_body_list bodies;
    bool flat;
} operands;

static void release_operands(operands *list) {
    wg_body_list_clear(&list->bodies);
}

static bool evaluate(reader *r, wg_id id, uint32_t colour, shape *result);

/* Takes over the shape. */
static bool add_operand(const reader *r, const wg_csg_node *node, operands *list, shape operand) {
    WG_PUSH(list->bodies, operand.body);
    if (list->bodies.count == 1)
        list->flat = operand.flat;
    if (list->flat == operand.flat)
        return true;
    wg_fail(r->job, "2D and 3D shapes are mixed");
    wg_hint(r->job, "extrude the 2D shapes, or take them out");
    return blame(r, node);
}

static bool combine_children(reader *r, const wg_csg_node *node, uint32_t colour, shape *result) {
    wg_set_operator op = type_of(node)->joins;
    __attribute__((cleanup(release_operands))) operands list = {0};
    bool vanishes = false;
    for (wg_id i = 0; i < node->child_count; i++) {
        shape child = {0};
        if (!evaluate(r, r->tree.children.at[node->first_child + i], colour, &child))
            return false;
        if (!child.body)
            vanishes |= op == WG_INTERSECT || (op == WG_SUBTRACT && i == 0);
        else if (!add_operand(r, node, &list, child))
            return false;
    }
    if (vanishes || list.bodies.count == 0)
        return true;
    result->flat = list.flat;
    result->body = list.bodies.count == 1 ? wg_body_retain(list.bodies.at[0])
                                          : wg_combine(r->job, op, list.bodies.at, list.bodies.count);
    return result->body || blame(r, node);
}

/* Applies a node's operator to the shape, in place. */
static bool apply(reader *r, const wg_csg_node *node, wg_body **body, bool flat) {
    WG_BODY *operand = *body;
    *body = NULL;
    if (!read_arguments(r, node))
        return false;
    return !operand || type_of(node)->apply(r->job, &r->arguments, operand, flat, body) || blame(r, node);
}

/* A hull needs only the vertices of a union's parts, so the union is never worked out. */
static bool gather_parts(reader *r, const wg_csg_node *parent, operands *list) {
    for (wg_id i = 0; i < parent->child_count; i++) {
        wg_id id = r->tree.children.at[parent->first_child + i];
        const wg_csg_node *node = &r->tree.nodes.at[id];
        const node_type *type = type_of(node);
        bool moves = type && type->apply == wg_csg_multmatrix;
        bool unites = type && type->joins == WG_UNION && (type->role == COMBINE || type->role == COLOUR);
        size_t first = list->bodies.count, kept = first;
        if (!moves && !unites) {
            shape part = {0};
            if (!evaluate(r, id, 0, &part) || (part.body && !add_operand(r, parent, list, part)))
                return false;
            continue;
        }
        if (!gather_parts(r, node, list))
            return false;
        for (size_t j = first; moves && j < list->bodies.count; j++) {
            if (!apply(r, node, &list->bodies.at[j], list->flat))
                return false;
            kept += list->bodies.at[j] != NULL;
        }
        if (moves && kept == first)
            list->bodies.count = first;
    }
    return true;
}

static bool make_hull(reader *r, const wg_csg_node *node, shape *result) {
    __attribute__((cleanup(release_operands))) operands list = {0};
    if (!gather_parts(r, node, &list))
        return false;
    result->flat = list.flat;
    return list.bodies.count == 0 ||
           (result->body = wg_hull(r->job, list.bodies.at, list.bodies.count, NULL, 0)) || blame(r, node);
}

static bool extrude(reader *r, const wg_csg_node *node, shape *result) {
    if (!combine_children(r, node, 0, result))
        return false;
    if (result->body && !result->flat) {
        wg_fail(r->job, "only 2D shapes can be extruded, and this one is 3D");
        return blame(r, node);
    }
    result->flat = false;
    return apply(r, node, &result->body, true);
}

static bool import_mesh(const reader *r, wg_body **made) {
    const wg_csg_value *file = wg_csg_get(&r->arguments, "file");
    if (file->kind != WG_CSG_TEXT)
        return wg_fail(r->job, "no file is named");
    if (!r->source->import_mesh)
        return wg_fail(r->job, "other files cannot be read from here");
    WG_FREED char *path = wg_csg_text(file);
    wg_body *mesh = r->source->import_mesh(r->job, path, r->source->context);
    return (*made = wg_body_placed(r->job, mesh, &(wg_vector){0}, wg_csg_flag(&r->arguments, "center")));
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
        result->flat = type->flat;
        return read_arguments(r, node) &&
               (type->make(r->job, &r->arguments, &result->body) || blame(r, node));
    case IMPORT:
        return read_arguments(r, node) && (import_mesh(r, &result->body) || blame(r, node));
    case COLOUR:
        return read_arguments(r, node) &&
               combine_children(r, node, colour ? colour : colour_of(&r->arguments), result);
    case TRANSFORM:
        return combine_children(r, node, colour, result) && apply(r, node, &result->body, result->flat);
    case EXTRUDE:
        return extrude(r, node, result);
    case HULL:
        return make_hull(r, node, result);
    case COMBINE:
        break;
    }
    return combine_children(r, node, colour, result);
}

static bool refuse(const reader *r, const wg_csg_node *node) {
    wg_fail(r->job, "this node is not supported");
    wg_hint(r->job,
            "have OpenSCAD export that part as a mesh, and import() it; docs/openscad.md lists the nodes");
    return blame(r, node);
}

static bool paint(const reader *r, uint32_t colour, shape *result) {
    if (!colour || !result->body || result->flat)
        return true;
    WG_BODY *plain = result->body;
    return (result->body = wg_body_coloured(r->job, plain, colour));
}

/* Leaves nothing in *result if it fails. */
static bool evaluate(reader *r, wg_id id, uint32_t colour, shape *result) {
    const wg_csg_node *node = &r->tree.nodes.at[id];
    const node_type *type = type_of(node);
    if (!type)
        return refuse(r, node);
    bool hands_down = type->role == COMBINE || type->role == COLOUR || type->role == TRANSFORM;
    uint32_t inner_colour = hands_down ? colour : 0;
    memory *m = &r->memories[id];
    if (m->known && m->colour == inner_colour) {
        *result = (shape){m->shape.body ? wg_body_retain(m->shape.body) : NULL, m->shape.flat};
        return hands_down || paint(r, colour, result);
    }
    double progress = fmin((double)r->evaluated / (double)r->tree.nodes.count, 1);
    if ((r->evaluated++ % 256 == 0 && !wg_proceed(r->job, "reading the model", progress)) ||
        !evaluate_afresh(r, node, inner_colour, result)) {
        wg_body_release(result->body);
        *result = (shape){0};
        return false;
    }
    if (node->uses > 1) {
        wg_body_release(m->shape.body);
        *m = (memory){{result->body ? wg_body_retain(result->body) : NULL, result->flat}, inner_colour, true};
    }
    return hands_down || paint(r, colour, result);
}

static wg_body *evaluate_root(reader *r) {
    r->memories = WG_NEW_ZEROED(memory, r->tree.nodes.count);
    shape model = {0};
    bool evaluated = evaluate(r, r->tree.root, 0, &model);
    WG_BODY *body = model.body;
    for (size_t i = 0; i < r->tree.nodes.count; i++)
        wg_body_release(r->memories[i].shape.body);
    free(r->memories);
    if (!evaluated)
        return NULL;
    if (body && model.flat) {
        wg_fail(r->job, "%s: the model is 2D, not a solid", r->source->name);
        wg_hint(r->job, "put it inside linear_extrude() or rotate_extrude()");
        return NULL;
    }
    /* Even a lone primitive gets the minimal form and the numbers of a set operation's result. */
    return body ? wg_combine(r->job, WG_UNION, &body, 1) : wg_body_empty();
}

wg_body *wg_csg_read(wg_job *job, const wg_csg_source *source) {
    reader r = {.job = job, .source = source};
    wg_body *body = wg_csg_parse(job, source, &r.tree) ? evaluate_root(&r) : NULL;
    wg_csg_arguments_clear(&r.arguments);
    wg_csg_tree_clear(&r.tree);
    return body;
}
