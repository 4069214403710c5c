set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/validator
                    ${PROJECT_SOURCE_DIR}/validator/include)
add_compile_definitions(_GNU_SOURCE CFFGUARD_BUILD_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wformat=2
                    $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes> $<$<COMPILE_LANGUAGE:C>:-Wvla>)

if(CFFGUARD_WERROR)
    add_compile_options(-Werror)
endif()
if(CFFGUARD_SANITIZE)
    add_compile_options(-fsanitize=${CFFGUARD_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${CFFGUARD_SANITIZE})
endif()

if(NOT CFFGUARD_SANITIZE)
    include(${CMAKE_CURRENT_LIST_DIR}/hardening.cmake)
endif()
