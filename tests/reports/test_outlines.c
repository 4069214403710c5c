/* The SVG paths of reports against FreeType's outlines, for every glyph of real fonts. */
#include "reports/evidence/events.h"
#include "reports/evidence/outline.h"
#include "reports/report.h"
#include "tests/support/expect.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_FONT_FORMATS_H
#include FT_OUTLINE_H
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_SEGMENTS = 4096 };

typedef struct {
    size_t points; /* 2 for a line, 4 for a curve; the first is where it starts */
    double xy[8];
} segment;

/* The two differ in how they write a closing line and an empty contour, so both are brought to a
 * list of the segments that have a length. */
typedef struct {
    segment segments[MOST_SEGMENTS];
    size_t count;
    double start[2], pen[2];
} shape;

static void draw(shape *s, const double *xy, size_t points) {
    segment next = {points + 1, {s->pen[0], s->pen[1]}};
    memcpy(next.xy + 2, xy, 2 * points * sizeof *xy);
    memcpy(s->pen, xy + 2 * points - 2, sizeof s->pen);
    if (points > 1 || xy[0] != next.xy[0] || xy[1] != next.xy[1]) {
        assert_true(s->count < MOST_SEGMENTS);
        s->segments[s->count++] = next;
    }
}

static void move(shape *s, const double *xy) {
    memcpy(s->start, xy, sizeof s->start);
    memcpy(s->pen, xy, sizeof s->pen);
}

static void read_svg(const char *path, shape *s) {
    s->count = 0;
    while (*path) {
        const char command = *path++;
        const size_t points = command == 'C' ? 3 : command != 'Z';
        double xy[6] = {s->start[0], s->start[1]};
        for (size_t i = 0; i < 2 * points; i++) {
            char *end = NULL;
            xy[i] = strtod(path, &end);
            assert_true(end > path);
            path = end;
        }
        assert_non_null(strchr("MLCZ", command));
        if (command == 'M') {
            move(s, xy);
        } else {
            draw(s, xy, points ? points : 1);
        }
    }
}

static bool same_segment(const segment *a, const segment *b, double tolerance) {
    bool same = a->points == b->points;
    for (size_t i = 0; i < 2 * a->points; i++) {
        same = same && fabs(a->xy[i] - b->xy[i]) <= tolerance;
    }
    return same;
}

/* Rounding can make or remove a line that is no longer than the tolerance. */
static bool is_speck(const shape *s, size_t at, double tolerance) {
    const double *xy = s->segments[at].xy;
    return at < s->count && s->segments[at].points == 2 && fabs(xy[2] - xy[0]) <= tolerance &&
           fabs(xy[3] - xy[1]) <= tolerance;
}

static bool same_shape(const shape *a, const shape *b, double tolerance) {
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        if (i < a->count && j < b->count &&
            same_segment(&a->segments[i], &b->segments[j], tolerance)) {
            i++;
            j++;
        } else if (is_speck(a, i, tolerance)) {
            i++;
        } else if (is_speck(b, j, tolerance)) {
            j++;
        } else {
            return false;
        }
    }
    return true;
}

static int on_move(const FT_Vector *to, void *s) {
    move(s, (double[]){(double)to->x / 64, (double)to->y / 64});
    return 0;
}

static int on_line(const FT_Vector *to, void *s) {
    draw(s, (double[]){(double)to->x / 64, (double)to->y / 64}, 1);
    return 0;
}

static int on_curve(const FT_Vector *a, const FT_Vector *b, const FT_Vector *to, void *s) {
    const FT_Pos all[] = {a->x, a->y, b->x, b->y, to->x, to->y};
    double xy[6];
    for (size_t i = 0; i < COUNT_OF(xy); i++) {
        xy[i] = (double)all[i] / 64;
    }
    draw(s, xy, 3);
    return 0;
}

/* Reports give a quadratic curve as the cubic that equals it. */
static int on_conic(const FT_Vector *control, const FT_Vector *to, void *user) {
    shape *s = user;
    const double middle[] = {(double)control->x / 64, (double)control->y / 64};
    double xy[6] = {[4] = (double)to->x / 64, (double)to->y / 64};
    for (size_t axis = 0; axis < 2; axis++) {
        xy[axis] = (s->pen[axis] + 2 * middle[axis]) / 3;
        xy[2 + axis] = (xy[4 + axis] + 2 * middle[axis]) / 3;
    }
    draw(s, xy, 3);
    return 0;
}

typedef struct {
    const char *file;
    FT_Face face;
    uint32_t stride;
    FT_UInt glyph; /* FreeType's number for the one being drawn */
    bool drawing;
    size_t glyphs, segments;
    outline drawn;
    shape ours, theirs;
} comparison;

static void compare(comparison *c, FT_UInt glyph, const char *path) {
    static const FT_Outline_Funcs pen = {
        .move_to = on_move, .line_to = on_line, .conic_to = on_conic, .cubic_to = on_curve};
    read_svg(path, &c->ours);
    c->theirs.count = 0;
    assert_int_equal(FT_Load_Glyph(c->face, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP), 0);
    assert_int_equal(FT_Outline_Decompose(&c->face->glyph->outline, &pen, &c->theirs), 0);
    /* FreeType rounds a charstring's points down to whole units, and TrueType's to 64ths at each
     * step. Where there are no fractions, the two must be equal. */
    const double rounding = strcmp(FT_Get_Font_Format(c->face), "TrueType") == 0 ? 4.0 / 64 : 1;
    if (!same_shape(&c->ours, &c->theirs, strchr(path, '.') ? rounding : 0)) {
        fail_msg("%s, glyph %u: FreeType's %zu segments differ from these %zu: %s", c->file, glyph,
                 c->theirs.count, c->ours.count, path);
    }
    c->glyphs++;
    c->segments += c->ours.count;
}

static void end_glyph(comparison *c) {
    if (c->drawing) {
        assert_false(c->drawn.cut);
        compare(c, c->glyph, c->drawn.path);
    }
    outline_clear(&c->drawn);
}

static bool on_glyph(void *context, const scan_place *place) {
    comparison *c = context;
    end_glyph(c);
    c->glyph = place->glyph;
    /* FreeType renumbers the glyphs of a Type 1 font. */
    if (!FT_IS_SFNT(c->face)) {
        phrase name = {0};
        phrase_bytes(&name, place->glyph_name);
        c->glyph = FT_Get_Name_Index(c->face, name.text);
    }
    c->drawing = place->font == 0 && place->glyph % c->stride == 0;
    return c->drawing;
}

static void on_path(void *context, const scan_place *place, const path_event *event) {
    (void)place;
    outline_add(&((comparison *)context)->drawn, event);
}

static comparison *open_comparison(FT_Library library, const char *file) {
    comparison *c = calloc(1, sizeof *c);
    assert_non_null(c);
    c->file = file;
    assert_int_equal(FT_New_Face(library, file, 0, &c->face), 0);
    assert_int_equal(FT_Set_Pixel_Sizes(c->face, 0, c->face->units_per_EM), 0);
    return c;
}

static void compare_font(FT_Library library, const char *file, uint32_t stride) {
    comparison *c = open_comparison(library, file);
    c->stride = stride;
    bytes font = bytes_read_file(file);
    check_options options;
    options_init(&options, PROFILE_GATE);
    const observer listener = {.context = c, .wants_glyph = on_glyph, .path = on_path};
    assert_true(replay(&options.scan, bytes_span(font), &listener));
    end_glyph(c);
    print_message("%s: %zu glyphs, %zu segments\n", file, c->glyphs, c->segments);
    assert_int_equal(c->glyphs, ((size_t)c->face->num_glyphs + stride - 1) / stride);
    assert_true(c->segments > 5 * c->glyphs);
    bytes_free(&font);
    free(c);
}

static void test_cff(void **state) {
    compare_font(*state, "/usr/share/fonts/opentype/urw-base35/NimbusRoman-Regular.otf", 1);
    compare_font(*state, "/usr/share/fonts/opentype/linux-libertine/LinLibertine_R.otf", 1);
}

static void test_cid_keyed_cff(void **state) {
    compare_font(*state, "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", 61);
}

static void test_cff2(void **state) {
    phrase file = {0};
    phrase_add(&file, "%s/source-sans/VF/SourceSans3VF-Upright.otf", getenv("CFFGUARD_DOWNLOADS"));
    compare_font(*state, file.text, 1);
}

static void test_type1(void **state) {
    compare_font(*state, "/usr/share/fonts/type1/urw-base35/P052-Italic.t1", 1);
}

/* FreeType moves a glyph whose side bearing is not its xMin. These fonts have none. */
static void test_truetype(void **state) {
    compare_font(*state, "/usr/share/fonts/truetype/liberation2/LiberationSerif-Italic.ttf", 1);
    compare_font(*state, "/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf", 1);
    compare_font(*state, "/usr/share/fonts/truetype/noto/NotoSansMath-Regular.ttf", 1);
}

/* The whole way: each outline in a report is that of the glyph it is filed under. */
static void test_outlines_in_a_report(void **state) {
    comparison *c =
        open_comparison(*state, "/usr/share/fonts/opentype/linux-libertine/LinLibertine_R.otf");
    bytes font = bytes_read_file(c->file);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    input_report report;
    assert_true(report_check(&options, bytes_span(font), NULL, EVIDENCE_FULL, &report));
    FOR_EACH(drawn, field(field(report.json, "evidence"), "outlines")) {
        compare(c, (FT_UInt)field_count(drawn, "glyph"), field_text(drawn, "path"));
    }
    assert_true(c->glyphs > 1);
    report_free(&report);
    bytes_free(&font);
    free(c);
}

static int start_freetype(void **state) {
    return FT_Init_FreeType((FT_Library *)state);
}

static int stop_freetype(void **state) {
    return FT_Done_FreeType(*state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_cff),      cmocka_unit_test(test_cid_keyed_cff),
        cmocka_unit_test(test_cff2),     cmocka_unit_test(test_type1),
        cmocka_unit_test(test_truetype), cmocka_unit_test(test_outlines_in_a_report),
    };
    return cmocka_run_group_tests(tests, start_freetype, stop_freetype);
}
