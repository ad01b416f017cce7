# The example is compiled here too, for our warnings and the linter.
add_executable(reggeon_example ${PROJECT_SOURCE_DIR}/examples/cpp/odderon.cpp)
target_link_libraries(reggeon_example PRIVATE reggeon reggeon_flags)

if(NOT REGGEON_GENERATOR)
  return()
endif()
set(scripts installed fetched missing)
# A Debian package can name only libraries that came in Debian packages.
if(EXISTS /etc/debian_version AND NOT (conda AND compiler_in_conda))
  list(APPEND scripts package)
endif()
foreach(script IN LISTS scripts)
  add_test(NAME install/${script} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh
           ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} $<$<BOOL:${REGGEON_PYTHON}>:${Python_EXECUTABLE}>)
  set_tests_properties(install/${script} PROPERTIES ENVIRONMENT
    "CMAKE_GENERATOR=${CMAKE_GENERATOR};CXX=${CMAKE_CXX_COMPILER};CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}")
  # Both write to the build folder while they install.
  if(script MATCHES "installed|package")
    set_tests_properties(install/${script} PROPERTIES RESOURCE_LOCK build_folder)
  endif()
endforeach()
set_tests_properties(install/fetched PROPERTIES PROCESSORS 2 TIMEOUT 1800)
