/* cpg, the command-processor generator. */
#include "cpg/check/check.h"
#include "cpg/emit/describe.h"
#include "cpg/emit/emit.h"
#include "cpg/read/read.h"

#include <errno.h>
#include <getopt.h>
#include <string.h>
#include <unistd.h>

enum { DONE, REFUSED, BAD_USAGE };

static const char usage[] =
    "usage: cpg [-o FOLDER] [--symbol NAME] FILE.cmd...\n"
    "       cpg {--check | --abbreviations | --json | --reference | --man | --vim | --index} FILE.cmd...\n"
    "\n"
    "Turns each grammar file NAME.cmd into a C parser, NAME.cmd.c, and its header, NAME.cmd.h.\n"
    "\n"
    "  -o FOLDER        write them there, and not into the working folder\n"
    "  --symbol NAME    the C name of the tables of one file\n"
    "  --check          only check the files\n"
    "  --abbreviations  print each command and its shortest abbreviation\n"
    "  --json           print the tables as JSON\n"
    "  --reference      print the command reference as Markdown\n"
    "  --man            print it as a man page\n"
    "  --vim            print a Vim syntax file\n"
    "  --index          print the C list of the files' tables\n";

typedef void printer(cpg_text *out, const cpg_grammars *grammars);

typedef enum { CHECK, ABBREVIATIONS, JSON, REFERENCE, MAN, VIM, INDEX, WRITE_C } mode;

static printer *const printers[WRITE_C] = {
    [ABBREVIATIONS] = cpg_emit_abbreviations,
    [JSON] = cpg_emit_json,
    [REFERENCE] = cpg_emit_reference,
    [MAN] = cpg_emit_man_page,
    [VIM] = cpg_emit_vim_syntax,
    [INDEX] = cpg_emit_index,
};

typedef struct {
    mode mode;
    const char *folder, *symbol;
} request;

static bool write_file(cpg_run *run, const char *path, const cpg_text *text) {
    const char *temporary = cpg_format(&run->arena, "%s.%d", path, (int)getpid());
    FILE *file = fopen(temporary, "wb");
    if (!file)
        return cpg_file_error(run, path, strerror(errno));
    bool written = fwrite(text->at, 1, text->length, file) == text->length;
    if (fclose(file) == 0 && written && rename(temporary, path) == 0)
        return true;
    cpg_file_error(run, path, strerror(errno));
    remove(temporary);
    return false;
}

static bool write_c(cpg_run *run, const request *wanted, const cpg_grammar *grammar) {
    cpg_arena *arena = &run->arena;
    const char *stem = cpg_stem(arena, grammar->source.path);
    if (strpbrk(stem, "\"\n"))
        return cpg_file_error(run, grammar->source.path, "C cannot include a file with a quote in its name");
    const char *header_path = cpg_format(arena, "%s/%s.cmd.h", wanted->folder, stem);
    const char *source_path = cpg_format(arena, "%s/%s.cmd.c", wanted->folder, stem);
    cpg_text header = cpg_text_new(arena), source = cpg_text_new(arena);
    const char *symbol = wanted->symbol ? wanted->symbol : cpg_symbol_for(arena, grammar);
    cpg_emit_header(&header, grammar, cpg_format(arena, "%s.cmd.h", stem), symbol);
    cpg_emit_source(&source, grammar, cpg_format(arena, "%s.cmd.c", stem), symbol);
    return write_file(run, header_path, &header) && write_file(run, source_path, &source);
}

static bool print(cpg_run *run, printer *emit, const cpg_grammars *grammars) {
    cpg_text text = cpg_text_new(&run->arena);
    emit(&text, grammars);
    if (fwrite(text.at, 1, text.length, stdout) == text.length && fflush(stdout) == 0)
        return true;
    return cpg_file_error(run, "standard output", strerror(errno));
}

static bool generate(cpg_run *run, const request *wanted, char **paths) {
    cpg_grammars grammars = {0};
    for (; *paths; paths++) {
        cpg_grammar *grammar = cpg_read_file(run, *paths);
        if (grammar)
            CPG_PUSH(&run->arena, grammars, grammar);
    }
    if (!cpg_check(run, &grammars))
        return false;
    if (wanted->mode == CHECK)
        return cpg_check_statements(run, &grammars);
    if (wanted->mode != WRITE_C)
        return print(run, printers[wanted->mode], &grammars);
    for (size_t i = 0; i < grammars.count; i++)
        if (!write_c(run, wanted, grammars.at[i]))
            return false;
    return true;
}

static int refuse_usage(const char *cause) {
    fprintf(stderr, "%s%s", cause, usage);
    return BAD_USAGE;
}

int main(int count, char **words) {
    static const struct option options[] = {
        {"check", no_argument, NULL, CHECK}, {"abbreviations", no_argument, NULL, ABBREVIATIONS},
        {"json", no_argument, NULL, JSON},   {"reference", no_argument, NULL, REFERENCE},
        {"man", no_argument, NULL, MAN},     {"vim", no_argument, NULL, VIM},
        {"index", no_argument, NULL, INDEX}, {"symbol", required_argument, NULL, 's'},
        {"help", no_argument, NULL, 'h'},    {0},
    };
    request wanted = {.mode = WRITE_C, .folder = "."};
    for (int option; (option = getopt_long(count, words, "o:h", options, NULL)) != -1;) {
        if (option == 'o') {
            wanted.folder = optarg;
        } else if (option == 's') {
            wanted.symbol = optarg;
        } else if (option == 'h') {
            return fputs(usage, stdout) < 0 ? REFUSED : DONE;
        } else if (option < WRITE_C) {
            wanted.mode = option;
        } else {
            return refuse_usage("");
        }
    }
    if (optind == count)
        return refuse_usage("cpg: no grammar file is given\n");
    if (wanted.symbol && count - optind > 1)
        return refuse_usage("cpg: --symbol takes one file\n");
    cpg_run run = {.messages = stderr};
    bool done = generate(&run, &wanted, words + optind);
    cpg_arena_free(&run.arena);
    return done ? DONE : REFUSED;
}
