target_sources(cffguard_objects PRIVATE fvar.c metrics_variations.c store.c)
