# Defines cffguard::cffguard (shared) and cffguard::static.
include("${CMAKE_CURRENT_LIST_DIR}/cffguard-targets.cmake")
