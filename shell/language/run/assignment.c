#include "shell/language/run/assignment.h"

#include "compound/groups/group.h"
#include "shell/language/maths/arithmetic.h"
#include "shell/language/run/binary.h"
#include "shell/language/run/elements.h"
#include "shell/language/run/expect.h"
#include "shell/language/run/flow.h"
#include "shell/language/run/in_place.h"
#include "shell/language/run/unset_names.h"
#include "shell/language/sequences.h"

static bool is_own_sequence(const wg_language *language, const wg_symbol *symbol) {
    const wg_value *value = wg_symbol_value(language, symbol);
    return value && wg_is_sequence(*value) && symbol->scope == language->scopes.count;
}

static bool still_holds(const wg_language *language, const wg_symbol *symbol, wg_value sequence) {
    return is_own_sequence(language, symbol) &&
           wg_symbol_value(language, symbol)->references == sequence.references;
}

enum { MOST_ADDENDS = 16 };

/* `l = l + a + b` adds to a list or a text in place, so that a loop of them takes linear time. */
typedef struct {
    size_t count;
    const wg_node *sums[MOST_ADDENDS]; /* outermost first */
    wg_value addends[MOST_ADDENDS];
} extension;

static bool find_extension(const wg_symbol *symbol, const wg_node *node, extension *found) {
    found->count = 0;
    for (; node->kind == WG_NODE_ARITHMETIC && node->mark == '+' && found->count < MOST_ADDENDS;
         node = node->first) {
        found->addends[found->count] = (wg_value){0};
        found->sums[found->count++] = node;
    }
    return found->count && node->kind == WG_NODE_NAME && node->symbol == symbol;
}

static bool add_in_place(wg_language *language, wg_symbol *symbol, const extension *e) {
    for (size_t i = e->count; i-- > 0;) {
        if (!wg_allow_joining(language->session, *wg_symbol_value(language, symbol), e->addends[i]))
            return wg_blame_span(language->session, e->sums[i]->span);
        wg_symbol_append(language, symbol, e->addends[i]);
    }
    return true;
}

static bool extend_sequence(wg_language *language, wg_symbol *symbol, extension *e) {
    WG_VALUE total = wg_value_retain(*wg_symbol_value(language, symbol));
    bool alike = true;
    for (size_t i = e->count; i-- > 0;) {
        if (!wg_evaluate(language, e->sums[i]->second, &e->addends[i]))
            return false;
        alike &= e->addends[i].kind == total.kind;
    }
    if (alike && still_holds(language, symbol, total)) {
        wg_value_clear(&total);
        return add_in_place(language, symbol, e);
    }
    for (size_t i = e->count; i-- > 0;) {
        WG_VALUE left = wg_value_take(&total);
        if (!wg_apply_binary(language->session, '+', left, e->addends[i], &total))
            return wg_blame_span(language->session, e->sums[i]->span);
    }
    wg_symbol_assign(language, symbol, total);
    return true;
}

/* False if the assignment is of another kind. Its frame is large, and so kept out of every other one. */
static __attribute__((noinline)) bool try_to_extend(wg_language *language, const wg_node *assignment,
                                                    bool *done) {
    extension e;
    if (!find_extension(assignment->first->symbol, assignment->second, &e))
        return false;
    *done = extend_sequence(language, assignment->first->symbol, &e);
    for (size_t i = 0; i < e.count; i++)
        wg_value_release(e.addends[i]);
    return true;
}

static void answer(wg_language *language, const wg_symbol *symbol) {
    const wg_value *value = wg_symbol_value(language, symbol);
    if (value && value->kind == WG_VALUE_BODY)
        wg_answer_with_body(language->session, "made", value->place);
}

typedef WG_ARRAY(size_t) index_path;

/* Evaluates the indices of `l[i][j]`, outermost first, and gives `l` and the item that they reach. */
static bool follow(wg_language *language, const wg_node *target, wg_value *whole, index_path *path,
                   wg_value *reached) {
    if (target->kind == WG_NODE_NAME || target->kind == WG_NODE_MEMBER) {
        if (!wg_evaluate(language, target, whole))
            return false;
        *reached = wg_value_retain(*whole);
        return true;
    }
    if (target->kind != WG_NODE_INDEX)
        return wg_fail_span(language->session, target->span, "only a name or a list's item can be set");
    WG_VALUE list = {0};
    size_t index;
    if (!wg_stack_has_room(language, target) || !follow(language, target->first, whole, path, &list))
        return false;
    if (list.kind != WG_VALUE_LIST)
        return wg_fail_span(language->session, target->first->span,
                            "only a list's item can be set, but this is %s", wg_value_description(list));
    if (!wg_evaluate_index(language, target->second, list.list->count, &index))
        return false;
    WG_PUSH(*path, index);
    *reached = wg_value_retain(list.list->at[index]);
    return true;
}

static bool assign_member(wg_language *language, const wg_node *target, wg_value value) {
    wg_session *session = language->session;
    WG_VALUE group = {0};
    if (!wg_evaluate(language, target->first, &group))
        return false;
    if (!wg_value_is(group, &wg_group_type))
        return wg_fail_span(session, target->first->span, "only a group's part can be set, but this is %s",
                            wg_value_description(group));
    return wg_group_set(&session->job, session->model, group, target->symbol->name, value) ||
           wg_blame_span(session, target->span);
}

static bool allow_storing(wg_session *session, const wg_list *list, size_t levels, wg_value old,
                          wg_value item) {
    size_t depth = levels + (item.kind == WG_VALUE_LIST ? item.list->depth : 0);
    return wg_allow(&session->job, WG_LIMIT_DEPTH, (double)depth, "the list") &&
           (wg_bulk_of(item) <= wg_bulk_of(old) ||
            wg_allow_list(session, list->count, list->bulk + wg_bulk_of(item) - wg_bulk_of(old)));
}

bool wg_assign_item(wg_language *language, const wg_node *target, wg_value item) {
    wg_session *session = language->session;
    const wg_node *root = target;
    while (root->kind == WG_NODE_INDEX)
        root = root->first;
    if (target->kind == WG_NODE_MEMBER)
        return assign_member(language, target, item);
    WG_VALUE before = {0}, old = {0};
    index_path path = {0};
    bool done =
        follow(language, target, &before, &path, &old) &&
        (allow_storing(session, before.list, path.count, old, item) || wg_blame_span(session, target->span));
    if (done && root->kind == WG_NODE_MEMBER) {
        wg_list_store(&before, path.at, path.count, item);
        done = assign_member(language, root, before);
    } else if (done) {
        /* An outer list becomes local. An index may also have changed the variable. */
        if (!still_holds(language, root->symbol, before))
            wg_symbol_assign(language, root->symbol, before);
        wg_value_clear(&before);
        wg_symbol_store(language, root->symbol, path.at, path.count, item);
    }
    free(path.at);
    return done;
}

bool wg_assign(wg_language *language, const wg_node *assignment) {
    const wg_node *target = assignment->first;
    bool done;
    if (target->kind == WG_NODE_NAME && is_own_sequence(language, target->symbol) &&
        try_to_extend(language, assignment, &done))
        return done;
    if (target->kind == WG_NODE_NAME && assignment->second->kind == WG_NODE_ARITHMETIC &&
        language->session->nesting)
        return wg_assign_arithmetic(language, target->symbol, assignment->second);
    WG_VALUE value = {0};
    if (!wg_evaluate_value(language, assignment->second, &value))
        return false;
    /* `b = B/1` copies that body, as `b = a` does. */
    if (value.kind == WG_VALUE_ELEMENT &&
        wg_convert(language, assignment->second->span, WG_WANT_BODY, &value) == WG_FAILED)
        return false;
    if (target->kind != WG_NODE_NAME) {
        if (language->calls_as_values)
            wg_shield_outer_body(language, target);
        return wg_assign_item(language, target, value);
    }
    wg_symbol_assign(language, target->symbol, value);
    if (value.kind == WG_VALUE_BODY)
        answer(language, target->symbol);
    return true;
}
