target_sources(cffguard_objects PRIVATE json.c wording.c)

# Everything else belongs to the command alone, so that libcffguard does not need libmd.
cffguard_require(MD sha2.h md libmd-dev)
add_library(cffguard_render STATIC inspect.c render.c report.c stored.c)
target_include_directories(cffguard_render SYSTEM PRIVATE ${MD_INCLUDE_DIR})
target_link_libraries(cffguard_render PUBLIC cffguard_internal PRIVATE ${MD_LIBRARY})
