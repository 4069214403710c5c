target_sources(cffguard_objects PRIVATE
    avar.c axes.c fvar.c metrics_variations.c mvar.c records.c stat.c store.c variable_font.c)
