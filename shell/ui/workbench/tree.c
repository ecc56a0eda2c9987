/* The inspector's tree of groups, bodies and axes. */
#include "compound/groups/axis.h"
#include "compound/groups/group.h"
#include "shell/language/variables.h"
#include "shell/ui/workbench/routes.h"

typedef struct {
    wg_workbench *workbench;
    bool *grouped; /* by body number */
} walk;

static json_t *body_node(const walk *w, const wg_place *place) {
    json_t *name = wg_json_body_name(place->name, place->number);
    json_t *node = json_pack("{ss so sI}", "kind", "body", "name", name, "number", (json_int_t)place->number);
    const wg_summary *summary =
        wg_versions_summary(&w->workbench->session->job, w->workbench->versions, place);
    if (summary) {
        wg_counts c = summary->counts;
        json_object_set_new(node, "volume", wg_json_number(summary->volume));
        json_object_set_new(node, "counts",
                            json_pack("[IIIIII]", (json_int_t)c.vertices, (json_int_t)c.edges,
                                      (json_int_t)c.faces, (json_int_t)c.rings, (json_int_t)c.shells,
                                      (json_int_t)c.holes));
    }
    json_object_set_new(node, "bytes", json_integer((json_int_t)wg_body_bytes(place->body)));
    return node;
}

static json_t *axis_node(const char *name, const wg_joint *joint) {
    json_t *limits = joint->limited ? json_pack("[oo]", wg_json_number(wg_number_to_double(joint->lo)),
                                                wg_json_number(wg_number_to_double(joint->hi)))
                                    : json_null();
    return json_pack("{ss so sb so so}", "kind", "axis", "name", wg_json_text(name), "turns", !joint->slides,
                     "value", wg_json_number(wg_number_to_double(joint->value)), "limits", limits);
}

static void add_object(const walk *w, json_t *nodes, const char *name, wg_value value);

static json_t *group_node(const walk *w, const char *name, wg_value group) {
    json_t *members = json_array();
    wg_member member;
    for (size_t cursor = 0; wg_group_next(group, &cursor, &member);) {
        WG_FREED char *full_name = wg_format("%s.%s", name, member.name);
        add_object(w, members, full_name, member.value);
        if (member.value.kind == WG_VALUE_BODY && member.value.place->state == WG_PLACE_LIVE) {
            w->grouped[member.value.place->number] = true;
            json_array_append_new(members, body_node(w, member.value.place));
        }
    }
    return json_pack("{ss so so}", "kind", "group", "name", wg_json_text(name), "members", members);
}

/* An axis is listed once, under its own name, however many variables refer to it. */
static void add_object(const walk *w, json_t *nodes, const char *name, wg_value value) {
    if (wg_value_is(value, &wg_group_type))
        json_array_append_new(nodes, group_node(w, name, value));
    else if (wg_value_is(value, &wg_axis_type) && wg_axis_name(value) &&
             strcmp(wg_axis_name(value), name) == 0)
        json_array_append_new(nodes, axis_node(name, wg_axis_joint(value)));
}

static uint32_t highest_number(const wg_model *model) {
    uint32_t highest = 0;
    const wg_place *place;
    for (size_t i = 0; (place = wg_model_place_at(model, i)); i++)
        highest = place->number;
    return highest;
}

void wg_get_tree(wg_workbench *workbench, wg_exchange *exchange) {
    const wg_model *model = workbench->session->model;
    WG_FREED bool *grouped = WG_NEW_ZEROED(bool, (size_t)highest_number(model) + 1);
    const walk w = {workbench, grouped};
    json_t *members = json_array(), *names = json_array();
    wg_named_value global;
    for (size_t cursor = 0; wg_globals_next(workbench->session, &cursor, &global);) {
        add_object(&w, members, global.name, global.value);
        json_array_append_new(names, wg_json_text(global.name));
    }
    const wg_place *place, *current = wg_model_current(model);
    for (size_t i = 0; (place = wg_model_place_at(model, i)); i++)
        if (!grouped[place->number])
            json_array_append_new(members, body_node(&w, place));
    wg_journal_state journal = wg_model_journal_state(model);
    wg_reply_json(exchange, json_pack("{so so sI sI sI sI}", "members", members, "names", names, "current",
                                      (json_int_t)(current ? current->number : 0), "undo",
                                      (json_int_t)journal.undo_steps, "redo", (json_int_t)journal.redo_steps,
                                      "journal", (json_int_t)journal.bytes));
}
