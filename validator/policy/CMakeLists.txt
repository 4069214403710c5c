target_sources(cffguard_objects PRIVATE options.c)
