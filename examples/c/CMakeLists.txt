cmake_minimum_required(VERSION 3.21)
project(check_font LANGUAGES C)

# Uses an installed cffguard, or builds one if it is given -DCFFGUARD_GIT_URL=...
set(CFFGUARD_GIT_URL "" CACHE STRING "Repository to fetch cffguard from")
set(CFFGUARD_GIT_TAG main CACHE STRING "Its commit, tag or branch")
if(CFFGUARD_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(cffguard GIT_REPOSITORY ${CFFGUARD_GIT_URL} GIT_TAG ${CFFGUARD_GIT_TAG})
    FetchContent_MakeAvailable(cffguard)
else()
    find_package(cffguard 0.1 REQUIRED)
endif()

add_executable(check_font check_font.c)
target_link_libraries(check_font PRIVATE cffguard::cffguard)
