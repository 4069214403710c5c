#include "opentype/checkers.h"

#include "bitmaps/bitmaps.h"
#include "colour/colour.h"
#include "design_space/design_space.h"
#include "layout/layout.h"
#include "svg/svg.h"
#include "tables/tables.h"
#include "truetype/truetype.h"

#define FACTS(part) offsetof(font_facts, part), sizeof(((font_facts *)NULL)->part)
#define NO_FACTS 0, 0

/* A table comes after those whose facts it uses. */
const table_checker checkers[] = {
    {"head", STAGE_HEAD, head_check, FACTS(head), head_agree, .postscript_stage = STAGE_SFNT_HEAD},
    {"maxp", STAGE_MAXP, maxp_check, FACTS(maxp), maxp_agree, .postscript_stage = STAGE_SFNT_MAXP},
    {"hhea", STAGE_METRICS, hhea_check, FACTS(hhea), hhea_agree,
     .postscript_stage = STAGE_SFNT_METRICS},
    {"hmtx", STAGE_METRICS, hmtx_check, FACTS(hmtx), hmtx_agree, .needs = NEEDS_H_METRICS,
     .postscript_stage = STAGE_SFNT_METRICS},
    {"vhea", STAGE_VERTICAL, vhea_check, FACTS(vhea), .agree = vhea_agree},
    {"vmtx", STAGE_VERTICAL, vmtx_check, FACTS(vmtx), vmtx_agree, .needs = NEEDS_V_METRICS},
    {"VORG", STAGE_VORG, vorg_check, NO_FACTS, vorg_agree, .needs = NEEDS_GLYPHS},
    {"cmap", STAGE_CMAP, cmap_check, FACTS(cmap), .needs = NEEDS_GLYPHS, .read_if_empty = true},
    {"name", STAGE_NAME, name_check, FACTS(name), .agree = name_agree, .read_if_empty = true},
    {"OS/2", STAGE_OS2, os2_check, FACTS(os2), .agree = os2_agree, .read_if_empty = true},
    {"post", STAGE_POST, post_check, FACTS(post), post_agree, .needs = NEEDS_GLYPHS,
     .read_if_empty = true},
    {"gasp", STAGE_GASP, .check = gasp_check},
    {"meta", STAGE_META, .check = meta_check, .read_if_empty = true},
    {"DSIG", STAGE_DSIG, .check = dsig_check},
    {"PCLT", STAGE_PCLT, .check = pclt_check},
    {"fvar", STAGE_FVAR, fvar_check, FACTS(fvar), fvar_agree, .reads = {"name"},
     .postscript_stage = STAGE_SFNT_TABLE_HEADERS},
    {"hdmx", STAGE_DEVICE_WIDTHS, hdmx_check, NO_FACTS, device_widths_agree, .needs = NEEDS_GLYPHS},
    {"LTSH", STAGE_DEVICE_WIDTHS, ltsh_check, NO_FACTS, device_widths_agree, .needs = NEEDS_GLYPHS},
    {"VDMX", STAGE_VDMX, .check = vdmx_check},
    {"cvt ", STAGE_CVT, cvt_check, NO_FACTS, cvt_agree, .truetype = true},
    {"fpgm", STAGE_INSTRUCTIONS, fpgm_check, FACTS(definitions), .truetype = true},
    {"prep", STAGE_INSTRUCTIONS, prep_check, FACTS(definitions), .reads = {"fpgm"},
     .truetype = true},
    {"loca", STAGE_LOCA, loca_check, FACTS(loca), .needs = NEEDS_GLYPHS | NEEDS_LOCA_FORMAT,
     .truetype = true},
    {"glyf", STAGE_GLYF, glyf_check, FACTS(glyf), glyf_agree, .reads = {"fpgm", "prep", "loca"},
     .needs = NEEDS_LOCA, .truetype = true},
    {"gvar", STAGE_TUPLES, gvar_check, FACTS(gvar), .reads = {"glyf"}, .needs = NEEDS_OUTLINES,
     .truetype = true},
    {"cvar", STAGE_TUPLES, cvar_check, .needs = NEEDS_AXES | NEEDS_CONTROL_VALUES,
     .truetype = true},

    /* Variations. */
    {"avar", STAGE_AVAR, avar_check, .reads = {"fvar"}},
    {"STAT", STAGE_STAT, stat_check, .reads = {"fvar", "name"}},
    {"HVAR", STAGE_GLYPH_DELTAS, hvar_check, .reads = {"fvar"}, .needs = NEEDS_GLYPHS},
    {"VVAR", STAGE_GLYPH_DELTAS, vvar_check, FACTS(vvar), .reads = {"fvar"}, .needs = NEEDS_GLYPHS},
    {"MVAR", STAGE_MVAR, mvar_check, FACTS(mvar), .reads = {"fvar"}},

    /* Layout. */
    {"MERG", STAGE_LAYOUT_TABLES, merg_check, .needs = NEEDS_GLYPHS, .shapes_text = true},
    {"GDEF", STAGE_GDEF, gdef_check, FACTS(gdef), .reads = {"fvar"}, .needs = NEEDS_GLYPHS,
     .shapes_text = true},
    {"GSUB", STAGE_GSUB, gsub_check, FACTS(gsub), .reads = {"fvar", "name", "GDEF"},
     .needs = NEEDS_GLYPHS, .shapes_text = true},
    {"GPOS", STAGE_GPOS, gpos_check, FACTS(gpos), .reads = {"fvar", "name", "GDEF"},
     .needs = NEEDS_GLYPHS, .shapes_text = true},

    /* Baselines, justification, mathematics and kerning. */
    {"BASE", STAGE_BASE, base_check, .reads = {"fvar"}, .needs = NEEDS_GLYPHS, .shapes_text = true},
    {"JSTF", STAGE_JSTF, jstf_check, .reads = {"fvar", "GDEF", "GSUB", "GPOS"},
     .needs = NEEDS_GLYPHS, .shapes_text = true},
    {"MATH", STAGE_MATH, math_check, .reads = {"fvar", "GDEF"}, .needs = NEEDS_GLYPHS,
     .shapes_text = true},
    {"kern", STAGE_KERN, kern_check, NO_FACTS, kern_agree, .needs = NEEDS_GLYPHS},

    /* Colour. */
    {"CPAL", STAGE_CPAL, cpal_check, FACTS(cpal), cpal_agree, .reads = {"name"}},
    {"COLR", STAGE_COLR, colr_check, .reads = {"fvar", "glyf", "gvar"}, .needs = NEEDS_GLYPHS},

    /* Bitmaps. */
    {"EBLC", STAGE_BITMAP_INDEX, bitmap_index_check, FACTS(eblc), .needs = NEEDS_GLYPHS},
    {"EBDT", STAGE_BITMAP_DATA, bitmap_images_check, .reads = {"EBLC"}, .needs = NEEDS_GLYPHS},
    {"EBSC", STAGE_EBSC, ebsc_check, .reads = {"EBLC"}},
    {"CBLC", STAGE_BITMAP_INDEX, bitmap_index_check, FACTS(cblc), .needs = NEEDS_GLYPHS},
    {"CBDT", STAGE_BITMAP_DATA, bitmap_images_check, .reads = {"CBLC"}, .needs = NEEDS_GLYPHS},
    {"sbix", STAGE_SBIX, sbix_check, .needs = NEEDS_GLYPHS},

    /* SVG. */
    {"SVG ", STAGE_SVG, svg_check, .needs = NEEDS_GLYPHS},
};

_Static_assert(COUNT_OF(checkers) == CHECKER_COUNT, "CHECKER_COUNT is the number of rows");

const table_checker *checker_of(uint32_t tag) {
    for (size_t i = 0; i < COUNT_OF(checkers); i++) {
        if (span_be(span_text(checkers[i].tag), 0, 4) == tag) {
            return &checkers[i];
        }
    }
    return NULL;
}
