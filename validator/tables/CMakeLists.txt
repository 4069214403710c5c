target_sources(cffguard_objects PRIVATE
    cmap.c cmap_codes.c cmap_formats.c cmap_sequences.c dsig.c gasp.c head.c language_tag.c maxp.c meta.c
    metrics.c name.c name_strings.c os2.c pclt.c post.c vorg.c)
