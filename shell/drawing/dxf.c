#include "shell/drawing/dxf.h"

#include <math.h>
#include <string.h>

typedef struct {
    const wg_pen *pen;
    double scale;
} layer_style;

typedef WG_ARRAY(layer_style) layer_styles;

typedef struct {
    FILE *out;
    const wg_drawing *drawing;
    const wg_page *page;
    wg_xy shift; /* puts this page below the one before */
} dxf_writer;

static void put_word(FILE *out, int code, const char *word) {
    fprintf(out, "%3d\n%s\n", code, word);
}

static void put_number(FILE *out, int code, double number) {
    fprintf(out, "%3d\n%.15g\n", code, number + 0.0);
}

static void put_point(const dxf_writer *w, int code, wg_xy point) {
    put_number(w->out, code, point.x + w->shift.x);
    put_number(w->out, code + 10, point.y + w->shift.y);
    put_number(w->out, code + 20, 0);
}

static bool is_written(const wg_mark *mark) {
    return mark->kind != WG_MARK_IMAGE && mark->pen.stroke;
}

static const char *layer_of(const wg_pen *pen) {
    return pen->layer ? pen->layer : "0";
}

static layer_styles find_layers(const wg_drawing *drawing) {
    layer_styles layers = {0};
    for (size_t p = 0; p < drawing->pages.count; p++) {
        const wg_page *page = &drawing->pages.at[p];
        for (size_t i = 0; i < page->marks.count; i++) {
            const wg_pen *pen = &page->marks.at[i].pen;
            size_t known = 0;
            while (known < layers.count && strcmp(layer_of(layers.at[known].pen), layer_of(pen)) != 0)
                known++;
            if (known == layers.count && is_written(&page->marks.at[i]))
                WG_PUSH(layers, (layer_style){pen, page->scale});
        }
    }
    return layers;
}

/* The nearest of the first eight colour numbers. Number 7 is black on paper and white on a dark screen. */
static int colour_number(uint32_t colour) {
    static const uint32_t numbered[] = {0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                        0x0000FF, 0xFF00FF, 0x000000, 0x808080};
    int best = 0, least = INT32_MAX;
    for (int i = 0; i < (int)WG_COUNT_OF(numbered); i++) {
        int distance = 0;
        for (int k = 0; k < 3; k++)
            distance += abs(wg_channel(colour, k) - wg_channel(numbered[i], k));
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best + 1;
}

static void put_line_type(FILE *out, const char *name, const wg_pen *pen, double scale) {
    int count = wg_dash_count(pen);
    double period = 0;
    for (int i = 0; i < count; i++)
        period += pen->dash[i] / scale;
    put_word(out, 0, "LTYPE");
    put_word(out, 2, name);
    put_number(out, 70, 0);
    put_word(out, 3, name);
    put_number(out, 72, 'A');
    put_number(out, 73, count);
    put_number(out, 40, period);
    for (int i = 0; i < count; i++)
        put_number(out, 49, (i % 2 ? -pen->dash[i] : pen->dash[i]) / scale);
}

static void start_table(FILE *out, const char *name, size_t most_entries) {
    put_word(out, 0, "TABLE");
    put_word(out, 2, name);
    put_number(out, 70, (double)most_entries);
}

static void start_section(FILE *out, const char *name) {
    put_word(out, 0, "SECTION");
    put_word(out, 2, name);
}

static void put_tables(FILE *out, const wg_drawing *drawing) {
    layer_styles layers = find_layers(drawing);
    start_section(out, "TABLES");
    start_table(out, "LTYPE", layers.count + 1);
    put_line_type(out, "CONTINUOUS", &(wg_pen){0}, 1);
    for (size_t i = 0; i < layers.count; i++)
        if (wg_dash_count(layers.at[i].pen))
            put_line_type(out, layer_of(layers.at[i].pen), layers.at[i].pen, layers.at[i].scale);
    put_word(out, 0, "ENDTAB");
    start_table(out, "LAYER", layers.count);
    for (size_t i = 0; i < layers.count; i++) {
        const wg_pen *pen = layers.at[i].pen;
        put_word(out, 0, "LAYER");
        put_word(out, 2, layer_of(pen));
        put_number(out, 70, 0);
        put_number(out, 62, colour_number(pen->stroke));
        put_word(out, 6, wg_dash_count(pen) ? layer_of(pen) : "CONTINUOUS");
    }
    put_word(out, 0, "ENDTAB");
    put_word(out, 0, "ENDSEC");
    free(layers.at);
}

static void put_lines(const dxf_writer *w, const wg_mark *mark) {
    for (size_t r = 0; r < mark->path.run_count; r++) {
        const wg_run *run = &w->drawing->runs.at[mark->path.first_run + r];
        for (size_t i = 0; i < wg_side_count(run); i++) {
            wg_segment side = wg_side_of(w->drawing, run, i);
            put_word(w->out, 0, "LINE");
            put_word(w->out, 8, layer_of(&mark->pen));
            put_point(w, 10, side.from);
            put_point(w, 11, side.to);
        }
    }
}

/* The file is ASCII: other letters are written as \U+XXXX, and those past U+FFFF as a question mark. */
static void put_letters(FILE *out, const unsigned char *text) {
    fputs("  1\n", out);
    while (*text) {
        unsigned first = *text++, code = first < 0x80 ? first : first & (first < 0xE0 ? 0x1F : 0x0F);
        while (first >= 0x80 && (*text & 0xC0) == 0x80)
            code = code << 6 | (*text++ & 0x3F);
        if (first >= 0xF0 || code < ' ' || code > 0xFFFF)
            fputc('?', out);
        else if (code >= 0x7F || strchr("\\%^", (int)code))
            fprintf(out, "\\U+%04X", code);
        else
            fputc((int)code, out);
    }
    fputc('\n', out);
}

static void put_text(const dxf_writer *w, const wg_mark *mark) {
    enum { CENTRED = 1, MIDDLE = 2 };
    put_word(w->out, 0, "TEXT");
    put_word(w->out, 8, layer_of(&mark->pen));
    put_point(w, 10, mark->text.centre);
    put_number(w->out, 40, 2 * WG_BASELINE_DROP * mark->text.size / w->page->scale);
    put_letters(w->out, (const unsigned char *)mark->text.text);
    put_number(w->out, 50, mark->text.degrees);
    put_number(w->out, 72, CENTRED);
    put_point(w, 11, mark->text.centre);
    put_number(w->out, 73, MIDDLE);
}

void wg_write_dxf_drawing(const wg_drawing *drawing, FILE *out) {
    start_section(out, "HEADER");
    put_word(out, 9, "$ACADVER");
    put_word(out, 1, "AC1009");
    put_word(out, 0, "ENDSEC");
    put_tables(out, drawing);
    start_section(out, "ENTITIES");
    dxf_writer w = {.out = out, .drawing = drawing};
    for (size_t p = 0; p < drawing->pages.count; p++) {
        const wg_page *page = &drawing->pages.at[p];
        if (p > 0)
            w.shift = (wg_xy){w.shift.x + w.page->lo.x - page->lo.x, w.shift.y + w.page->lo.y - page->hi.y};
        w.page = page;
        for (size_t i = 0; i < page->marks.count; i++)
            if (is_written(&page->marks.at[i]))
                (page->marks.at[i].kind == WG_MARK_TEXT ? put_text : put_lines)(&w, &page->marks.at[i]);
    }
    put_word(out, 0, "ENDSEC");
    put_word(out, 0, "EOF");
}
