target_sources(cffguard_objects PRIVATE fontset.c in_cff.c type1.c)
