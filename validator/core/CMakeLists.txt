target_sources(cffguard_objects PRIVATE budget.c findings.c inventory.c memory.c observer.c refusers.c
    result.c revision.c span.c)
