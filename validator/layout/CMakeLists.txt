target_sources(cffguard_objects PRIVATE
    attachments.c base.c calls.c contexts.c deltas.c device.c feature_variations.c features.c gdef.c
    glyph_sets.c gpos.c growth.c gsub.c header.c jstf.c kern.c layout.c lookups.c math.c merg.c
    scripts.c stages.c)
