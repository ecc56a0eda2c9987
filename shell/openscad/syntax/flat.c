/*
 * A .csg is a program that holds only built-in nodes with constant arguments, and may be huge. So it need not
 * run: each node joins the tree as the grammar finishes it. Its arguments are passed over until a builder
 * asks for them, which is once for all nodes of equal text.
 */
#include "shell/openscad/syntax/parser.h"

#include <math.h>

static _Noreturn void refuse(wg_scad_run *run, wg_span where, const char *wanted) {
    wg_fail(&run->session->job, "expected %s", wanted);
    wg_hint(&run->session->job, "a .csg is what `openscad -o model.csg model.scad` writes; "
                                "to run a program, end its name with .scad");
    wg_scad_give_up(run, where);
}

static wg_span place_of(const wg_scad_run *run, const char *at) {
    uint32_t offset = (uint32_t)(at - run->flat.source->text);
    return (wg_span){run->flat.source, offset, offset + (*at != '\0')};
}

/* Until the node ends, its id is the length of its name, and its height the offset of its arguments. */
static wg_scad_syntax *begin_node(wg_scad_parser *parser) {
    wg_scad_token name = parser->token;
    const char *open = *name.end == '(' ? name.end : wg_scad_scan(name.end).begin;
    if (*open != '(')
        refuse(parser->run, parser->span, "a node, such as cube(size = 1);");
    const char *close = wg_scad_skip_arguments(open + 1);
    if (*close != ')')
        refuse(parser->run, place_of(parser->run, close),
               *close == '"' ? "this text to have a closing quote" : "')'");
    wg_scad_extend_token(parser, close + 1);
    return wg_scad_new_syntax(
        parser, (wg_scad_syntax){.kind = WG_SCAD_IS_INSTANCE,
                                 .span = parser->span,
                                 .node = {(wg_id)(name.end - name.begin), (wg_id)(open - name.begin)}});
}

/* NULL if it is no number. A minus is taken along with it. */
static wg_scad_syntax *number(wg_scad_parser *parser) {
    wg_scad_token token = parser->token.kind == '-' ? wg_scad_scan(parser->token.end) : parser->token;
    bool is_endless = token.end - token.begin == 3 &&
                      (memcmp(token.begin, "inf", 3) == 0 || memcmp(token.begin, "nan", 3) == 0);
    if (!is_endless && (token.kind != WG_SCAD_TOKEN_NUMBER || token.begin > parser->token.end))
        return NULL;
    wg_scad_extend_token(parser, token.end);
    return wg_scad_token_constant(parser, is_endless ? wg_scad_number(INFINITY)
                                                     : wg_scad_verbatim(parser->token.begin));
}

int wg_scad_flat_token(wg_scad_parser *parser, wg_scad_meaning *meaning) {
    int kind = parser->token.kind;
    if (parser->in_arguments) {
        if (kind == '(')
            return WG_SCAD_TOKEN_ARGUMENTS;
        bool may_be_number = kind == WG_SCAD_TOKEN_NUMBER || kind == WG_SCAD_TOKEN_NAME || kind == '-';
        return may_be_number && (meaning->node = number(parser)) ? WG_SCAD_TOKEN_NUMBER : 0;
    }
    /* Without this, the parser's stack would run out before the first node ended, and name no limit. */
    parser->braces += (kind == '{') - (kind == '}' && parser->braces);
    if (kind == '{')
        wg_scad_allow(parser->run, parser->span, WG_LIMIT_DEPTH, parser->braces, "the node");
    /* Keywords are names here, so nothing that needs a program can be parsed. */
    if (kind == WG_SCAD_TOKEN_NAME || (kind >= WG_SCAD_TOKEN_MODULE && kind <= WG_SCAD_TOKEN_UNDEF) ||
        kind == WG_SCAD_TOKEN_USE || kind == WG_SCAD_TOKEN_INCLUDE) {
        meaning->node = begin_node(parser);
        return WG_SCAD_TOKEN_NODE;
    }
    /* What * leaves out may still be the root, as what % does. */
    return kind == '*' ? '%' : 0;
}

/* Frees the children. Returns the height of the node. */
static wg_id open_children(wg_scad_run *run, wg_scad_syntax *children) {
    wg_id height = 1;
    for (wg_scad_syntax *child = children, *next; child; child = next) {
        height = child->node.height < height ? height : child->node.height + 1;
        if (child->is_root && child->span.begin < run->flat.root_place) {
            run->flat.root_place = child->span.begin;
            run->tree.root = child->node.id;
        }
        if (!child->is_background)
            WG_PUSH(run->growth.open, child->node.id);
        next = child->next;
        wg_scad_free(&run->heap, child, sizeof *child);
    }
    return height;
}

wg_scad_syntax *wg_scad_end_flat_node(wg_scad_parser *parser, wg_scad_syntax *node,
                                      wg_scad_syntax *children) {
    wg_scad_run *run = parser->run;
    const char *text = node->span.source->text + node->span.begin;
    wg_csg_node made = {
        .name = {text, node->node.id},
        .arguments = {text + node->node.height, node->span.end - node->span.begin - node->node.height}};
    node->node.height = open_children(run, children);
    if (children)
        wg_scad_allow(run, node->span, WG_LIMIT_DEPTH, node->node.height, "the node");
    node->node.id = wg_csg_add_node(&run->growth, made, 0);
    return node;
}

void wg_scad_parse_flat(wg_scad_run *run, wg_source *source) {
    run->flat.root_place = UINT32_MAX;
    wg_span all = {source, 0, (uint32_t)source->length};
    open_children(run, wg_scad_parse(&(wg_scad_parser){.run = run}, all, NULL));
    if (run->tree.nodes.count == 0)
        wg_scad_fail(run, (wg_span){0}, "%s is empty: it holds no node", source->name);
    wg_csg_span nothing = {source->text, 0};
    if (run->flat.root_place == UINT32_MAX)
        run->tree.root =
            wg_csg_add_node(&run->growth, (wg_csg_node){.name = nothing, .arguments = nothing}, 0);
    wg_csg_growth_clear(&run->growth);
    wg_scad_heap_clear(&run->heap);
}

const wg_scad_syntax *wg_scad_parse_flat_arguments(wg_scad_run *run, const wg_csg_node *node) {
    while (run->flat.arguments) {
        wg_scad_syntax *old = run->flat.arguments;
        run->flat.arguments = old->next;
        wg_scad_release(run, old->a->value);
        wg_scad_free(&run->heap, old->a, sizeof *old);
        wg_scad_free(&run->heap, old, sizeof *old);
    }
    wg_span span = place_of(run, node->arguments.at);
    span.end = span.begin + (uint32_t)node->arguments.length;
    wg_scad_syntax *arguments = wg_scad_parse(&(wg_scad_parser){run, .in_arguments = true}, span, NULL);
    WG_SCAD_EACH (argument, arguments)
        if (argument->a->kind != WG_SCAD_IS_CONSTANT)
            refuse(run, argument->a->span, "a number, a truth, a text, or a list of these");
    return run->flat.arguments = arguments;
}
