target_sources(cffguard_objects PRIVATE css.c document.c drawing.c graph.c svg.c uri.c)
