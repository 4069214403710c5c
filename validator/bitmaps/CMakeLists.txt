target_sources(cffguard_objects PRIVATE
    composites.c ebsc.c images.c index.c png.c presence.c sbix.c)
