target_sources(cffguard_objects PRIVATE sfnt.c woff.c)
