target_sources(cffguard_objects PRIVATE display.c)
