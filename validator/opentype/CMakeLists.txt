target_sources(cffguard_objects PRIVATE directory.c opentype.c outlines.c registry.c)
