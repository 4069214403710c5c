target_sources(cffguard_objects PRIVATE
    charstring.c cipher.c definitions.c dictionaries.c eexec.c encoding.c entries.c fast_avx2.c
    fast_path.c flex.c glyphs.c idioms.c in_cff.c keys.c leftovers.c lexer.c machine.c masters.c
    model.c operators.c othersubrs.c path.c pfb.c procedures.c program.c recognise.c scanners.c
    script.c seac.c sections.c sequence.c stems.c storing.c tables.c trailer.c type1.c values.c
    words.c)
cffguard_compile_for(AVX2 fast_avx2.c)
