include(CMakePackageConfigHelpers)

install(TARGETS cffguard_shared cffguard_static EXPORT cffguard)
install(FILES ${PROJECT_SOURCE_DIR}/validator/include/cffguard.h TYPE INCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/cffguard
        RENAME copyright)

install(FILES ${PROJECT_SOURCE_DIR}/reports/report.schema.json
        DESTINATION ${CMAKE_INSTALL_DATADIR}/cffguard)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cffguard)
install(EXPORT cffguard NAMESPACE cffguard:: FILE cffguard-targets.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(cffguard-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cffguard-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/cffguard-config-version.cmake
        DESTINATION ${cmake_folder})

# Paths count from the .pc file, so that `cmake --install --prefix` and the package both work.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN CFFGUARD_LINKED_LIBRARIES " -l" private_libraries)
configure_file(cffguard.pc.in cffguard.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cffguard.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(CFFGUARD_COMMAND)
    install(TARGETS cffguard_command)
    if(CFFGUARD_OTS_FRONT_END)
        install(TARGETS cffguard_ots)
    endif()
    configure_file(cffguard.1.in cffguard.1 @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cffguard.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES completions/cffguard.bash RENAME cffguard
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    install(FILES completions/cffguard.fish
            DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
    # Debian's zsh looks in another folder under /usr, and the prefix is final only on installing.
    install(CODE "
        set(folder site-functions)
        if(CMAKE_INSTALL_PREFIX STREQUAL /usr AND EXISTS /etc/debian_version)
            set(folder vendor-completions)
        endif()
        set(data \"${CMAKE_INSTALL_DATADIR}\")
        cmake_path(ABSOLUTE_PATH data BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
        file(INSTALL \"${CMAKE_CURRENT_SOURCE_DIR}/completions/_cffguard\"
             DESTINATION \"\${data}/zsh/\${folder}\")")
endif()

if(PROJECT_IS_TOP_LEVEL)
    include(deb.cmake)
endif()
