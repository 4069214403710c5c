include(CheckLanguage)
check_language(CXX)
find_path(QPDF_INCLUDE_DIR qpdf/QPDF.hh)
find_library(QPDF_LIBRARY qpdf)
find_path(SECCOMP_INCLUDE_DIR seccomp.h)
find_library(SECCOMP_LIBRARY seccomp)
if(NOT (CMAKE_CXX_COMPILER AND QPDF_INCLUDE_DIR AND QPDF_LIBRARY AND SECCOMP_INCLUDE_DIR
        AND SECCOMP_LIBRARY))
    message(STATUS "A PDF will be \"unchecked\". On Debian: apt-get install g++ libqpdf-dev "
                   "libseccomp-dev")
    return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/qpdf_version.cmake)
enable_language(CXX)

# A sanitizer's runtime can live neither within the address space limit nor under the filter.
add_library(cffguard_pdf_sandbox STATIC sandbox.c)
cffguard_allow_extensions(sandbox.c)
target_compile_options(cffguard_pdf_sandbox PUBLIC -fno-sanitize=all)
target_link_options(cffguard_pdf_sandbox PUBLIC -fno-sanitize=all)
target_include_directories(cffguard_pdf_sandbox SYSTEM PRIVATE ${SECCOMP_INCLUDE_DIR})
target_link_libraries(cffguard_pdf_sandbox PRIVATE ${SECCOMP_LIBRARY})

add_executable(cffguard_pdf_child decode.cpp definitions.cpp document.cpp filters.cpp
    first_table.cpp fonts.cpp main.cpp outline.cpp pages.cpp references.cpp tokens.cpp writer.cpp)
set_target_properties(cffguard_pdf_child PROPERTIES
    OUTPUT_NAME cffguard-pdf CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF)
target_compile_definitions(cffguard_pdf_child PRIVATE POINTERHOLDER_TRANSITION=4)
target_include_directories(cffguard_pdf_child SYSTEM PRIVATE ${QPDF_INCLUDE_DIR} ${ZLIB_INCLUDE_DIR})
target_link_libraries(cffguard_pdf_child PRIVATE cffguard_pdf_sandbox ${QPDF_LIBRARY} ${ZLIB_LIBRARY})
install(TARGETS cffguard_pdf_child RUNTIME DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/cffguard)
