target_sources(cffguard_objects PRIVATE xml.c)
