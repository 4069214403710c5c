target_sources(cffguard_objects PRIVATE document.c nearest.c options.c policy.c problem.c settings.c)
