# The package is put together in python/ of the build folder, so that it can be imported from there.
set(package ${CMAKE_CURRENT_BINARY_DIR}/reggeon)
file(GLOB files CONFIGURE_DEPENDS reggeon/*.py reggeon/*.pyi reggeon/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  configure_file(${file} ${package}/ COPYONLY)
endforeach()

Python_add_library(reggeon_python MODULE WITH_SOABI core.cpp cross_section.cpp diagrams.cpp
                   intercept.cpp)
target_link_libraries(reggeon_python PRIVATE reggeon pybind11::headers)
reggeon_may_use(reggeon_python ${front_layers})
set_target_properties(reggeon_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

# Debian's Python looks in lib/python3.11/dist-packages below both /usr and /usr/local; a virtual
# environment looks in lib/python3.11/site-packages below itself.
cmake_path(GET Python_SITEARCH FILENAME packages)
set(python_dir lib/python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}/${packages})
if(REGGEON_PYTHON_DIR)
  set(python_dir ${REGGEON_PYTHON_DIR})
endif()
if(SKBUILD)
  # Only pip knows the way from its modules to lib/, so the module gets a copy of the library.
  set(python_dir ${SKBUILD_PLATLIB_DIR})
  set_property(TARGET reggeon_python PROPERTY INSTALL_RPATH ${own_folder})
  install(TARGETS reggeon_python reggeon DESTINATION ${python_dir}/reggeon)
else()
  reggeon_install_binary(reggeon_python ${python_dir}/reggeon)
endif()
install(FILES ${files} DESTINATION ${python_dir}/reggeon)

if(REGGEON_TESTS AND REGGEON_CLI AND REGGEON_GENERATOR)
  add_test(NAME python WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
           COMMAND Python::Interpreter -B -m pytest -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(python PROPERTIES COST 50 ENVIRONMENT_MODIFICATION
    "PYTHONPATH=set:${CMAKE_CURRENT_BINARY_DIR};PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endif()
