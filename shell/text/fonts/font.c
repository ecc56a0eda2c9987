#include "shell/text/fonts/font.h"

#include "euler/base/array.h"
#include "shell/base/text.h"

static void destroy_pattern(FcPattern **pattern) {
    if (*pattern)
        FcPatternDestroy(*pattern);
}
#define PATTERN __attribute__((cleanup(destroy_pattern))) FcPattern

/* Empty if there is none. */
static const char *text_of(const FcPattern *pattern, const char *property, int index) {
    FcChar8 *text;
    return FcPatternGetString(pattern, property, index, &text) == FcResultMatch ? (const char *)text : "";
}

/* Without regard to case or blanks, as fontconfig has it. */
static bool same_name(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (!*a || !*b || !wg_same_word((char[]){*a, 0}, (char[]){*b, 0}))
            return !*a && !*b;
    }
}

static bool has_what_is_asked(const FcPattern *found, const FcPattern *asked, const char *property) {
    for (int i = 0; *text_of(asked, property, i); i++)
        for (int k = 0; *text_of(found, property, k); k++)
            if (same_name(text_of(asked, property, i), text_of(found, property, k)))
                return true;
    return !*text_of(asked, property, 0);
}

static bool is_generic(const char *family) {
    static const char *const generic[] = {"sans", "sans-serif", "serif", "mono", "monospace"};
    for (size_t i = 0; i < WG_COUNT_OF(generic); i++)
        if (same_name(family, generic[i]))
            return true;
    return false;
}

static FcPattern *best_match(const FcPattern *asked) {
    PATTERN *wanted = FcPatternDuplicate(asked);
    if (!wanted)
        return NULL;
    FcResult result;
    FcPatternAddBool(wanted, FC_OUTLINE, FcTrue);
    FcPatternAddBool(wanted, FC_SCALABLE, FcTrue);
    FcConfigSubstitute(NULL, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    return FcFontMatch(NULL, wanted, &result);
}

/* fontconfig always finds something. */
static bool check_match(wg_job *job, const wg_typeset_request *request, const FcPattern *asked,
                        const FcPattern *found, wg_buffer *answer) {
    const char *family = text_of(asked, FC_FAMILY, 0), *instead = text_of(found, FC_FAMILY, 0);
    bool has_family = !*family || is_generic(family) || has_what_is_asked(found, asked, FC_FAMILY);
    if (has_family && has_what_is_asked(found, asked, FC_STYLE))
        return true;
    WG_FREED char *cause =
        has_family ? wg_format("the font \"%s\" has no style \"%s\"", instead, text_of(asked, FC_STYLE, 0))
                   : wg_format("the font \"%s\" is not installed", family);
    WG_FREED char *nearest = wg_format("%s:style=%s", instead, text_of(found, FC_STYLE, 0));
    if (request->plain) {
        cause[strcspn(cause, "\n")] = '\0';
        wg_buffer_format(answer, "w %s, so \"%s\" stands in\n", cause, nearest);
        return true;
    }
    wg_fail(job, "%s", cause);
    return same_name(family, WG_DEFAULT_FONT) && !has_family
               ? wg_hint(job, "install Debian's fonts-liberation, or write FONT(\"%s\")", nearest)
               : wg_hint(job, "the nearest is FONT(\"%s\"); fc-list shows them all", nearest);
}

/* A request with a file, but no name, means that file's own font. */
static FcPattern *find(wg_job *job, const wg_typeset_request *request, wg_buffer *answer) {
    const char *name = request->font ? request->font : "";
    if (!*name && request->font_file_count && !request->plain)
        return FcPatternBuild(NULL, FC_FILE, FcTypeString, request->font_files[0], NULL);
    PATTERN *asked = FcNameParse((const FcChar8 *)name);
    if (!asked) {
        wg_fail(job, "\"%s\" is no name of a font", name);
        wg_hint(job, "write it as \"Liberation Serif:style=Bold Italic\"");
        return NULL;
    }
    /* OpenSCAD leaves the family of ":style=Bold" to fontconfig. */
    if (!*text_of(asked, FC_FAMILY, 0) && !(request->plain && *name))
        FcPatternAddString(asked, FC_FAMILY, (const FcChar8 *)WG_DEFAULT_FONT);
    for (size_t i = 0; i < request->font_file_count; i++)
        FcConfigAppFontAddFile(NULL, (const FcChar8 *)request->font_files[i]);
    PATTERN *found = best_match(asked);
    FcConfigAppFontClear(NULL);
    if (!found) {
        wg_fail(job, "no font is installed");
        wg_hint(job, "install Debian's fonts-liberation");
    }
    return found && check_match(job, request, asked, found, answer) ? FcPatternDuplicate(found) : NULL;
}

/* An em of 100/72 sizes, hinted on a grid of about 1/1500 of the size, is OpenSCAD's. */
bool wg_font_open(wg_job *job, const wg_typeset_request *request, wg_buffer *answer, wg_font *font) {
    PATTERN *found = find(job, request, answer);
    if (!found)
        return false;
    int index = 0;
    FcPatternGetInteger(found, FC_INDEX, 0, &index);
    const char *path = text_of(found, FC_FILE, 0);
    if (FT_Init_FreeType(&font->library) || FT_New_Face(font->library, path, index, &font->face) ||
        !FT_IS_SCALABLE(font->face) || FT_Set_Char_Size(font->face, 0, WG_TYPE_SIZE, 100, 100))
        return wg_fail(job, "cannot read the outlines of a font from \"%s\"", path);
    if (!font->face->charmap && font->face->num_charmaps)
        FT_Set_Charmap(font->face, font->face->charmaps[0]);
    font->symbols = font->face->charmap && font->face->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    font->shaper = hb_ft_font_create(font->face, NULL);
    return true;
}

void wg_font_close(wg_font *font) {
    hb_font_destroy(font->shaper);
    if (font->library)
        FT_Done_FreeType(font->library);
}

bool wg_refuse_character(wg_job *job, const wg_font *font, uint32_t character) {
    WG_BUFFER shown = {0};
    wg_utf8_add(&shown, character < ' ' ? ' ' : character);
    wg_fail(job, "the font \"%s\" has no glyph for \"%s\" (U+%04X)",
            font->face->family_name ? font->face->family_name : "", shown.at, character);
    FcCharSet *wanted = FcCharSetCreate(), *has = NULL;
    if (!wanted)
        return false;
    FcCharSetAddChar(wanted, character);
    PATTERN *asked = FcPatternBuild(NULL, FC_CHARSET, FcTypeCharSet, wanted, NULL);
    PATTERN *found = asked ? best_match(asked) : NULL;
    FcCharSetDestroy(wanted);
    if (found && FcPatternGetCharSet(found, FC_CHARSET, 0, &has) == FcResultMatch &&
        FcCharSetHasChar(has, character))
        return wg_hint(job, "FONT(\"%s\") has it", text_of(found, FC_FAMILY, 0));
    return wg_hint(job, "no installed font has it; Debian's fonts-noto covers most scripts");
}

/* As the painter does, for the sake of a leak checker. */
__attribute__((destructor)) static void release_fonts(void) {
    FcFini();
}
