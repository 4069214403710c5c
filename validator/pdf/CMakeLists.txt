target_sources(cffguard_objects PRIVATE pdf.c)
