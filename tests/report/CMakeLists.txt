find_package(Python3 3.10 COMPONENTS Interpreter)

add_test(NAME browser
  COMMAND "${Python3_EXECUTABLE}" -B ${CMAKE_CURRENT_SOURCE_DIR}/browser_test.py $<TARGET_FILE:addiff>)
set_tests_properties(browser PROPERTIES SKIP_RETURN_CODE 77)

add_test(NAME report_schema
  COMMAND "${Python3_EXECUTABLE}" -B ${CMAKE_CURRENT_SOURCE_DIR}/check_schema.py $<TARGET_FILE:addiff>)
