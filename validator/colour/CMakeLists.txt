target_sources(cffguard_objects PRIVATE colr.c cost.c cpal.c graph.c paints.c)
