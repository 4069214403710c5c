add_subdirectory(${PROJECT_SOURCE_DIR}/validator/api)
if(CFFGUARD_INSTALL)
    add_subdirectory(${PROJECT_SOURCE_DIR}/packaging)
endif()
