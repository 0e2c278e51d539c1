file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/reference/*_test.cpp
     ${PROJECT_SOURCE_DIR}/harness/*_test.cpp ${PROJECT_SOURCE_DIR}/suite/*_test.cpp unit/*.cpp)
if(NOT ALPHACTS_WEB)
  list(FILTER unit_tests EXCLUDE REGEX "^${PROJECT_SOURCE_DIR}/(harness/web|suite/export)/")
endif()
add_executable(alphacts_unit_tests ${unit_tests})
target_link_libraries(alphacts_unit_tests PRIVATE alphacts_cli GTest::gmock GTest::gtest_main)
target_compile_options(alphacts_unit_tests PRIVATE -O0)
target_compile_definitions(alphacts_unit_tests PRIVATE ALPHACTS_OBSERVED="${CMAKE_CURRENT_SOURCE_DIR}/observed")
alphacts_expose_headers(alphacts_unit_tests ${CMAKE_CURRENT_SOURCE_DIR}/unit)
add_test(NAME unit COMMAND alphacts_unit_tests --gtest_brief=1)

# An EGL library for --egl-library, made of the sources in `folder`.
function(alphacts_egl_wrapper name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(${name} SHARED ${sources} wrapper/wrapper.cpp)
  alphacts_expose_headers(${name} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  alphacts_expose_headers(${name} ${CMAKE_CURRENT_SOURCE_DIR}/wrapper)
  target_include_directories(${name} SYSTEM PRIVATE ${EGL_INCLUDE_DIR} ${GLES_INCLUDE_DIR})
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  set_target_properties(${name} PROPERTIES CXX_VISIBILITY_PRESET hidden)
endfunction()

alphacts_egl_wrapper(planted_faults faults)
alphacts_egl_wrapper(legal_oddities oddities)
add_library(pretend_gpu MODULE faults/vulkan/pretend_gpu.cpp)
target_link_libraries(pretend_gpu PRIVATE ${CMAKE_DL_LIBS})

if(ALPHACTS_SANITIZE)
  # Tracing coverage slows the build by a quarter, so only the code that the fuzzers reach has it.
  foreach(folder webgl model system case gate cli)
    target_compile_options(alphacts_${folder} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
  add_custom_target(sanitized)
  add_dependencies(sanitized alphacts_unit_tests)
  foreach(fuzzer case_file_fuzzer list_file_fuzzer)
    add_executable(${fuzzer} fuzzers/${fuzzer}.cpp)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(${fuzzer} PRIVATE alphacts_cli)
    target_compile_definitions(${fuzzer} PRIVATE ALPHACTS_CASES="${PROJECT_SOURCE_DIR}/cases")
    add_dependencies(sanitized ${fuzzer})
  endforeach()
endif()

# The end-to-end tests drive browsers too.
if(NOT ALPHACTS_WEB)
  return()
endif()

add_executable(alphacts_print print_generated.cpp)
target_link_libraries(alphacts_print PRIVATE alphacts_web alphacts_fuzz)

add_executable(alphacts_option_tests options/family_tests.cpp options/layers.cpp options/option_tests.cpp
  options/width_tests.cpp)
target_link_libraries(alphacts_option_tests PRIVATE alphacts_cli GTest::gmock GTest::gtest_main)
target_compile_options(alphacts_option_tests PRIVATE -O0)
target_compile_definitions(alphacts_option_tests
                           PRIVATE ALPHACTS_OPTION_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/options/samples.json")
alphacts_expose_headers(alphacts_option_tests ${CMAKE_CURRENT_SOURCE_DIR}/options)
add_test(NAME options COMMAND alphacts_option_tests --gtest_brief=1)

file(GLOB runner_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/web/runner/*.test.cjs)
add_test(NAME javascript COMMAND node --test ${runner_tests})
set_tests_properties(javascript PROPERTIES ENVIRONMENT ALPHACTS_BUILD=${PROJECT_BINARY_DIR})

# The schema test needs a module from the system's packages, which another Python on PATH may not see.
find_program(SELFTEST_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB end_to_end_tests CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS end_to_end_tests)
  get_filename_component(module ${file} NAME_WE)
  string(REPLACE test_ "" name ${module})
  add_test(NAME ${name} COMMAND ${SELFTEST_PYTHON} -B -m unittest ${module} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ALPHACTS_BUILD=${PROJECT_BINARY_DIR} TIMEOUT 1800)
endforeach()
# These keep every core busy by themselves.
set_tests_properties(baselines legal_oddities planted_faults seeded_faults PROPERTIES RUN_SERIAL ON)
