/* Loads every glyph of each font with FreeType, unscaled and unhinted, which is its cheapest way.
 */
#include <ft2build.h>
#include FT_FREETYPE_H

#include <stdbool.h>

static bool load_every_glyph(FT_Library library, const char *path) {
    FT_Face face = NULL;
    if (FT_New_Face(library, path, 0, &face)) {
        return false;
    }
    bool loaded = true;
    for (FT_Long glyph = 0; glyph < face->num_glyphs; glyph++) {
        loaded &= FT_Load_Glyph(face, (FT_UInt)glyph, FT_LOAD_NO_SCALE) == 0;
    }
    FT_Done_Face(face);
    return loaded;
}

int main(int argc, char **argv) {
    FT_Library library = NULL;
    bool loaded = FT_Init_FreeType(&library) == 0;
    for (int i = 1; i < argc && loaded; i++) {
        loaded = load_every_glyph(library, argv[i]);
    }
    FT_Done_FreeType(library);
    return loaded ? 0 : 1;
}
