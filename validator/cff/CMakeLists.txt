target_sources(cffguard_objects PRIVATE cff.c standard.c)
