/* The tokens of one statement, and what is said when they make no sense. */
#include "shell/language/lexemes.h"
#include "shell/session/text.h"

#include <string.h>

static int closer_of(int opener) {
    return opener == '(' ? ')' : opener == '[' ? ']' : '}';
}

static bool close_bracket(wg_parsing *parser, wg_ids *open) {
    wg_session *session = parser->language->session;
    size_t index = parser->lexemes.count - 1;
    int closer = parser->lexemes.at[index].kind;
    if (!open->count)
        return wg_fail_span(session, wg_lexeme_span(parser, index), "this %c closes nothing", closer);
    wg_lexeme *opener = &parser->lexemes.at[open->at[--open->count]];
    opener->partner = (uint32_t)index;
    if (closer == closer_of(opener->kind))
        return true;
    wg_position opened = wg_source_position(parser->span.source, opener->begin);
    return wg_fail_span(session, wg_lexeme_span(parser, index),
                        "expected %c to close the %c at line %zu, column %zu, but found %c",
                        closer_of(opener->kind), opener->kind, opened.line, opened.column, closer);
}

static bool pair_brackets(wg_parsing *parser, wg_ids *open) {
    wg_session *session = parser->language->session;
    size_t index = parser->lexemes.count - 1;
    int kind = parser->lexemes.at[index].kind;
    if (wg_token_closes(kind))
        return close_bracket(parser, open);
    if (wg_token_opens(kind)) {
        WG_PUSH(*open, (wg_id)index);
        return wg_allow(&session->job, WG_LIMIT_DEPTH, (double)open->count, "this bracket") ||
               wg_blame_span(session, wg_lexeme_span(parser, index));
    }
    if (kind == WG_TOKEN_STRAY && parser->span.source->text[parser->lexemes.at[index].begin] == '\033')
        return wg_fail_span(session, wg_lexeme_span(parser, index),
                            "this is a terminal's colour code; save the script as plain text");
    if (kind == WG_TOKEN_OPEN_TEXT) {
        wg_fail_span(session, wg_lexeme_span(parser, index), "this text has no closing quote");
        return wg_hint(&session->job,
                       "text ends on the line where it begins; inside it, write a quote as \\\"");
    }
    if (kind || !open->count)
        return true;
    int opener = parser->lexemes.at[open->at[open->count - 1]].kind;
    wg_fail_span(session, wg_lexeme_span(parser, open->at[open->count - 1]), "this %c is never closed",
                 opener);
    return wg_hint(&session->job, "add the missing %c", closer_of(opener));
}

bool wg_read_lexemes(wg_parsing *parser) {
    wg_ids open = {0};
    size_t last_end = parser->span.begin;
    bool well = true;
    WG_RESERVE(parser->lexemes, 32);
    for (wg_token token = {'#', 0, last_end}; well && token.kind;) {
        token = wg_scan(parser->span.source->text, token.end);
        if (token.begin >= parser->span.end)
            token = (wg_token){'\0', last_end, last_end};
        bool runs_on = open.count && parser->lexemes.at[open.at[open.count - 1]].kind != '{';
        if (token.kind == '#' || (token.kind == '\n' && runs_on))
            continue;
        WG_PUSH(parser->lexemes, (wg_lexeme){.kind = (uint8_t)token.kind,
                                             .spaced = token.begin > last_end,
                                             .begin = (uint32_t)token.begin,
                                             .end = (uint32_t)token.end});
        last_end = token.end;
        well = pair_brackets(parser, &open);
    }
    free(open.at);
    return well;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool wg_hint_decimal_comma(wg_job *job, wg_span span) {
    const char *text = span.source->text;
    for (size_t comma = span.begin + 1; comma + 1 < span.end; comma++) {
        if (text[comma] != ',' || !is_digit(text[comma - 1]) || !is_digit(text[comma + 1]))
            continue;
        size_t begin = comma;
        while (begin > span.begin && is_digit(text[begin - 1]))
            begin--;
        int whole = (int)(comma - begin), part = (int)strspn(text + comma + 1, "0123456789");
        if (text[comma + 1 + part] != '.' && (!begin || text[begin - 1] != '.'))
            return wg_hint(job, "a decimal comma makes two numbers of %.*s; if one is meant, write %.*s.%.*s",
                           whole + 1 + part, text + begin, whole, text + begin, part, text + comma + 1);
    }
    return false;
}

static void fail_on_stray(wg_session *session, wg_span span) {
    const char *at = span.source->text + span.begin;
    uint32_t character = wg_utf8_next(&at);
    if (character > ' ' && character < 0x7F)
        wg_fail_span(session, span, "unexpected character %c", (int)character);
    else
        wg_fail_span(session, span, "unexpected character %.*s (U+%04X)", WG_SPAN_TEXT(span), character);
    if (character == '\'' || character == '`' || character == 0x2018 || character == 0x2019)
        wg_hint(&session->job, "text stands in double quotes");
    else if (character == '&' || character == '|')
        wg_hint(&session->job, "write && for \"and\", and || for \"or\"");
    else if (character == 0xB0)
        wg_hint(&session->job, "angles are degrees already, so leave the sign out");
    else if (character >= 0xFF01 && character <= 0xFF5E)
        wg_hint(&session->job, "this is the full-width form of %c", (int)(character - 0xFEE0));
}

static bool ends_operand(int kind) {
    return kind == WG_TOKEN_WORD || kind == WG_TOKEN_NUMBER || kind == WG_TOKEN_TEXT || kind == ')' ||
           kind == ']';
}

static void hint_at_syntax(wg_parsing *parser, size_t index) {
    wg_job *job = &parser->language->session->job;
    const wg_lexeme *found = &parser->lexemes.at[index], *before = index ? found - 1 : found;
    int previous = index ? before->kind : '\0';
    if (found->kind == ',' && index)
        wg_hint_decimal_comma(job, (wg_span){parser->span.source, before->begin, found[1].end});
    else if (found->kind == '=' && previous && previous < WG_TOKEN_WORD && strchr("+-*/", previous))
        wg_hint(job, "write it out, as in x = x %c 1", previous);
    else if (found->kind == '=')
        wg_hint(job, "== compares; = sets a variable, at the start of a statement");
    else if (found->kind == '/' && (previous == '/' || !index))
        wg_hint(job, "a comment starts with #");
    else if (found->kind == '*' && previous == '*')
        wg_hint(job, "a power is written with ^");
    else if (found->kind == '{' && !ends_operand(previous))
        wg_hint(job, "a block's { stands on the line of the statement that it belongs to");
    else if (found->kind == WG_TOKEN_WORD && previous == WG_TOKEN_NUMBER && !found->spaced)
        wg_hint(job, "a number takes no unit; to multiply, write *");
    else if (ends_operand(found->kind) && found->kind != ')' && found->kind != ']' && ends_operand(previous))
        wg_hint(
            job,
            "is an operator or a comma missing? A command inside an expression needs its own parentheses");
}

void wg_fail_syntax(wg_parsing *parser, size_t index, const char *expected) {
    enum { LONGEST_QUOTED = 40 };
    wg_session *session = parser->language->session;
    wg_span span = wg_lexeme_span(parser, index);
    int kind = parser->lexemes.at[index].kind;
    if (kind == WG_TOKEN_STRAY) {
        fail_on_stray(session, span);
        return;
    }
    WG_FREED char *found = !kind || kind == '\n'                    ? wg_copy_text("end of the line")
                           : span.end - span.begin > LONGEST_QUOTED ? wg_copy_text("item")
                                                                    : wg_format("'%.*s'", WG_SPAN_TEXT(span));
    if (expected)
        wg_fail_span(session, span, "unexpected %s; expected %s", found, expected);
    else
        wg_fail_span(session, span, "unexpected %s", found);
    hint_at_syntax(parser, index);
}
