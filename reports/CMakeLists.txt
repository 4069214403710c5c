target_sources(cffguard_objects PRIVATE json.c wording.c)
