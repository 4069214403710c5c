# PIE, full RELRO, stack protection and _FORTIFY_SOURCE. Sanitizer builds have checks of their own.
include(CheckCCompilerFlag)
include(CheckPIESupported)

check_pie_supported(LANGUAGES C)
add_link_options(LINKER:-z,relro,-z,now,-z,noexecstack,--as-needed)
add_compile_options(-fstack-protector-strong)

set(CMAKE_REQUIRED_FLAGS -Werror)
check_c_compiler_flag(-fstack-clash-protection CFFGUARD_HAS_STACK_CLASH_PROTECTION)
unset(CMAKE_REQUIRED_FLAGS)
if(CFFGUARD_HAS_STACK_CLASH_PROTECTION)
    add_compile_options(-fstack-clash-protection)
endif()

# Fortification needs the optimiser, and would hide calls from a sanitizer given in the flags.
# A level that the packager chose stays.
if(NOT CMAKE_C_FLAGS MATCHES "_FORTIFY_SOURCE|-fsanitize")
    add_compile_options(
        "$<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:-U_FORTIFY_SOURCE;-D_FORTIFY_SOURCE=2>")
endif()
