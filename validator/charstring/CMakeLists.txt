target_sources(cffguard_objects PRIVATE
    arithmetic.c blend.c flow.c glyphs.c machine.c operators.c outline.c program.c stems.c subrs.c)
