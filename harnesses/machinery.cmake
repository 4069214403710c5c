# What the fuzz targets link, and the function that declares one.
add_compile_definitions(_GNU_SOURCE)

if(CFFGUARD_FUZZ_ENGINE AND NOT CFFGUARD_FUZZ_ENGINE STREQUAL "replay")
    set(has_engine ON)
    separate_arguments(engine_flags UNIX_COMMAND "${CFFGUARD_FUZZ_ENGINE}")
    # Engines are C++, and OSS-Fuzz wants them linked by its $CXX.
    if(CFFGUARD_FUZZ_LINK_AS_CXX)
        enable_language(CXX)
    endif()
endif()

add_library(fuzz_mutator STATIC
    mutator/cff_edit.c mutator/cff_parts.c mutator/charstring.c mutator/dict.c mutator/edit_state.c
    mutator/fields_edit.c mutator/fields_find.c mutator/json.c mutator/loose_tables.c
    mutator/mutator.c mutator/pdf_answer.c mutator/postscript.c mutator/step.c
    mutator/tables_edit.c mutator/tables_read.c mutator/tables_write.c
    mutator/type1_edit.c mutator/type1_parts.c ../tests/support/bytes.c)
target_link_libraries(fuzz_mutator PUBLIC cffguard_internal)

# It includes and links nothing of the validator's.
add_library(fuzz_trusting STATIC
    trusting/bitmaps.c
    trusting/cff.c trusting/charset.c trusting/cmap.c trusting/dict.c trusting/encoding.c
    trusting/colour.c
    trusting/glyphs.c trusting/programs.c
    trusting/layout.c trusting/layout_common.c trusting/layout_subtables.c trusting/typesetting.c
    trusting/design_space.c
    trusting/face.c trusting/fd_select.c trusting/file.c trusting/fontset.c trusting/headers.c
    trusting/hints.c trusting/index.c trusting/leftovers.c trusting/memory.c trusting/metrics.c
    trusting/names.c trusting/pen.c trusting/postscript.c
    trusting/private_dict.c trusting/sfnt.c trusting/stack.c trusting/standard.c trusting/tuples.c
    trusting/type1_charstring.c trusting/type1_entries.c trusting/type1_file.c
    trusting/type1_program.c trusting/type2.c trusting/type2_arithmetic.c trusting/type2_path.c
    trusting/svg.c
    trusting/variation_store.c trusting/woff.c trusting/woff2.c trusting/woff2_transforms.c)
target_link_libraries(fuzz_trusting PRIVATE cffguard_dependencies m)

add_library(fuzz_support STATIC
    support/containers.c support/event_probe.c support/font_copy.c support/glyphs.c
    support/harness.c support/large_block.c support/proofs.c support/properties.c support/reach.c
    support/table_family.c support/variations.c)
target_link_libraries(fuzz_support PUBLIC cffguard_internal fuzz_mutator fuzz_trusting)
target_link_options(fuzz_support INTERFACE LINKER:--wrap=free,--undefined=__wrap_free)

add_library(fuzz_rendering STATIC support/rendering.c)
target_link_libraries(fuzz_rendering PUBLIC fuzz_support cffguard_render)

if(has_engine)
    # Instrumented, the mutator would be slow and its comparisons would mislead the engine.
    target_compile_options(fuzz_mutator PRIVATE -fno-sanitize=all)
    set_source_files_properties(support/containers.c support/event_probe.c support/font_copy.c
        support/harness.c support/large_block.c support/proofs.c support/properties.c
        support/table_family.c support/variations.c
        PROPERTIES COMPILE_OPTIONS -fno-sanitize=fuzzer-no-link)
    target_compile_options(fuzz_trusting PRIVATE -fno-sanitize=fuzzer-no-link)
    # Tracing these comparisons takes much of the time. The exact interpreter makes the same ones
    # as the fast path's engines, and no font steers the loops over all rules.
    set(fast validator/charstring/fast)
    foreach(source ${fast}/avx2 ${fast}/avx512 ${fast}/portable ${fast}/tables rules/rules
                   validator/policy/nearest validator/policy/options)
        set_property(SOURCE ${PROJECT_SOURCE_DIR}/${source}.c
            TARGET_DIRECTORY cffguard_objects
            APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
    endforeach()
    # Likewise these, which go through every byte or rule of a report. A dictionary has their words.
    foreach(source overview html/matrix stored/scrub stored/prune)
        set_property(SOURCE ${PROJECT_SOURCE_DIR}/reports/${source}.c
            TARGET_DIRECTORY cffguard_render
            APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)
    endforeach()
else()
    # It holds the walker, and AFL++ can load only a module that no engine has instrumented.
    add_library(afl_mutator MODULE engines/afl_mutator.c)
    target_link_libraries(afl_mutator PRIVATE fuzz_mutator)
    add_executable(derive_seeds derive_seeds.c)
    target_link_libraries(derive_seeds PRIVATE fuzz_rendering)
    add_library(fuzz_replay OBJECT engines/replay.c)
    # Linked into nothing, but compiled and linted with the rest.
    add_library(libfuzzer_mutator OBJECT engines/libfuzzer_mutator.c)
    target_compile_definitions(libfuzzer_mutator PRIVATE FUZZ_SHAPE="bytes")
endif()

# Still more than one input frees, and far fewer page faults than the default of 256.
set(small_quarantine ASAN_OPTIONS=quarantine_size_mb=8)

function(cffguard_fuzz_target name)
    cmake_parse_arguments(PARSE_ARGV 1 target "" SHAPE "DICTIONARIES;INPUTS;LIBRARIES")
    add_executable(fuzz_${name} targets/${name}.c)
    target_link_libraries(fuzz_${name} PRIVATE ${target_LIBRARIES} fuzz_support)
    if(has_engine)
        target_sources(fuzz_${name} PRIVATE engines/libfuzzer_mutator.c)
        target_compile_definitions(fuzz_${name} PRIVATE FUZZ_SHAPE="${target_SHAPE}")
        target_link_libraries(fuzz_${name} PRIVATE ${engine_flags})
        if(CFFGUARD_FUZZ_LINK_AS_CXX)
            set_target_properties(fuzz_${name} PROPERTIES LINKER_LANGUAGE CXX)
        endif()
    else()
        target_link_libraries(fuzz_${name} PRIVATE fuzz_replay)
    endif()

    set(inputs seeds/${name} regressions/${name} ${target_INPUTS})
    if(CFFGUARD_TESTS AND NOT has_engine)
        list(TRANSFORM inputs PREPEND ${PROJECT_SOURCE_DIR}/corpus/ OUTPUT_VARIABLE folders)
        list(TRANSFORM folders APPEND /)
        cffguard_register(replay_${name} fuzz_${name} ${folders})
        set_property(TEST replay_${name} APPEND PROPERTY ENVIRONMENT ${small_quarantine})
    endif()
    list(JOIN target_DICTIONARIES " " dictionaries)
    list(JOIN inputs " " inputs)
    set_property(GLOBAL APPEND_STRING PROPERTY CFFGUARD_FUZZ_MANIFEST
                 "${name}\t${target_SHAPE}\t${dictionaries}\t${inputs}\n")
endfunction()

# The list of targets, for the runner and the OSS-Fuzz script.
function(cffguard_write_fuzz_manifest)
    get_property(manifest GLOBAL PROPERTY CFFGUARD_FUZZ_MANIFEST)
    file(WRITE ${PROJECT_BINARY_DIR}/fuzz-targets.tsv "${manifest}")
endfunction()
