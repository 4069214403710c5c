target_sources(cffguard_objects PRIVATE fontset.c)
