find_package(Python3 3.10 COMPONENTS Interpreter)

file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME cli_${name} COMMAND "${Python3_EXECUTABLE}" -B ${script})
  set_tests_properties(cli_${name} PROPERTIES ENVIRONMENT "ADDIFF=$<TARGET_FILE:addiff>")
endforeach()
set_tests_properties(cli_real_nusmv PROPERTIES LABELS nusmv SKIP_RETURN_CODE 77)

# A program that uses the library must be built as the library was.
set_property(TEST cli_install APPEND PROPERTY ENVIRONMENT "CMAKE=${CMAKE_COMMAND}" "CPACK=${CMAKE_CPACK_COMMAND}"
             "BUILD=${PROJECT_BINARY_DIR}" "CXX=${CMAKE_CXX_COMPILER}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}")
if(ADDIFF_SANITIZE)
  set_property(TEST cli_install APPEND PROPERTY ENVIRONMENT "LDFLAGS=-fsanitize=address,undefined")
endif()
