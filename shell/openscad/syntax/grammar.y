/* OpenSCAD's language, and the part of it that a .csg holds. */
%define api.pure full
%define api.prefix {wg_scad_yy}
%define api.token.prefix {T_}
%define api.value.type {wg_scad_meaning}
%define api.location.type {wg_span}
%define parse.error custom
%locations
%param {wg_scad_parser *parser}
%expect 0

%code top {
#include "shell/openscad/syntax/parser.h"

/* An error leaves by longjmp, so the stack is the run's to free. */
#define YYMAXDEPTH 1000000
#define YYMALLOC(bytes) wg_scad_allocate(&parser->run->heap, (size_t)(bytes))
#define YYFREE(block) (void)(block)
#define YYLLOC_DEFAULT(whole, parts, count)                                                                  \
    ((whole) = (count) ? reaching(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) : YYRHSLOC(parts, 0))

/* An include may begin or end anywhere. */
static wg_span reaching(wg_span first, wg_span last) {
    first.end = first.source == last.source && last.end > first.end ? last.end : first.end;
    return first;
}
}

%code {
#define NODE(type, where, ...) wg_scad_new_syntax(parser, (wg_scad_syntax){.kind = WG_SCAD_IS_##type, .span = where, __VA_ARGS__})
#define UNARY(sign, where, operand) wg_scad_fold(parser, NODE(UNARY, where, .op = WG_SCAD_##sign, .a = operand))
#define BINARY(sign, where, left, right) NODE(BINARY, where, .op = WG_SCAD_##sign, .a = left, .b = right)
#define WORD(text) wg_scad_intern(parser->run, text, sizeof text - 1)
#define NOTHING ((wg_scad_list){0})
#define wg_scad_yylex(meaning, span, parser) wg_scad_next_token(parser, meaning, span)

static wg_scad_list only(wg_scad_syntax *node) {
    return (wg_scad_list){node, node};
}

static wg_scad_list joined(wg_scad_list a, wg_scad_list b) {
    if (!a.first || !b.first)
        return a.first ? a : b;
    a.last->next = b.first;
    return (wg_scad_list){a.first, b.last};
}

static void wg_scad_yyerror(const wg_span *span, wg_scad_parser *parser, const char *message);
}

%token <symbol> NAME 300
%token <node> NUMBER 301 STRING 302 /* a whole table of numbers is one NUMBER */
%token MODULE 303 FUNCTION 304 IF 305 ELSE 306 FOR 307 LET 308 ASSERT 309 ECHO 310 EACH 311
%token TRUE 312 FALSE 313 UNDEF 314
%token AT_MOST 315 AT_LEAST 316 EQUAL 317 UNEQUAL 318 AND 319 OR 320 SHIFT_LEFT 321 SHIFT_RIGHT 322
%token USE 323
%token <node> DEFERRED 324 NODE 325
%token ARGUMENTS 326

%type <node> instance expression optional operation operand element generator argument parameter
%type <list> file statements statement child elements arguments some_arguments parameters some_parameters
%type <symbol> module_name

%precedence NO_ELSE
%precedence ELSE
%left OR
%left AND
%left EQUAL UNEQUAL
%left '<' '>' AT_MOST AT_LEAST
%left '|'
%left '&'
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'
%precedence SIGN
%right '^'

%%

goal
    : file                              { parser->result = $1.first; }
    | ARGUMENTS arguments ')'           { parser->result = $2.first; }
    ;

file
    : %empty                            { $$ = NOTHING; }
    | file USE                          { wg_scad_use(parser, @2); $$ = $1; }
    | file statement                    { $$ = joined($1, $2); }
    ;

statements
    : %empty                            { $$ = NOTHING; }
    | statements statement              { $$ = joined($1, $2); }
    ;

statement
    : child
    | NAME '=' expression ';'           { $$ = only(NODE(ASSIGNMENT, @$, .name = $1, .a = $3)); }
    | MODULE NAME '(' parameters ')' statement
                                        { $$ = only(NODE(MODULE, @2, .name = $2, .a = $4.first, .b = $6.first)); }
    | FUNCTION NAME '(' parameters ')' '=' expression ';'
                                        { $$ = only(NODE(FUNCTION, @2, .name = $2, .a = $4.first, .b = $7)); }
    | DEFERRED                          { $$ = only($1); }
    ;

/* Braces alone make no scope. */
child
    : ';'                               { $$ = NOTHING; }
    | '{' statements '}'                { $$ = $2; }
    | instance                          { $$ = $1->is_disabled ? NOTHING : only($1); }
    ;

instance
    : '!' instance                      { $$ = $2; $$->is_root = true; }
    | '%' instance                      { $$ = $2; $$->is_background = true; }
    | '*' instance                      { $$ = $2; $$->is_disabled = true; }
    | '#' instance                      { $$ = $2; }
    | NODE child                        { $$ = wg_scad_end_flat_node(parser, $1, $2.first); }
    | module_name '(' arguments ')' child
                                        { $$ = NODE(INSTANCE, reaching(@1, @4), .name = $1, .a = $3.first, .b = $5.first); }
    | IF '(' expression ')' child %prec NO_ELSE
                                        { $$ = NODE(BRANCH, reaching(@1, @4), .a = $3, .b = $5.first); }
    | IF '(' expression ')' child ELSE child
                                        { $$ = NODE(BRANCH, reaching(@1, @4), .a = $3, .b = $5.first, .c = $7.first, .has_else = true); }
    ;

module_name
    : NAME
    | FOR                               { $$ = WORD("for"); }
    | LET                               { $$ = WORD("let"); }
    | ASSERT                            { $$ = WORD("assert"); }
    | ECHO                              { $$ = WORD("echo"); }
    | EACH                              { $$ = WORD("each"); }
    ;

expression
    : operation
    | operation '?' expression ':' expression   { $$ = NODE(CHOICE, @$, .a = $1, .b = $3, .c = $5); }
    | FUNCTION '(' parameters ')' expression    { $$ = NODE(LITERAL, @$, .a = $3.first, .b = $5); }
    | LET '(' arguments ')' expression          { $$ = NODE(LET, reaching(@1, @4), .a = $3.first, .b = $5); }
    | ASSERT '(' arguments ')' optional         { $$ = NODE(ASSERT, reaching(@1, @4), .a = $3.first, .b = $5); }
    | ECHO '(' arguments ')' optional           { $$ = NODE(ECHO, reaching(@1, @4), .a = $3.first, .b = $5); }
    ;

optional
    : %empty                            { $$ = NULL; }
    | expression
    ;

operation
    : operand
    | operation OR operation            { $$ = BINARY(OR, @$, $1, $3); }
    | operation AND operation           { $$ = BINARY(AND, @$, $1, $3); }
    | operation EQUAL operation         { $$ = BINARY(EQUAL, @$, $1, $3); }
    | operation UNEQUAL operation       { $$ = BINARY(UNEQUAL, @$, $1, $3); }
    | operation '<' operation           { $$ = BINARY(LESS, @$, $1, $3); }
    | operation '>' operation           { $$ = BINARY(GREATER, @$, $1, $3); }
    | operation AT_MOST operation       { $$ = BINARY(AT_MOST, @$, $1, $3); }
    | operation AT_LEAST operation      { $$ = BINARY(AT_LEAST, @$, $1, $3); }
    | operation '|' operation           { $$ = BINARY(BIT_OR, @$, $1, $3); }
    | operation '&' operation           { $$ = BINARY(BIT_AND, @$, $1, $3); }
    | operation SHIFT_LEFT operation    { $$ = BINARY(SHIFT_LEFT, @$, $1, $3); }
    | operation SHIFT_RIGHT operation   { $$ = BINARY(SHIFT_RIGHT, @$, $1, $3); }
    | operation '+' operation           { $$ = BINARY(ADD, @$, $1, $3); }
    | operation '-' operation           { $$ = BINARY(SUBTRACT, @$, $1, $3); }
    | operation '*' operation           { $$ = BINARY(MULTIPLY, @$, $1, $3); }
    | operation '/' operation           { $$ = BINARY(DIVIDE, @$, $1, $3); }
    | operation '%' operation           { $$ = BINARY(MODULO, @$, $1, $3); }
    | operation '^' operation           { $$ = BINARY(POWER, @$, $1, $3); }
    | '+' operation %prec SIGN          { $$ = $2; }
    | '-' operation %prec SIGN          { $$ = UNARY(NEGATE, @$, $2); }
    | '!' operation %prec SIGN          { $$ = UNARY(NOT, @$, $2); }
    | '~' operation %prec SIGN          { $$ = UNARY(BIT_NOT, @$, $2); }
    ;

operand
    : NUMBER
    | STRING
    | TRUE                              { $$ = NODE(CONSTANT, @$, .value = WG_SCAD_TRUE); }
    | FALSE                             { $$ = NODE(CONSTANT, @$, .value = WG_SCAD_FALSE); }
    | UNDEF                             { $$ = NODE(CONSTANT, @$, .value = WG_SCAD_UNDEF); }
    | NAME                              { $$ = NODE(NAME, @$, .name = $1); }
    | '(' expression ')'                { $$ = $2; }
    | '[' expression ':' expression ']' { $$ = NODE(RANGE, @$, .a = $2, .c = $4); }
    | '[' expression ':' expression ':' expression ']'
                                        { $$ = NODE(RANGE, @$, .a = $2, .b = $4, .c = $6); }
    | '[' optional_commas ']'           { $$ = wg_scad_fold(parser, NODE(VECTOR, @$, .a = NULL)); }
    | '[' elements optional_commas ']'  { $$ = wg_scad_fold(parser, NODE(VECTOR, @$, .a = $2.first)); }
    | operand '(' arguments ')'         { $$ = NODE(CALL, @$, .a = $1, .b = $3.first); }
    | operand '[' expression ']'        { $$ = NODE(INDEX, @$, .a = $1, .b = $3); }
    | operand '.' NAME                  { $$ = NODE(MEMBER, @$, .a = $1, .name = $3); }
    ;

commas: ',' | commas ',';
optional_commas: %empty | commas;

elements
    : element                           { $$ = only($1); }
    | elements commas element           { $$ = joined($1, only($3)); }
    ;

element: expression | generator;

generator
    : '(' generator ')'                 { $$ = $2; }
    | LET '(' arguments ')' generator   { $$ = NODE(LET, reaching(@1, @4), .a = $3.first, .b = $5); }
    | EACH element                      { $$ = NODE(EACH, @$, .a = $2); }
    | FOR '(' arguments ')' element     { $$ = NODE(FOR, reaching(@1, @4), .a = $3.first, .b = $5); }
    | FOR '(' arguments ';' expression ';' arguments ')' element
                                        { $$ = NODE(STEPPING, reaching(@1, @8), .a = $3.first, .c = $5, .d = $7.first, .b = $9); }
    | IF '(' expression ')' element %prec NO_ELSE
                                        { $$ = NODE(IF, @$, .a = $3, .b = $5); }
    | IF '(' expression ')' element ELSE element
                                        { $$ = NODE(IF, @$, .a = $3, .b = $5, .c = $7); }
    ;

arguments
    : %empty                            { $$ = NOTHING; }
    | some_arguments optional_commas    { $$ = $1; }
    ;

some_arguments
    : argument                          { $$ = only($1); }
    | some_arguments commas argument    { $$ = joined($1, only($3)); }
    ;

argument
    : expression                        { $$ = NODE(ASSIGNMENT, @$, .a = $1); }
    | NAME '=' expression               { $$ = NODE(ASSIGNMENT, @$, .name = $1, .a = $3); }
    ;

parameters
    : optional_commas                   { $$ = NOTHING; }
    | some_parameters optional_commas   { $$ = $1; }
    ;

some_parameters
    : parameter                         { $$ = only($1); }
    | some_parameters commas parameter  { $$ = joined($1, only($3)); }
    ;

parameter
    : NAME                              { $$ = NODE(ASSIGNMENT, @$, .name = $1); }
    | NAME '=' expression               { $$ = NODE(ASSIGNMENT, @$, .name = $1, .a = $3); }
    ;

%%

_Static_assert((int)T_NAME == WG_SCAD_TOKEN_NAME && (int)T_ARGUMENTS == WG_SCAD_TOKEN_ARGUMENTS,
               "the grammar and token.h number the tokens alike");

static bool would_fit(const yypcontext_t *context, int token) {
    yysymbol_kind_t expected[YYNTOKENS];
    for (int k = yypcontext_expected_tokens(context, expected, YYNTOKENS); k-- > 0;)
        if (expected[k] == YYTRANSLATE(token))
            return true;
    return false;
}

/* Names the likeliest of the tokens that would have fitted. */
static int yyreport_syntax_error(const yypcontext_t *context, wg_scad_parser *parser) {
    static const struct {
        int token;
        const char *words;
    } likeliest[] = {{T_MODULE, "a statement"}, {T_NUMBER, "a value"}, {'#', "';' or a statement"},
                     {')', "')'"},  {']', "']'"},  {';', "';'"}, {':', "':'"}, {T_NAME, "a name"},
                     {'(', "'('"},  {'=', "'='"}};
    if (parser->token.kind == 0 && would_fit(context, '}'))
        wg_scad_fail_to_parse(parser, "'}'");
    if (parser->in_arguments && !would_fit(context, T_NUMBER))
        wg_scad_fail_to_parse(parser, would_fit(context, ']') ? "',' or ']'" : "',' or ')'");
    for (size_t i = 0; i < WG_COUNT_OF(likeliest); i++)
        if (would_fit(context, likeliest[i].token))
            wg_scad_fail_to_parse(parser, likeliest[i].words);
    wg_scad_fail_to_parse(parser, "");
}

static void wg_scad_yyerror(const wg_span *span, wg_scad_parser *parser, const char *message) {
    (void)message;
    wg_scad_fail(parser->run, *span, "the text is nested too deeply");
}
