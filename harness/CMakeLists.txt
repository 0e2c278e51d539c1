# The harness never links alphacts_model: a target that borrowed its arithmetic would be grading itself.
alphacts_library(alphacts_harness FOLDERS system case target native web
                 LINKS alphacts_vocabulary fmt::fmt nlohmann_json::nlohmann_json CURL::libcurl ${LODEPNG_LIBRARY}
                       ${CMAKE_DL_LIBS})
target_include_directories(alphacts_harness SYSTEM PUBLIC ${LODEPNG_INCLUDE_DIR} ${EGL_INCLUDE_DIR} ${GLES_INCLUDE_DIR})
set_source_files_properties(case/patterns.cpp PROPERTIES COMPILE_OPTIONS "${PIXEL_LOOP_OPTIONS}")
alphacts_embed(alphacts_harness runner_script web/runner/*.js)
alphacts_embed(alphacts_harness node_host_script web/node_host.cjs)
alphacts_embed(alphacts_harness repro_helpers_script web/repro_helpers.js)
