target_sources(cffguard_objects PRIVATE hint_dict.c)
