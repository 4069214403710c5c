target_sources(cffguard_objects PRIVATE pdf.c)

set(child_folder ${CMAKE_INSTALL_LIBEXECDIR}/cffguard)
file(RELATIVE_PATH child_from_bin ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBEXECDIR}/cffguard)

add_library(cffguard_pdf_launcher STATIC launcher.c)
target_compile_definitions(cffguard_pdf_launcher PRIVATE
    CFFGUARD_PDF_FROM_BIN="${child_from_bin}"
    CFFGUARD_PDF_BUILT=$<TARGET_EXISTS:cffguard_pdf_child>)
