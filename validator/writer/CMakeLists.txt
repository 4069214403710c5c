target_sources(cffguard_objects PRIVATE
    buffer.c compress.c glyf_transform.c plan.c write_sfnt.c write_woff.c write_woff2.c writer.c)
