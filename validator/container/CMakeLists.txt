target_sources(cffguard_objects PRIVATE
    blocks.c checksum.c face.c sfnt.c sfnt_table.c unpack.c
    woff1.c woff2.c woff2_directory.c woff2_glyf.c woff2_glyph.c woff2_hmtx.c woff2_points.c
    woff2_rebuilder.c woff2_transforms.c woff_file.c woff_metadata.c)
