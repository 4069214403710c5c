target_sources(cffguard_objects PRIVATE
    blocks.c checksum.c face.c sfnt.c sfnt_table.c unpack.c
    woff1.c woff2.c woff2_directory.c woff_file.c)
