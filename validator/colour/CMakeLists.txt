target_sources(cffguard_objects PRIVATE colr.c cpal.c graph.c paints.c)
