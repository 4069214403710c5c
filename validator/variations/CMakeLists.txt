target_sources(cffguard_objects PRIVATE item_store.c)
