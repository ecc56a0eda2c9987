/* Expressions. */
#include "shell/language/arithmetic.h"
#include "shell/language/interpreter.h"
#include "shell/language/parse.h"
#include "shell/language/token.h"
#include "shell/session/text.h"

/* Keeps a rare case's locals out of the frame of wg_evaluate, which is entered for every node. */
#define APART static __attribute__((noinline))

bool wg_fail_stack(wg_language *language, wg_span span) {
    wg_fail_span(language->session, span, "this is nested too deeply for the machine's stack");
    return wg_hint(&language->session->job, "use a loop, or raise the stack's size with ulimit -s");
}

static inline bool evaluate_operand(wg_language *language, const wg_node *node, wg_value *result) {
    const wg_value *known = wg_known_value(language, node);
    if (!known)
        return wg_evaluate(language, node, result);
    *result = wg_value_retain(*known);
    return true;
}

bool wg_evaluate_kind(wg_language *language, const wg_node *node, wg_value_kind kind, const char *what,
                      wg_value *result) {
    if (!evaluate_operand(language, node, result))
        return false;
    if (result->kind == kind)
        return true;
    const char *wanted =
        kind == WG_VALUE_TRUTH ? "true or false" : wg_value_description((wg_value){.kind = kind});
    wg_fail_span(language->session, node->span, "%s must be %s, but this is %s", what, wanted,
                 wg_value_description(*result));
    wg_value_clear(result);
    return false;
}

bool wg_evaluate_condition(wg_language *language, const wg_node *node, bool *result) {
    if (!wg_stack_has_room(language, node))
        return false;
    if (node->kind == WG_NODE_COMPARISON)
        return wg_evaluate_comparison(language, node, result);
    if (node->kind == WG_NODE_LOGIC)
        return wg_evaluate_condition(language, node->first, result) &&
               (*result == (node->mark == WG_TOKEN_OR) ||
                wg_evaluate_condition(language, node->second, result));
    wg_value value = {0};
    if (!wg_evaluate_kind(language, node, WG_VALUE_TRUTH, "a condition", &value))
        return false;
    *result = value.truth;
    return true;
}

APART bool evaluate_truth(wg_language *language, const wg_node *node, wg_value *result) {
    bool truth;
    if (!wg_evaluate_condition(language, node, &truth))
        return false;
    *result = wg_truth_value(truth);
    return true;
}

APART bool evaluate_unary(wg_language *language, const wg_node *node, wg_value *result) {
    WG_VALUE operand = {0};
    return wg_evaluate(language, node->first, &operand) &&
           (wg_apply_unary(language->session, (char)node->mark, operand, result) ||
            wg_blame_span(language->session, node->span));
}

bool wg_evaluate_point(wg_language *language, const wg_node *first, size_t count, wg_span span,
                       wg_value *result) {
    if (count > 3) {
        wg_fail_span(language->session, span, "a point has two or three coordinates, but this has %zu",
                     count);
        wg_hint(&language->session->job, "a list stands in square brackets");
        return wg_hint_decimal_comma(&language->session->job, span);
    }
    WG_VECTOR point = {0};
    for (size_t k = 0; k < count; k++, first = first->next) {
        wg_value coordinate = {0};
        if (!wg_evaluate_kind(language, first, WG_VALUE_NUMBER, "a coordinate", &coordinate))
            return false;
        point.at[k] = coordinate.number;
    }
    *result = wg_point_value_of(&point);
    return true;
}

APART bool evaluate_list(wg_language *language, const wg_node *node, wg_value *result) {
    WG_VALUE list = wg_list_value(node->count);
    for (const wg_node *next = node->first; next; next = next->next) {
        wg_value item = {0};
        if (!wg_evaluate(language, next, &item))
            return false;
        if (!wg_list_add(language->session, &list, item))
            return wg_blame_span(language->session, node->span);
    }
    *result = wg_value_take(&list);
    return true;
}

bool wg_evaluate_index(wg_language *language, const wg_node *node, size_t count, size_t *result) {
    WG_VALUE index = {0};
    if (!wg_evaluate_kind(language, node, WG_VALUE_NUMBER, "an index", &index))
        return false;
    *result = (size_t)index.number.numerator;
    if (index.number.denominator_less_one == 0 && *result < count)
        return true;
    WG_FREED char *text = wg_number_text(index.number);
    if (!wg_number_is_whole(index.number))
        return wg_fail_span(language->session, node->span, "an index must be a whole number, not %.40s",
                            text);
    if (!count)
        return wg_fail_span(language->session, node->span, "index %.40s is out of range: it is empty", text);
    return wg_fail_span(language->session, node->span,
                        "index %.40s is out of range: the indices run from 0 to %zu", text, count - 1);
}

static bool character_at(wg_language *language, const wg_node *index, const char *text, wg_value *result) {
    size_t count = 0, position;
    for (const char *at = text; *at; count++)
        wg_utf8_next(&at);
    if (!wg_evaluate_index(language, index, count, &position))
        return false;
    const char *end = text;
    do {
        text = end;
        wg_utf8_next(&end);
    } while (position--);
    *result = wg_text_value_of(text, (size_t)(end - text));
    return true;
}

APART bool evaluate_indexed(wg_language *language, const wg_node *node, wg_value *result) {
    WG_VALUE whole = {0};
    size_t index;
    if (!evaluate_operand(language, node->first, &whole))
        return false;
    if (whole.kind == WG_VALUE_TEXT)
        return character_at(language, node->second, whole.text->at, result);
    if (whole.kind != WG_VALUE_LIST && whole.kind != WG_VALUE_POINT) {
        wg_fail_span(language->session, node->span, "%s has no items to index", wg_value_description(whole));
        return wg_hint(&language->session->job,
                       "if the list is a parameter of its own, put a space before it");
    }
    if (!wg_evaluate_index(language, node->second, whole.kind == WG_VALUE_LIST ? whole.list->count : 3,
                           &index))
        return false;
    *result = whole.kind == WG_VALUE_LIST ? wg_value_retain(whole.list->at[index])
                                          : wg_number_value(whole.point->at.at[index]);
    return true;
}

APART bool evaluate_member(wg_language *language, const wg_node *node, wg_value *result) {
    WG_VALUE whole = {0};
    if (!wg_evaluate(language, node->first, &whole))
        return false;
    const char *name = node->symbol->name;
    unsigned axis = (unsigned)(node->symbol->capitals->name[0] - 'X');
    if (whole.kind == WG_VALUE_POINT && !name[1] && axis < 3) {
        *result = wg_number_value(whole.point->at.at[axis]);
        return true;
    }
    const wg_value *member = whole.kind == WG_VALUE_OBJECT && whole.object->type->member
                                 ? whole.object->type->member(whole.object, name)
                                 : NULL;
    if (!member) {
        wg_fail_span(language->session, node->span, "%.*s is %s, which has no part %s",
                     WG_SPAN_TEXT(node->first->span), wg_value_description(whole), name);
        return whole.kind == WG_VALUE_POINT && wg_hint(&language->session->job, "a point has x, y and z");
    }
    *result = wg_value_retain(*member);
    return true;
}

APART bool refuse_node(wg_language *language, const wg_node *node) {
    wg_session *session = language->session;
    if (node->kind == WG_NODE_RANGE)
        return wg_fail_span(session, node->span, "a range stands only in M(a..b)");
    if (node->kind == WG_NODE_BLOCK)
        return wg_fail_span(session, node->span, "a block is no value");
    wg_fail_span(session, node->span, "%.*s is no function", WG_SPAN_TEXT(node->second->span));
    return wg_hint(
        &session->job,
        "to multiply, write *; if the brackets are a parameter of their own, put a space before them");
}

bool wg_evaluate(wg_language *language, const wg_node *node, wg_value *result) {
    if (!wg_stack_has_room(language, node))
        return false;
    switch (node->kind) {
    case WG_NODE_CONSTANT:
        *result = wg_value_retain(node->constant);
        return true;
    case WG_NODE_NAME:
        if (!wg_symbol_value(language, node->symbol))
            return wg_evaluate_unset(language, node, false, result);
        *result = wg_value_retain(*wg_symbol_value(language, node->symbol));
        return true;
    case WG_NODE_ELEMENT:
        if (!wg_symbol_value(language, node->first->symbol))
            return wg_evaluate_element(language, node, result);
        return wg_evaluate_arithmetic(language, node, result);
    case WG_NODE_ARITHMETIC:
        return wg_evaluate_arithmetic(language, node, result);
    case WG_NODE_COMPARISON:
    case WG_NODE_LOGIC:
        return evaluate_truth(language, node, result);
    case WG_NODE_UNARY:
        return evaluate_unary(language, node, result);
    case WG_NODE_BRACKETS:
        return node->count == 1 ? wg_evaluate_value(language, node->first, result)
                                : wg_evaluate_point(language, node->first, node->count, node->span, result);
    case WG_NODE_LIST:
        return evaluate_list(language, node, result);
    case WG_NODE_LIST_FOR:
        return wg_evaluate_list_for(language, node, result);
    case WG_NODE_CALL:
        return wg_call_function(language, node, result);
    case WG_NODE_INDEX:
        return evaluate_indexed(language, node, result);
    case WG_NODE_MEMBER:
        return evaluate_member(language, node, result);
    case WG_NODE_COMMAND: {
        const wg_node *reading = wg_reading_of(language, node);
        return reading && (reading == node ? wg_invoke : wg_evaluate)(language, reading, result);
    }
    default:
        return refuse_node(language, node);
    }
}

bool wg_evaluate_value(wg_language *language, const wg_node *node, wg_value *result) {
    if (node->kind == WG_NODE_NAME && !wg_symbol_value(language, node->symbol))
        return wg_evaluate_unset(language, node, true, result);
    return wg_evaluate(language, node, result);
}
