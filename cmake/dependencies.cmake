# A project that takes cffguard in with FetchContent gets the library alone unless it asks.
option(CFFGUARD_COMMAND "Build the cffguard command" ${PROJECT_IS_TOP_LEVEL})
option(CFFGUARD_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

# Finds a library without pkg-config, and names its Debian package if it is missing.
function(cffguard_require name header library package)
    find_path(${name}_INCLUDE_DIR ${header})
    find_library(${name}_LIBRARY ${library})
    if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
        message(FATAL_ERROR "lib${library} was not found. On Debian: apt-get install ${package}")
    endif()
endfunction()

cffguard_require(CJSON cjson/cJSON.h cjson libcjson-dev)
cffguard_require(ZLIB zlib.h z zlib1g-dev)
cffguard_require(BROTLI brotli/decode.h brotlidec libbrotli-dev)
find_package(Threads REQUIRED)

add_library(cffguard_dependencies INTERFACE)
target_include_directories(cffguard_dependencies SYSTEM INTERFACE
    ${CJSON_INCLUDE_DIR} ${ZLIB_INCLUDE_DIR} ${BROTLI_INCLUDE_DIR})
target_link_libraries(cffguard_dependencies INTERFACE
    ${CJSON_LIBRARY} ${ZLIB_LIBRARY} ${BROTLI_LIBRARY} Threads::Threads m)

# The same by name, for programs that link an installed libcffguard.a.
set(CFFGUARD_LINKED_LIBRARIES cjson z brotlidec pthread m)

# Some 32-bit processors have no instructions for the fast path's 64-bit atomics.
include(CheckCSourceCompiles)
check_c_source_compiles("_Atomic(long long) word; int main(void) { word = 1; return (int)word; }"
    CFFGUARD_HAS_WIDE_ATOMICS)
if(NOT CFFGUARD_HAS_WIDE_ATOMICS)
    target_link_libraries(cffguard_dependencies INTERFACE atomic)
    list(APPEND CFFGUARD_LINKED_LIBRARIES atomic)
endif()
