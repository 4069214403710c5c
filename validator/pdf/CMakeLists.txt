target_sources(cffguard_objects PRIVATE channel.c dictionary.c lengths.c pdf.c program.c)

if(NOT CFFGUARD_COMMAND)
    return()
endif()

option(CFFGUARD_PDF "Build cffguard-pdf, which reads PDF, if libqpdf and libseccomp are there" ON)
if(CFFGUARD_PDF)
    add_subdirectory(child)
endif()

file(RELATIVE_PATH child_from_bin ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBEXECDIR}/cffguard)
add_library(cffguard_pdf_launcher STATIC launcher.c)
cffguard_allow_extensions(launcher.c)
target_compile_definitions(cffguard_pdf_launcher PRIVATE
    CFFGUARD_PDF_FROM_BIN="${child_from_bin}"
    CFFGUARD_PDF_BUILT=$<TARGET_EXISTS:cffguard_pdf_child>)
if(TARGET cffguard_pdf_child)
    add_dependencies(cffguard_pdf_launcher cffguard_pdf_child)
endif()
