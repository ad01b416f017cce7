file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
if(NOT REGGEON_GENERATOR)
  list(FILTER sources EXCLUDE REGEX "/(audit|emit)\\.cpp$")
endif()

# Apart from main, so that the tests can link it.
add_library(reggeon_commands STATIC ${sources})
target_link_libraries(reggeon_commands PUBLIC reggeon reggeon_flags PRIVATE reggeon_yaml)
reggeon_headers(cli)
reggeon_may_use(reggeon_commands cli ${front_layers})
reggeon_precompile(reggeon_commands)
set_source_files_properties(main.cpp validate.cpp PROPERTIES COMPILE_DEFINITIONS ${generator_macro})

add_executable(reggeon_program main.cpp)
set_target_properties(reggeon_program PROPERTIES OUTPUT_NAME reggeon)
target_link_libraries(reggeon_program PRIVATE reggeon_commands CLI11::CLI11)
reggeon_may_use(reggeon_program cli ${front_layers})
reggeon_install_binary(reggeon_program ${CMAKE_INSTALL_BINDIR})
