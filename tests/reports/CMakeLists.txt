find_package(Freetype REQUIRED)

cffguard_test(report_outlines test_outlines.c LIBRARIES cffguard_render Freetype::Freetype)
cffguard_test(report_failures test_failures.c LIBRARIES cffguard_render)
cffguard_test(report_places test_places.c LIBRARIES cffguard_render)
cffguard_test(report_kept_answer test_kept_answer.c LIBRARIES cffguard_render)

foreach(name json text inspect ci_formats ci_markers stored tables truetype html browser)
    cffguard_script_test(report_${name} test_${name}.py)
endforeach()
if(TARGET cffguard_pdf_child)
    cffguard_script_test(report_pdf_child test_pdf_child.py)
endif()
