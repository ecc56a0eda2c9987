#include "shell/openscad/syntax/token.h"

#include <string.h>

/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
re2c:yyfill:enable = 0;

gap = [ \t\r\n]*;
path = "<" [^>\t\r\n\x00]* ">";
digits = [0-9]+;
decimal = (digits ("." [0-9]*)? | "." digits) ([eE] [-+]? digits)?;
string = ["] ([^"\\\x00] | "\\" [^\x00])* ["];
*/

static const unsigned char *line_end(const unsigned char *at) {
    return (const unsigned char *)strchrnul((const char *)at, '\n');
}

static const unsigned char *comment_end(const unsigned char *at) {
    const char *close = strstr((const char *)at, "*/");
    return close ? (const unsigned char *)close + 2 : NULL;
}

wg_scad_token wg_scad_scan(const char *at) {
    const unsigned char *cursor = (const unsigned char *)at, *marker, *start;
#define MARK(kind) return (wg_scad_token){kind, (const char *)start, (const char *)cursor}
#define TOKEN(kind) MARK(WG_SCAD_TOKEN_##kind)
    for (;;) {
        start = cursor;
        /*!re2c
        "\x00"                                  { cursor--; MARK(0); }
        [ \t\r\n\v\f\x1A\u00A0\uFEFF]+          { continue; }
        "//"                                    { cursor = line_end(cursor); continue; }
        "/*"                                    { if (!(marker = comment_end(cursor))) TOKEN(OPEN_COMMENT);
                                                  cursor = marker; continue; }
        "include" gap path                      { TOKEN(INCLUDE); }
        "use" gap path                          { TOKEN(USE); }
        "module"                                { TOKEN(MODULE); }
        "function"                              { TOKEN(FUNCTION); }
        "if"                                    { TOKEN(IF); }
        "else"                                  { TOKEN(ELSE); }
        "for"                                   { TOKEN(FOR); }
        "let"                                   { TOKEN(LET); }
        "assert"                                { TOKEN(ASSERT); }
        "echo"                                  { TOKEN(ECHO); }
        "each"                                  { TOKEN(EACH); }
        "true"                                  { TOKEN(TRUE); }
        "false"                                 { TOKEN(FALSE); }
        "undef"                                 { TOKEN(UNDEF); }
        decimal | "0x" [0-9a-fA-F]+             { TOKEN(NUMBER); }
        "$"? [A-Za-z0-9_]+ | "$"                { TOKEN(NAME); }
        string                                  { TOKEN(STRING); }
        ["]                                     { TOKEN(OPEN_STRING); }
        "<="                                    { TOKEN(AT_MOST); }
        ">="                                    { TOKEN(AT_LEAST); }
        "=="                                    { TOKEN(EQUAL); }
        "!="                                    { TOKEN(UNEQUAL); }
        "&&"                                    { TOKEN(AND); }
        "||"                                    { TOKEN(OR); }
        "<<"                                    { TOKEN(SHIFT_LEFT); }
        ">>"                                    { TOKEN(SHIFT_RIGHT); }
        [-+/*%^&|~!#<>=?:;,.(){}[\]]            { MARK(*start); }
        [^\x00]                                 { TOKEN(STRAY); }
        *                                       { TOKEN(STRAY); }
        */
    }
}

const char *wg_scad_skip_table(const char *at) {
    const unsigned char *cursor = (const unsigned char *)at, *marker;
    /*!re2c
    item = gap "-"? decimal gap;
    row = "[" item ("," item)+ "]";

    row | "[" gap row gap ("," gap row gap)+ "]"    { return (const char *)cursor; }
    *                                               { return NULL; }
    */
}

const char *wg_scad_skip_arguments(const char *at) {
    for (;;) {
        at += strcspn(at, "();\"/");
        if (*at != '"' && *at != '/')
            return at;
        wg_scad_token token = wg_scad_scan(at);
        if (token.kind != WG_SCAD_TOKEN_STRING && token.begin == at)
            return at;
        at = token.begin == at ? token.end : token.begin;
    }
}

const char *wg_scad_skip_statement(const char *at) {
    const unsigned char *cursor = (const unsigned char *)at, *marker;
    for (long depth = 0; cursor && depth >= 0;) {
        cursor += strcspn((const char *)cursor, "(){};\"/");
        /*!re2c
        "\x00" | ["]    { return NULL; }
        [({]            { depth++; continue; }
        ")"             { depth--; continue; }
        "}"             { if (--depth == 0) return (const char *)cursor; continue; }
        ";"             { if (depth == 0) return (const char *)cursor; continue; }
        "//"            { cursor = line_end(cursor); continue; }
        "/*"            { cursor = comment_end(cursor); continue; }
        string          { continue; }
        *               { continue; }
        */
    }
    return NULL;
}
