# No library here uses the model. A target that borrowed the reference's arithmetic would be grading itself.
alphacts_library(system LINKS fmt::fmt nlohmann_json::nlohmann_json absl::strings ${CMAKE_DL_LIBS})
target_include_directories(alphacts_system SYSTEM PRIVATE ${UTFCPP_INCLUDE_DIR})

if(ALPHACTS_WEB)
  alphacts_library(media EXCEPT no_decoders USES webgl system)
  target_link_libraries(alphacts_media PRIVATE PkgConfig::DECODERS GIF::GIF ${WEBM_LIBRARY})
  target_include_directories(alphacts_media SYSTEM PRIVATE ${WEBM_INCLUDE_DIR})
else()
  alphacts_library(media EXCEPT decoders USES webgl system)
endif()
target_link_libraries(alphacts_media PUBLIC ${LODEPNG_LIBRARY})
target_include_directories(alphacts_media SYSTEM PRIVATE ${LODEPNG_INCLUDE_DIR})

alphacts_library(case USES media)
set_source_files_properties(case/pixels/patterns.cpp PROPERTIES COMPILE_OPTIONS "${PIXEL_LOOP_OPTIONS}")

alphacts_library(target USES webgl system)

alphacts_library(native USES case target LINKS ${CMAKE_DL_LIBS})
target_include_directories(alphacts_native SYSTEM PUBLIC ${EGL_INCLUDE_DIR} ${GLES_INCLUDE_DIR})

if(ALPHACTS_WEB)
  alphacts_library(web USES case target LINKS CURL::libcurl PkgConfig::HTTP_SERVER PkgConfig::QR_CODE
                   PkgConfig::X_AUTHORITY Threads::Threads)
  target_compile_definitions(alphacts_web INTERFACE ALPHACTS_WEB)
  alphacts_embed(web runner_sources web/runner/*.js)
  alphacts_embed(web visitor_page web/visitor/page.html)
  alphacts_embed(web visitor_script web/visitor/*.js)
  alphacts_embed(web node_host_script web/node_host.cjs)
endif()
