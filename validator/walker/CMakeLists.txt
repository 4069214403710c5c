target_sources(cffguard_objects PRIVATE access.c observe.c record.c spot.c visits.c walker.c)
