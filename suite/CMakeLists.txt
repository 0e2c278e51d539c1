alphacts_library(judge USES model case LINKS PkgConfig::RE2)
set_source_files_properties(judge/compare.cpp PROPERTIES COMPILE_OPTIONS "${PIXEL_LOOP_OPTIONS}")

alphacts_library(select USES model case)
file(RELATIVE_PATH installed_cases ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/alphacts/cases)
target_compile_definitions(alphacts_select PRIVATE ALPHACTS_INSTALLED_CASES="${installed_cases}")

alphacts_library(record USES judge select target LINKS Threads::Threads)
target_compile_definitions(alphacts_record PRIVATE ALPHACTS_VERSION="${PROJECT_VERSION}")

alphacts_library(gate USES record LINKS PkgConfig::RE2)
alphacts_library(workers USES record LINKS Threads::Threads)

alphacts_library(findings USES record LINKS PkgConfig::RE2)
alphacts_embed(findings finding_records findings/records/*.json)

alphacts_library(run USES gate workers)

alphacts_library(report USES findings LINKS pugixml::pugixml)
alphacts_embed(report viewer_page report/viewer/page.html)
alphacts_embed(report viewer_style report/viewer/style.css)
alphacts_embed(report viewer_script report/viewer/*.js)

# The analysis of failures. No library above uses it, so no verdict can depend on it.
alphacts_library(triage/dimensions USES judge)
alphacts_library(triage/diagnose USES dimensions record)
alphacts_library(triage/fuzz USES dimensions)
alphacts_library(triage/coverage USES dimensions select)
alphacts_library(triage/reduce USES dimensions workers)
alphacts_library(triage/experiment USES reduce findings)
alphacts_library(triage/bundle USES experiment report LINKS PkgConfig::RE2)

if(ALPHACTS_WEB)
  alphacts_library(export USES select web)
  alphacts_embed(export page_scripts ${PROJECT_SOURCE_DIR}/harness/web/runner/packed_numbers.js export/pages/*.js)
  alphacts_embed(export index_page export/index/page.html)
  alphacts_embed(export index_script export/index/index.js)
endif()

alphacts_library(cli USES run bundle coverage diagnose fuzz native LINKS CLI11::CLI11 $<TARGET_NAME_IF_EXISTS:alphacts_export>)

add_executable(alphacts cli/main.cpp)
target_link_libraries(alphacts PRIVATE alphacts_cli)
install(TARGETS alphacts)
add_custom_target(programs)
add_dependencies(programs alphacts)

# deqp-runner takes a file of names, and cannot ask the program for them.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(case_list ${PROJECT_BINARY_DIR}/alphacts-standard.txt)
  file(GLOB_RECURSE case_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/*.json)
  add_custom_command(OUTPUT ${case_list} COMMAND alphacts list > ${case_list} DEPENDS alphacts ${case_files})
  add_custom_target(case_list ALL DEPENDS ${case_list})
  add_dependencies(programs case_list)
  install(FILES ${case_list} DESTINATION ${CMAKE_INSTALL_DATADIR}/alphacts/deqp-runner)
endif()
install(FILES deqp-runner/alphacts.toml DESTINATION ${CMAKE_INSTALL_DATADIR}/alphacts/deqp-runner)

if(ALPHACTS_GTEST AND GTest_FOUND)
  add_executable(alphacts_gtest cli/gtest_main.cpp)
  target_link_libraries(alphacts_gtest PRIVATE alphacts_cli GTest::gtest)
  install(TARGETS alphacts_gtest)
  add_dependencies(programs alphacts_gtest)
endif()
