/* The command reference, as Markdown and as a man page, and the table of abbreviations. */
#include "cpg/emit/describe.h"
#include "cpg/emit/emit.h"

#include <string.h>

static const char introduction[] = "[x] is optional, {a | b} is a choice, and x... is one or more. "
                                   "Any prefix of a command or keyword that fits only one will do. "
                                   "In the shell, HELP NAME shows the same entry.";

/* How one markup language writes each part of the reference. */
typedef struct {
    const char *section, *command;      /* before a heading */
    const char *code_open, *code_close; /* round literal lines */
    const char *paragraph;
    const char *gloss_open, *gloss_between;
    void (*add_text)(cpg_text *out, const char *text, bool literal);
} markup;

static void add_markdown_text(cpg_text *out, const char *text, bool literal) {
    for (const char *c = text; *c; c++)
        cpg_add(out, !literal && strchr("*<_\\", *c) ? "\\%c" : "%c", *c);
}

static void add_roff_text(cpg_text *out, const char *text, bool literal) {
    for (const char *c = text; *c; c++) {
        if ((*c == '.' || *c == '\'') && (c == text || c[-1] == '\n'))
            cpg_add(out, "\\&");
        if (*c == '\\' || (literal && *c == '-'))
            cpg_add(out, *c == '-' ? "\\-" : "\\e");
        else
            cpg_add_bytes(out, c, 1);
    }
}

static const markup markdown = {"\n## ", "\n### ", "\n```text\n", "```\n",
                                "\n",    "- `",    "`: ",         add_markdown_text};
static const markup roff = {".SH ", ".SS ", ".PP\n.EX\n", ".EE\n", ".PP\n", ".TP\n.I ", "\n", add_roff_text};

static void add_line(cpg_text *out, const markup *m, const char *lead, const char *text, bool literal) {
    cpg_add(out, "%s", lead);
    m->add_text(out, text, literal);
    cpg_add(out, "\n");
}

static void add_code(cpg_text *out, const markup *m, cpg_words lines) {
    for (size_t i = 0; i < lines.count; i++)
        add_line(out, m, i ? "" : m->code_open, lines.at[i], true);
    cpg_add(out, "%s", lines.count ? m->code_close : "");
}

static void add_command(cpg_text *out, const markup *m, const cpg_command *command) {
    cpg_arena *arena = out->arena;
    add_line(out, m, m->command, command->name, false);
    add_code(out, m, cpg_usages(arena, command));
    for (size_t i = 0; i < command->help.count; i++)
        add_line(out, m, m->paragraph, cpg_flowed(arena, command->help.at[i]), false);
    cpg_glosses glosses = cpg_glossary(arena, command);
    for (size_t i = 0; i < glosses.count; i++) {
        cpg_add(out, "%s%s%s", !i && m == &markdown ? "\n" : "", m->gloss_open, glosses.at[i].label);
        add_line(out, m, m->gloss_between, glosses.at[i].meaning, false);
    }
    const char *shortest = command->shortest ? command->shortest : command->name;
    const char *closing =
        cpg_format(arena, "Shortest: %s.%s", shortest, command->examples.count ? " For example:" : "");
    add_line(out, m, m->paragraph, closing, false);
    add_code(out, m, command->examples);
}

static void add_sections(cpg_text *out, const markup *m, const cpg_grammars *grammars) {
    cpg_words titles = {0};
    add_line(out, m, "", introduction, false);
    for (size_t i = 0; i < grammars->count; i++) {
        const char *title = cpg_title(out->arena, grammars->at[i]);
        if (cpg_words_hold(&titles, title))
            continue;
        CPG_PUSH(out->arena, titles, title);
        add_line(out, m, m->section, title, false);
        for (size_t j = i; j < grammars->count; j++)
            if (strcmp(cpg_title(out->arena, grammars->at[j]), title) == 0)
                for (size_t k = 0; k < grammars->at[j]->commands.count; k++)
                    add_command(out, m, grammars->at[j]->commands.at[k]);
    }
}

void cpg_emit_reference(cpg_text *out, const cpg_grammars *grammars) {
    cpg_add(out, "# Command reference\n\n");
    add_sections(out, &markdown, grammars);
}

void cpg_emit_man_page(cpg_text *out, const cpg_grammars *grammars) {
    cpg_add(out,
            ".TH WEDGE-COMMANDS 7\n.SH NAME\nwedge-commands \\- the commands of the wedge solid modeller\n"
            ".SH DESCRIPTION\n");
    add_sections(out, &roff, grammars);
    cpg_add(out, ".SH SEE ALSO\n.BR wedge (1),\n.BR cpg (1)\n");
}

void cpg_emit_abbreviations(cpg_text *out, const cpg_grammars *grammars) {
    for (size_t i = 0; i < grammars->count; i++)
        for (size_t j = 0; j < grammars->at[i]->commands.count; j++) {
            const cpg_command *command = grammars->at[i]->commands.at[j];
            if (command->shortest) /* a replacement has none of its own */
                cpg_add(out, "%s %s\n", command->name, command->shortest);
        }
}
