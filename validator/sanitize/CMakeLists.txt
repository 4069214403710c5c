target_sources(cffguard_objects PRIVATE
    blank.c changes.c cmap.c copy.c drops.c glyphs.c head.c maxp.c mends.c name.c os2.c post.c
    review.c sanitize.c scripts.c settle.c unwrap.c)
