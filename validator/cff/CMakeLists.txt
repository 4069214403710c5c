target_sources(cffguard_objects PRIVATE
    cff.c cff2.c cff2_store.c cff_reader.c dict.c dict_blend.c dict_entry.c dict_hints.c dict_keys.c
    encoding.c fdselect.c font.c font_dicts.c multiple_master.c names.c offset_map.c private_dict.c
    structure_map.c synthetic.c type1_glyphs.c)
