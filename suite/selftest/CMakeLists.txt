file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/*_test.cpp
     ${PROJECT_SOURCE_DIR}/harness/*_test.cpp ${PROJECT_SOURCE_DIR}/suite/*_test.cpp)
add_executable(alphacts_unit_tests ${unit_tests})
target_link_libraries(alphacts_unit_tests PRIVATE alphacts_cli GTest::gmock GTest::gtest_main)
target_compile_options(alphacts_unit_tests PRIVATE -O0)
add_test(NAME unit COMMAND alphacts_unit_tests --gtest_brief=1)

file(GLOB fault_sources CONFIGURE_DEPENDS faults/*.cpp)
add_library(planted_faults SHARED ${fault_sources})
target_include_directories(planted_faults SYSTEM PRIVATE ${EGL_INCLUDE_DIR} ${GLES_INCLUDE_DIR})
target_link_libraries(planted_faults PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(planted_faults PROPERTIES CXX_VISIBILITY_PRESET hidden)

# Without libFuzzer they are only compiled, so that they cannot fall behind the code that they test.
foreach(fuzzer case_file_fuzzer list_file_fuzzer)
  if(ALPHACTS_FUZZ)
    add_executable(${fuzzer} fuzzers/${fuzzer}.cpp)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${fuzzer} OBJECT fuzzers/${fuzzer}.cpp)
  endif()
  target_link_libraries(${fuzzer} PRIVATE alphacts_cli)
  target_compile_definitions(${fuzzer} PRIVATE ALPHACTS_CASES="${PROJECT_SOURCE_DIR}/cases")
endforeach()

# The schema test needs a module from the system's packages, which another Python on PATH may not see.
find_program(SELFTEST_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB end_to_end_tests CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS end_to_end_tests)
  get_filename_component(module ${file} NAME_WE)
  string(REPLACE test_ "" name ${module})
  add_test(NAME ${name} COMMAND ${SELFTEST_PYTHON} -B -m unittest ${module} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ALPHACTS_BUILD=${PROJECT_BINARY_DIR} TIMEOUT 1800)
endforeach()
