target_sources(cffguard_objects PRIVATE charset.c index.c number.c standard.c string_table.c)
