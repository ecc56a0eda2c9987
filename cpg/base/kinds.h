/* The kinds of parameter: what each is called, accepts, and is in C. */
#ifndef CPG_KINDS_H
#define CPG_KINDS_H

/* Sorts of input. Two kinds can accept the same input if they share a sort. */
enum {
    CPG_NUMBERS = 1 << 0,
    CPG_TEXTS = 1 << 1,
    CPG_TRUTHS = 1 << 2,
    CPG_A_POINT = 1 << 3,
    CPG_POINT_LISTS = 1 << 4,
    CPG_A_BODY = 1 << 5,
    CPG_BODY_LISTS = 1 << 6,
    CPG_FACES = 1 << 7,
    CPG_LOOPS = 1 << 8,
    CPG_EDGES = 1 << 9,
    CPG_VERTICES = 1 << 10,
    CPG_OBJECTS = 1 << 11,
    CPG_OTHER_LISTS = 1 << 12,
    CPG_NAMES = 1 << 13,
    CPG_BLOCKS = 1 << 14,
};

typedef struct {
    const char *mark;     /* after the $ */
    const char *constant; /* after WG_KIND_, and in lower case for JSON */
    const char *c_type;
    const char *noun;        /* stands for an unnamed parameter in a usage line */
    const char *description; /* with its article */
    const char *letter;      /* "V/" for an element, else "" */
    unsigned sorts;
} cpg_kind;

/* NULL if there is none. `mark` is in capitals. */
const cpg_kind *cpg_kind_marked(const char *mark);
/* A kind that holds the values of both, or NULL. */
const cpg_kind *cpg_kind_joining(const cpg_kind *a, const cpg_kind *b);
/* An input of one of the sorts. */
const char *cpg_sample_of(unsigned sorts);

/* The kinds of the fields that `WORD:name` and `{ a | b }:name` make. */
extern const cpg_kind cpg_flag_kind, cpg_choice_kind;

#endif
