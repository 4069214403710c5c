target_sources(cffguard_objects PRIVATE
    checksum.c demands.c face.c layout.c naming.c sfnt.c table.c woff.c)
