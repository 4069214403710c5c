# A project that takes cffguard in with FetchContent gets the library alone unless it asks.
option(CFFGUARD_COMMAND "Build the cffguard command" ${PROJECT_IS_TOP_LEVEL})
option(CFFGUARD_OTS_FRONT_END "Also install the command under the name and arguments of ots-sanitize" OFF)
option(CFFGUARD_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

# Finds a library without pkg-config, and names its Debian package if it is missing.
function(cffguard_require name header library package)
    find_path(${name}_INCLUDE_DIR ${header})
    find_library(${name}_LIBRARY ${library})
    if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
        message(FATAL_ERROR "lib${library} was not found. On Debian: apt-get install ${package}")
    endif()
endfunction()

# Refuses a library that cffguard_require() found if it is older than `least`. The version is made
# of the numbers that follow `pattern` in its `header`. Without these two, it is read from the
# library's pkg-config file.
function(cffguard_require_version name library least)
    if(ARGC EQUAL 5)
        set(file ${${name}_INCLUDE_DIR}/${ARGV3})
        set(pattern ${ARGV4})
    else()
        cmake_path(REPLACE_FILENAME ${name}_LIBRARY pkgconfig/lib${library}.pc OUTPUT_VARIABLE file)
        set(pattern "Version:")
    endif()
    set(lines "")
    if(EXISTS "${file}")
        file(STRINGS "${file}" lines REGEX "^${pattern}")
    endif()
    string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
    list(JOIN numbers . version)
    if(version STREQUAL "")
        message(WARNING "cffguard needs lib${library} ${least} or later, and cannot tell its "
            "version from ${file}.")
    elseif(version VERSION_LESS least)
        message(FATAL_ERROR "cffguard needs lib${library} ${least} or later, but found ${version} "
            "in ${file}. Debian 12 and Ubuntu 24.04 have one that is new enough.")
    endif()
endfunction()

cffguard_require(CJSON cjson/cJSON.h cjson libcjson-dev)
cffguard_require(ZLIB zlib.h z zlib1g-dev)
cffguard_require(BROTLI brotli/decode.h brotlidec libbrotli-dev)
cffguard_require(BROTLI_ENCODER brotli/encode.h brotlienc libbrotli-dev)
cffguard_require(EXPAT expat.h expat libexpat1-dev)
# The first with cJSON_ParseWithLength().
cffguard_require_version(CJSON cjson 1.7.13 cjson/cJSON.h "#define CJSON_VERSION_")
# A release of 2017. Nothing that it added is needed, but older ones are not supported.
cffguard_require_version(ZLIB z 1.2.11 zlib.h "#define ZLIB_VERSION ")
# The decoder of earlier ones can overflow a buffer (CVE-2020-8927).
cffguard_require_version(BROTLI brotlidec 1.0.8)
# Earlier ones can use freed memory after a failed allocation (CVE-2022-43680).
cffguard_require_version(EXPAT expat 2.5.0 expat.h "# *define XML_M[A-Z]+_VERSION ")
find_package(Threads REQUIRED)

add_library(cffguard_dependencies INTERFACE)
target_include_directories(cffguard_dependencies SYSTEM INTERFACE
    ${CJSON_INCLUDE_DIR} ${ZLIB_INCLUDE_DIR} ${BROTLI_INCLUDE_DIR} ${EXPAT_INCLUDE_DIR})
target_link_libraries(cffguard_dependencies INTERFACE
    ${CJSON_LIBRARY} ${ZLIB_LIBRARY} ${BROTLI_LIBRARY} ${BROTLI_ENCODER_LIBRARY} ${EXPAT_LIBRARY}
    Threads::Threads m)

# The same by name, for programs that link an installed libcffguard.a.
set(CFFGUARD_LINKED_LIBRARIES cjson z brotlidec brotlienc expat pthread m)

# Some 32-bit processors have no instructions for the fast path's 64-bit atomics.
include(CheckCSourceCompiles)
check_c_source_compiles("_Atomic(long long) word; int main(void) { word = 1; return (int)word; }"
    CFFGUARD_HAS_WIDE_ATOMICS)
if(NOT CFFGUARD_HAS_WIDE_ATOMICS)
    target_link_libraries(cffguard_dependencies INTERFACE atomic)
    list(APPEND CFFGUARD_LINKED_LIBRARIES atomic)
endif()
