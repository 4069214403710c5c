# A user's project: the C example with the shared library, and C++ with the static one.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)
enable_testing()

add_subdirectory(../../../examples/c example)
if(NOT TARGET cffguard::static)
    find_package(cffguard REQUIRED)
endif()

find_package(Threads REQUIRED)
add_executable(threads threads.cpp)
target_link_libraries(threads PRIVATE cffguard::static Threads::Threads)
