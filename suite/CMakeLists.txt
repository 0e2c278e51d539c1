alphacts_library(alphacts_judge FOLDERS judge diagnose LINKS alphacts_model alphacts_harness)
set_source_files_properties(judge/compare.cpp PROPERTIES COMPILE_OPTIONS "${PIXEL_LOOP_OPTIONS}")

alphacts_library(alphacts_run FOLDERS select record gate workers run investigate LINKS alphacts_judge PkgConfig::RE2)
file(RELATIVE_PATH installed_cases ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/alphacts/cases)
target_compile_definitions(alphacts_run PRIVATE ALPHACTS_VERSION="${PROJECT_VERSION}"
                                                ALPHACTS_INSTALLED_CASES="${installed_cases}")

alphacts_library(alphacts_report FOLDERS report bundle LINKS alphacts_run)
alphacts_embed(alphacts_report viewer_page report/viewer/page.html)
alphacts_embed(alphacts_report viewer_style report/viewer/style.css)
alphacts_embed(alphacts_report viewer_script report/viewer/*.js)

alphacts_library(alphacts_cli FOLDERS cli LINKS alphacts_report CLI11::CLI11)

add_executable(alphacts cli/main.cpp)
target_link_libraries(alphacts PRIVATE alphacts_cli)
install(TARGETS alphacts)
add_custom_target(programs)
add_dependencies(programs alphacts)

if(ALPHACTS_GTEST AND GTest_FOUND)
  add_executable(alphacts_gtest cli/gtest_main.cpp)
  target_link_libraries(alphacts_gtest PRIVATE alphacts_cli GTest::gtest)
  install(TARGETS alphacts_gtest)
  add_dependencies(programs alphacts_gtest)
endif()
