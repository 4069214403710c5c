target_sources(cffguard_objects PRIVATE
    cff.c cff2.c charset.c dict.c dict_blend.c dict_entry.c dict_hints.c dict_keys.c
    encoding.c fdselect.c font.c font_dicts.c index.c layout.c multiple_master.c names.c
    number.c offset_map.c private_dict.c standard.c string_table.c synthetic.c table.c
    type1_glyphs.c variation_store.c)
