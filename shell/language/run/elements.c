#include "shell/language/run/elements.h"

#include "euler/model/memory.h"
#include "shell/language/run/expect.h"
#include "shell/language/sequences.h"

static bool wants_element(wg_want want, wg_element_kind *kind) {
    *kind = (wg_element_kind)(WG_OF_BODY + (want - WG_WANT_BODY));
    return want >= WG_WANT_BODY;
}

const char *wg_want_description(wg_want want) {
    static const char *const descriptions[] = {
        [WG_WANT_VALUE] = "a value", [WG_WANT_TRUTH] = "true or false", [WG_WANT_NUMBER] = "a number",
        [WG_WANT_TEXT] = "text",     [WG_WANT_POINT] = "a point",       [WG_WANT_POINTS] = "a list of points",
        [WG_WANT_LIST] = "a list",   [WG_WANT_BODY] = "a body",         [WG_WANT_FACE] = "a face",
        [WG_WANT_LOOP] = "a loop",   [WG_WANT_EDGE] = "an edge",        [WG_WANT_VERTEX] = "a vertex",
    };
    return descriptions[want];
}

static bool evaluate_counter(wg_language *language, const wg_node *node, const char *what, uint32_t highest,
                             uint32_t *result) {
    WG_VALUE value = {0};
    int64_t whole;
    if (!wg_evaluate_kind(language, node, WG_VALUE_NUMBER, what, &value))
        return false;
    if (wg_number_to_integer(value.number, &whole) && whole >= 1 && whole <= highest) {
        *result = (uint32_t)whole;
        return true;
    }
    WG_FREED char *text = wg_number_text(value.number);
    return wg_fail_span(language->session, node->span, "%s must be a whole number from 1 to %u, not %.40s",
                        what, highest, text);
}

bool wg_evaluate_element(wg_language *language, const wg_node *node, wg_value *result) {
    wg_element_kind kind;
    uint32_t number = 0;
    wg_symbol_element_kind(node->first->symbol, &kind);
    if (!evaluate_counter(language, node->second, "an element's number", INT32_MAX, &number))
        return false;
    *result = wg_element_value(kind, number, NULL);
    return true;
}

bool wg_is_address(const wg_node *node) {
    return node->kind == WG_NODE_CALL && node->count == 1 && wg_symbol_is_memory(node->symbol);
}

static bool evaluate_address(wg_language *language, const wg_node *node, wg_address *address) {
    return evaluate_counter(language, node, "an address", WG_LAST_ADDRESS, address);
}

static wg_element_kind memory_that_holds(wg_model *model, wg_address address) {
    static const wg_element_kind by_preference[] = {WG_OF_POINT, WG_OF_BODY, WG_OF_VERTEX,
                                                    WG_OF_EDGE,  WG_OF_FACE, WG_OF_LOOP};
    for (size_t i = 0; i < WG_COUNT_OF(by_preference); i++)
        if (wg_memory_holds(model, by_preference[i], address))
            return by_preference[i];
    return WG_OF_POINT;
}

wg_fit wg_read_address(wg_language *language, const wg_node *node, wg_want want, wg_value *result) {
    wg_session *session = language->session;
    const wg_node *inside = node->first;
    wg_address first = 0, last = 0;
    wg_element_kind kind;
    if (inside->kind == WG_NODE_RANGE) {
        if (want != WG_WANT_VALUE && want != WG_WANT_POINTS && want != WG_WANT_LIST)
            return WG_MISFIT;
        if (!evaluate_address(language, inside->first, &first) ||
            !evaluate_address(language, inside->second, &last))
            return WG_FAILED;
        if (wg_memory_points(&session->job, session->model, first, last, result))
            return WG_FITS;
    } else {
        if (!wants_element(want, &kind) && want != WG_WANT_POINT && want != WG_WANT_VALUE)
            return WG_MISFIT;
        if (!evaluate_address(language, inside, &first))
            return WG_FAILED;
        if (want < WG_WANT_BODY)
            kind = want == WG_WANT_POINT ? WG_OF_POINT : memory_that_holds(session->model, first);
        const wg_value *held = wg_memory_read(&session->job, session->model, kind, first);
        if (held) {
            *result = wg_value_retain(*held);
            return WG_FITS;
        }
    }
    wg_blame_span(session, node->span);
    return WG_FAILED;
}

bool wg_depends_on_want(const wg_node *node, wg_want want) {
    wg_element_kind wanted, typed;
    if (node->kind != WG_NODE_ELEMENT)
        return wg_is_address(node);
    return wants_element(want, &wanted) && wg_symbol_element_kind(node->first->symbol, &typed) &&
           typed == wanted;
}

bool wg_value_fits(wg_value value, wg_want want) {
    static const wg_value_kind kinds[] = {
        [WG_WANT_TRUTH] = WG_VALUE_TRUTH, [WG_WANT_NUMBER] = WG_VALUE_NUMBER, [WG_WANT_TEXT] = WG_VALUE_TEXT,
        [WG_WANT_POINT] = WG_VALUE_POINT, [WG_WANT_POINTS] = WG_VALUE_LIST,   [WG_WANT_LIST] = WG_VALUE_LIST,
        [WG_WANT_BODY] = WG_VALUE_BODY,
    };
    wg_element_kind kind;
    if (wants_element(want, &kind) && value.kind == WG_VALUE_ELEMENT)
        return value.element_kind == kind;
    if (want == WG_WANT_VALUE || want > WG_WANT_BODY)
        return want == WG_WANT_VALUE;
    return value.kind == kinds[want] && (want != WG_WANT_POINTS || wg_is_list_of(value, WG_VALUE_POINT));
}

wg_fit wg_convert(wg_language *language, wg_span span, wg_want want, wg_value *value) {
    if (!wg_value_fits(*value, want))
        return WG_MISFIT;
    if (want != WG_WANT_BODY || value->kind == WG_VALUE_BODY)
        return WG_FITS;
    wg_session *session = language->session;
    wg_place *place = wg_model_place_of(&session->job, session->model, *value);
    wg_value body = place ? wg_place_value(place) : (wg_value){0};
    wg_value_release(*value);
    *value = body;
    return place || wg_blame_span(session, span) ? WG_FITS : WG_FAILED;
}

wg_fit wg_evaluate_as(wg_language *language, const wg_node *node, wg_want want, wg_value *result) {
    if (wg_is_address(node))
        return wg_read_address(language, node, want, result);
    if (!(wg_depends_on_want(node, want) ? wg_evaluate_element : wg_evaluate)(language, node, result))
        return WG_FAILED;
    return wg_convert(language, node->span, want, result);
}
