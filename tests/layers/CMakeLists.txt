# A layer's own include path finds the headers that it may use, and no others.
function(reggeon_include_test target header outcome)
  string(MAKE_C_IDENTIFIER ${header} stem)
  file(CONFIGURE OUTPUT ${stem}.cpp CONTENT "#include \"${header}\"\n")
  set(name "layers/${target} ${outcome} include ${header}")
  add_test(NAME ${name} COMMAND_EXPAND_LISTS
           COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -E -Wfatal-errors -o ${stem}_${target}.ii
                   "-I$<JOIN:$<TARGET_PROPERTY:reggeon_${target},INCLUDE_DIRECTORIES>,;-I>"
                   ${stem}.cpp)
  if(outcome STREQUAL "cannot")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT LC_ALL=C PASS_REGULAR_EXPRESSION
      "${header}: No such file;'${header}' file not found;only generator/ may use")
  endif()
endfunction()

reggeon_include_test(model support/limits.hpp can)
reggeon_include_test(support model/chain.hpp cannot)
reggeon_include_test(orders runtime/sampling/rows.hpp can)
reggeon_include_test(sampling runtime/orders/orders.hpp cannot)
reggeon_include_test(orders generator/ir/program.hpp cannot)
reggeon_include_test(orders ginac/ginac.h cannot)
reggeon_include_test(execution api/problem.hpp cannot)
reggeon_include_test(api generator/ir/program.hpp can)
reggeon_include_test(commands generator/ir/program.hpp cannot)
reggeon_include_test(commands runtime/orders/orders.hpp cannot)
