target_sources(cffguard_objects PRIVATE
    arithmetic.c blend.c fast.c fast_path.c flow.c glyphs.c machine.c operators.c
    outline.c program.c stems.c subrs.c)
