target_sources(cffguard_objects PRIVATE checkers.c directory.c opentype.c outlines.c registry.c web.c)
