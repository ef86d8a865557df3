find_package(Python3 3.10 COMPONENTS Interpreter)

# Without Python the program still builds, and these tests fail to start.
foreach(name install_nusmv install_packages install_real_nusmv)
  add_test(NAME ${name} COMMAND "${Python3_EXECUTABLE}" -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
endforeach()
set_tests_properties(install_real_nusmv PROPERTIES LABELS nusmv SKIP_RETURN_CODE 77)
