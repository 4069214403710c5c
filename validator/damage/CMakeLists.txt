target_sources(cffguard_objects PRIVATE
    damage.c encodings.c extent.c line_ends.c other_files.c streams.c table_sums.c)
