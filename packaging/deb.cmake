# `cpack` in the build folder makes one .deb with the command, the libraries and the header.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cffguard authors" CACHE STRING "Maintainer of the package")
set(CPACK_PACKAGE_DESCRIPTION
    "Checks PostScript-flavoured and TrueType fonts against their specifications,
bare or inside OpenType, WOFF, WOFF2 and PDF, and reports each finding with its
rule and offset. Contains the command, the C library and its header.")
set(CPACK_STRIP_FILES ON)
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION fonts)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# Only linking libcffguard.a needs them.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libcjson-dev, zlib1g-dev, libbrotli-dev, libexpat1-dev")
include(CPack)
