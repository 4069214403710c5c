cmake_minimum_required(VERSION 3.21)
project(cffguard VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Strict validator and sanitizer for fonts")

option(CFFGUARD_TESTS "Build the tests, the corpus replayers and the benchmark" OFF)
option(CFFGUARD_WERROR "Treat warnings as errors" OFF)
set(CFFGUARD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/flags.cmake)
include(cmake/dependencies.cmake)

# Everything in libcffguard. Each folder adds its own sources.
add_library(cffguard_objects OBJECT rules/rules.c rules/refusals.c validator/check.c)
target_link_libraries(cffguard_objects PUBLIC cffguard_dependencies)

# The same objects with their internal names in reach, for the command, the tests and the fuzzers.
add_library(cffguard_internal STATIC $<TARGET_OBJECTS:cffguard_objects>)
target_link_libraries(cffguard_internal PUBLIC cffguard_dependencies)

foreach(folder core display policy hints cff_base variations charstring type1 cff fontset xml container damage writer walker tables truetype design_space layout colour bitmaps svg opentype pdf sanitize cli)
    add_subdirectory(validator/${folder})
endforeach()
add_subdirectory(reports)
include(cmake/install.cmake)

if(CFFGUARD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
add_subdirectory(harnesses)
