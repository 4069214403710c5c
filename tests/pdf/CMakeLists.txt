cffguard_test(pdf_channel test_channel.c)
cffguard_script_test(pdf_builds test_builds.py)

if(NOT TARGET cffguard_pdf_child)
    message(WARNING "cffguard-pdf is not built, so the tests that read PDF files are left out")
    return()
endif()

add_executable(pdf_mock_child mock_child.c)
target_link_libraries(pdf_mock_child PRIVATE cffguard_pdf_sandbox)

cffguard_test(pdf_launcher test_launcher.c LIBRARIES cffguard_pdf_launcher)
target_compile_definitions(test_pdf_launcher PRIVATE MOCK_CHILD="$<TARGET_FILE:pdf_mock_child>")
add_dependencies(test_pdf_launcher pdf_mock_child)

foreach(topic embedding truetype fontless edges discovery references filters damage producers)
    cffguard_script_test(pdf_${topic} test_${topic}.py)
endforeach()

add_custom_target(pdf_tests DEPENDS cffguard_command test_pdf_channel test_pdf_launcher)
