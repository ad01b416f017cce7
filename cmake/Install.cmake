# What `cmake --install` copies. The installed tree may be moved as a whole.
if(SKBUILD)
  set(CMAKE_INSTALL_LIBDIR lib)
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Installs a program or module so that it finds our library by a relative path.
function(reggeon_install_binary target folder)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE full)
  cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
             OUTPUT_VARIABLE libraries)
  cmake_path(RELATIVE_PATH libraries BASE_DIRECTORY ${full})
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH ${own_folder}/${libraries})
  install(TARGETS ${target} DESTINATION ${folder})
endfunction()

if(SKBUILD)
  # pip unpacks a wheel's data into the environment, which so gets the same tree as any prefix.
  install(CODE "set(CMAKE_INSTALL_PREFIX [[${SKBUILD_DATA_DIR}]])")
  # A wheel holds no links.
  set_property(TARGET reggeon PROPERTY VERSION)
  set_property(TARGET reggeon PROPERTY SOVERSION)
endif()

install(TARGETS reggeon EXPORT Reggeon INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/reggeon TYPE INCLUDE)

# The public headers need only the standard library, so the exported target is the whole package.
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Reggeon)
install(EXPORT Reggeon NAMESPACE Reggeon:: FILE ReggeonConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(ReggeonConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ReggeonConfigVersion.cmake DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/reggeon)
  # The manual's links lead to the copy beside it.
  foreach(folder ${CMAKE_INSTALL_DATADIR}/reggeon ${doc_dir})
    install(DIRECTORY kernels processes examples DESTINATION ${folder}
            PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
  endforeach()
  file(GLOB notices README.md LICENSE CITATION.cff)
  install(FILES ${notices} DESTINATION ${doc_dir})
  install(DIRECTORY docs DESTINATION ${doc_dir})
endif()
