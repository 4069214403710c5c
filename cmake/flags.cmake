set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/validator
                    ${PROJECT_SOURCE_DIR}/validator/include)
add_compile_definitions(_XOPEN_SOURCE=700 CFFGUARD_BUILD_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wformat=2
                    $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes> $<$<COMPILE_LANGUAGE:C>:-Wvla>)

# Spares loading libm for sqrt(): starting the process is most of a small font's time.
add_compile_options(-fno-math-errno)

# The product sees only POSIX.1-2008, apart from the sources that are named in calls of this.
function(cffguard_allow_extensions)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
endfunction()

# For a source of the library that is entered only after cpu_vectors() has found the instructions.
include(CheckSymbolExists)
check_symbol_exists(__x86_64__ "" CFFGUARD_FOR_X86_64)
function(cffguard_compile_for vectors source)
    set(flags_AVX2 -mavx2 -mbmi -mbmi2 -mlzcnt -mpopcnt)
    set(flags_AVX512 ${flags_AVX2} -mavx512bw -mavx512vbmi -mavx512vbmi2)
    if(CFFGUARD_FOR_X86_64)
        set_source_files_properties(${source} TARGET_DIRECTORY cffguard_objects
            PROPERTIES COMPILE_OPTIONS "${flags_${vectors}}")
    endif()
endfunction()

if(CFFGUARD_WERROR)
    add_compile_options(-Werror)
endif()
if(CFFGUARD_SANITIZE)
    add_compile_options(-fsanitize=${CFFGUARD_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${CFFGUARD_SANITIZE})
endif()

if(NOT CFFGUARD_SANITIZE)
    include(${CMAKE_CURRENT_LIST_DIR}/hardening.cmake)
endif()
