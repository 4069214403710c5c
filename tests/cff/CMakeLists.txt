target_sources(test_support PRIVATE ../support/tokens.c ../support/cff_builder.c)
