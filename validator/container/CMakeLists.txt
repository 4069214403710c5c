target_sources(cffguard_objects PRIVATE
    checksum.c demands.c face.c layout.c naming.c sfnt.c table.c unpack.c
    woff1.c woff2.c woff2_directory.c woff_file.c)
