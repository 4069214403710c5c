target_sources(cffguard_objects PRIVATE
    avar.c axes.c fvar.c metrics_variations.c mvar.c records.c side_bearings.c stat.c store.c
    variable_font.c)
