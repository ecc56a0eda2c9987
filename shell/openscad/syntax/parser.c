/* Feeds the grammar. It follows includes, and passes over a library's definitions until they are called. */
#include "shell/openscad/syntax/parser.h"

#include "shell/base/paths.h"
#include "shell/openscad/syntax/files.h"

enum { QUOTED_LENGTH = 40 };

wg_scad_symbol *wg_scad_intern(wg_scad_run *run, const char *name, size_t length) {
    uint32_t hash = (uint32_t)wg_hash_bytes(0, name, length);
    WG_EACH_MATCH (id, &run->symbol_table, hash)
        if (run->symbols.at[id]->length == length && memcmp(run->symbols.at[id]->name, name, length) == 0)
            return run->symbols.at[id];
    wg_scad_symbol *symbol = wg_scad_keep(&run->heap, sizeof *symbol + length + 1);
    memcpy(symbol->name, name, length);
    symbol->length = (uint32_t)length;
    symbol->special = WG_SCAD_UNSET;
    /* $children belongs to the module in whose text it stands. */
    symbol->is_special = name[0] == '$' && strcmp(symbol->name, "$children") != 0;
    wg_table_add(&run->symbol_table, hash, run->symbols.count);
    WG_PUSH(run->symbols, symbol);
    return symbol;
}

wg_scad_syntax *wg_scad_new_syntax(wg_scad_parser *parser, wg_scad_syntax node) {
    wg_scad_syntax *made = wg_scad_allocate(&parser->run->heap, sizeof node);
    *made = node;
    return made;
}

wg_scad_syntax *wg_scad_fold(wg_scad_parser *parser, wg_scad_syntax *node) {
    wg_scad_run *run = parser->run;
    WG_SCAD_EACH (item, node->a)
        if (item->kind != WG_SCAD_IS_CONSTANT)
            return node;
    if (node->kind == WG_SCAD_IS_UNARY && (node->op != WG_SCAD_NEGATE || !wg_scad_is_number(node->a->value)))
        return node;
    size_t first = run->pile.count;
    for (wg_scad_syntax *item = node->a, *next; item; item = next) {
        wg_scad_pile(run, item->value);
        next = item->next;
        wg_scad_free(&run->heap, item, sizeof *item);
    }
    node->value = node->kind == WG_SCAD_IS_UNARY
                      ? wg_scad_number(-wg_scad_double(run->pile.at[--run->pile.count]))
                      : wg_scad_gather(run, first);
    node->kind = WG_SCAD_IS_CONSTANT;
    node->a = NULL;
    return node;
}

/* What lies between < and >. */
static const char *path_in(wg_scad_run *run, wg_span span) {
    const char *text = span.source->text, *start = strchr(text + span.begin, '<') + 1;
    return wg_scad_keep_text(&run->heap, start, (size_t)(text + span.end - 1 - start));
}

static void include(wg_scad_parser *parser) {
    wg_scad_run *run = parser->run;
    const char *given = path_in(run, parser->span);
    const wg_scad_text *text = wg_scad_find_text(run, parser->span, given);
    size_t depth = 0;
    for (const wg_scad_input *open = parser->input; text && open; open = open->includer, depth++)
        if (open->real_path && strcmp(open->real_path, text->real_path) == 0)
            text = NULL;
    if (!text) {
        wg_scad_warn(run, (wg_span){0}, "Can't open include file '%s'.", given);
        return;
    }
    wg_scad_allow(run, parser->span, WG_LIMIT_DEPTH, depth, "the include");
    wg_scad_input *input = WG_SCAD_NEW(run, wg_scad_input, 1);
    *input = (wg_scad_input){text->source, text->real_path, text->source->text,
                             text->source->text + text->source->length, parser->input};
    parser->input = input;
}

void wg_scad_use(wg_scad_parser *parser, wg_span span) {
    wg_scad_run *run = parser->run;
    const char *given = path_in(run, span);
    if (wg_path_has_extension(given, ".ttf") || wg_path_has_extension(given, ".otf")) {
        wg_scad_use_font(run, span, given);
        return;
    }
    const wg_scad_text *text = wg_scad_find_text(run, span, given);
    if (!text) {
        wg_scad_warn(run, (wg_span){0}, "Can't open library '%s'.", given);
        return;
    }
    struct wg_scad_use *use = WG_SCAD_NEW(run, struct wg_scad_use, 1);
    *use = (struct wg_scad_use){wg_scad_file_of(run, text), parser->file->uses};
    parser->file->uses = use;
}

static wg_span span_of(const wg_scad_input *input, const char *begin, const char *end) {
    return (wg_span){input->source, (uint32_t)(begin - input->source->text),
                     (uint32_t)(end - input->source->text)};
}

/* After `function` or `module`. NULL if no definition follows, or its end is not plain to see. */
static wg_scad_syntax *defer(wg_scad_parser *parser) {
    wg_scad_token name = wg_scad_scan(parser->token.end);
    const char *end = name.kind == WG_SCAD_TOKEN_NAME ? wg_scad_skip_statement(name.end) : NULL;
    bool is_module = parser->token.kind == WG_SCAD_TOKEN_MODULE;
    while (end && is_module && wg_scad_scan(end).kind == WG_SCAD_TOKEN_ELSE)
        end = wg_scad_skip_statement(end);
    if (!end)
        return NULL;
    parser->input->at = end;
    return wg_scad_new_syntax(
        parser,
        (wg_scad_syntax){.kind = is_module ? WG_SCAD_IS_MODULE : WG_SCAD_IS_FUNCTION,
                         .is_deferred = true,
                         .span = span_of(parser->input, parser->token.begin, end),
                         .name = wg_scad_intern(parser->run, name.begin, (size_t)(name.end - name.begin))});
}

static void advance(wg_scad_parser *parser) {
    parser->previous = parser->span;
    for (;;) {
        wg_scad_input *input = parser->input;
        wg_scad_token token =
            input->at < input->end ? wg_scad_scan(input->at) : (wg_scad_token){0, input->at, input->at};
        if (token.kind == 0 && token.begin < input->end)
            token = (wg_scad_token){WG_SCAD_TOKEN_STRAY, token.begin, token.begin + 1};
        input->at = token.end;
        parser->token = token;
        parser->span = span_of(input, token.begin, token.end);
        if (token.kind == WG_SCAD_TOKEN_INCLUDE && parser->file)
            include(parser);
        else if (token.kind == 0 && input->includer)
            parser->input = input->includer;
        else
            return;
    }
}

wg_scad_syntax *wg_scad_token_constant(wg_scad_parser *parser, wg_scad_value value) {
    return wg_scad_new_syntax(
        parser, (wg_scad_syntax){.kind = WG_SCAD_IS_CONSTANT, .span = parser->span, .value = value});
}

/* The text is known to be a table. */
static wg_scad_value read_table(wg_scad_run *run, const char **at) {
    size_t first = run->pile.count;
    for (++*at; **at != ']';) {
        const char *begin = *at + (**at == '-'), *end = wg_scad_end_of_number(begin);
        if (**at == '[') {
            wg_scad_pile(run, read_table(run, at));
        } else if (end == begin) {
            ++*at;
        } else {
            double size = wg_scad_number_of_token((wg_scad_token){WG_SCAD_TOKEN_NUMBER, begin, end});
            wg_scad_pile(run, wg_scad_number(**at == '-' ? -size : size));
            *at = end;
        }
    }
    ++*at;
    return wg_scad_gather(run, first);
}

/* Most of a large file is tables of points, which as one token cost a fraction of what they would as many. */
static wg_scad_syntax *table(wg_scad_parser *parser) {
    const char *at = parser->token.begin, *end = wg_scad_skip_table(at);
    if (!end)
        return NULL;
    wg_scad_extend_token(parser, end);
    return wg_scad_token_constant(parser, parser->file ? read_table(parser->run, &at) : wg_scad_verbatim(at));
}

int wg_scad_next_token(wg_scad_parser *parser, wg_scad_meaning *meaning, wg_span *span) {
    wg_scad_run *run = parser->run;
    advance(parser);
    int kind = parser->file ? 0 : wg_scad_flat_token(parser, meaning);
    if (!kind && parser->token.kind == '[' && (meaning->node = table(parser)))
        kind = WG_SCAD_TOKEN_NUMBER;
    *span = parser->span;
    if (kind)
        return kind;
    wg_scad_token token = parser->token;
    switch (token.kind) {
    case WG_SCAD_TOKEN_NAME:
        meaning->symbol = wg_scad_intern(run, token.begin, (size_t)(token.end - token.begin));
        break;
    case WG_SCAD_TOKEN_NUMBER:
        meaning->node = wg_scad_token_constant(parser, wg_scad_number(wg_scad_number_of_token(token)));
        break;
    case WG_SCAD_TOKEN_STRING:
        wg_buffer_cut(&run->text, 0);
        wg_scad_unescape(&run->text, token);
        meaning->node = wg_scad_token_constant(
            parser, wg_scad_new_string(run, wg_buffer_text(&run->text), run->text.length));
        break;
    case WG_SCAD_TOKEN_FUNCTION:
    case WG_SCAD_TOKEN_MODULE:
        if (parser->defers && span->source != run->files->source && (meaning->node = defer(parser)))
            return WG_SCAD_TOKEN_DEFERRED;
        break;
    case WG_SCAD_TOKEN_OPEN_STRING:
        wg_scad_fail(run, *span, "this string has no closing quote");
    case WG_SCAD_TOKEN_OPEN_COMMENT:
        wg_scad_fail(run, *span, "this comment has no closing */");
    case WG_SCAD_TOKEN_STRAY:
        if ((unsigned char)*token.begin < ' ')
            wg_scad_fail(run, *span, "the byte 0x%02X has no meaning here", *token.begin);
        wg_scad_fail(run, *span, "the character '%.*s' has no meaning here", WG_SPAN_TEXT(*span));
    default:
        break;
    }
    return token.kind;
}

_Noreturn void wg_scad_fail_to_parse(wg_scad_parser *parser, const char *wanted) {
    wg_span span = parser->span;
    const char *separator = wanted[0] ? ": expected " : "";
    if (parser->token.kind == 0)
        wg_scad_fail(parser->run, parser->previous, "syntax error at the end of the file%s%s", separator,
                     wanted);
    int length = span.end - span.begin > QUOTED_LENGTH ? QUOTED_LENGTH : (int)(span.end - span.begin);
    wg_scad_fail(parser->run, span, "syntax error at '%.*s'%s%s", length, parser->token.begin, separator,
                 wanted);
}

wg_scad_syntax *wg_scad_parse(wg_scad_parser *parser, wg_span span, const char *real_path) {
    const char *text = span.source->text;
    wg_scad_input input = {span.source, real_path, text + span.begin, text + span.end, NULL};
    parser->input = &input;
    parser->span = (wg_span){span.source, span.begin, span.begin};
    wg_scad_yyparse(parser);
    parser->input = NULL;
    return parser->result;
}

static wg_scad_syntax *parse(wg_scad_run *run, wg_scad_file *file, wg_span span, bool whole_file) {
    return wg_scad_parse(&(wg_scad_parser){run, .file = file, .defers = whole_file}, span,
                         whole_file ? file->real_path : NULL);
}

static wg_span all_of(wg_source *source) {
    return (wg_span){source, 0, (uint32_t)source->length};
}

void wg_scad_parse_file(wg_scad_run *run, wg_scad_file *file) {
    file->statements = parse(run, file, all_of(file->source), true);
}

void wg_scad_parse_definition(wg_scad_run *run, wg_scad_file *file, wg_scad_syntax *definition) {
    const wg_scad_syntax *parsed = parse(run, file, definition->span, false);
    definition->a = parsed->a;
    definition->b = parsed->b;
    definition->span = parsed->span;
    definition->is_deferred = false;
}

wg_scad_syntax *wg_scad_parse_addition(wg_scad_run *run, wg_scad_file *file, wg_source *source) {
    return parse(run, file, all_of(source), false);
}
