cmake_minimum_required(VERSION 3.20)
project(alphacts VERSION 2.0.0 DESCRIPTION "A conformance suite for WebGL's alpha behaviour" LANGUAGES CXX)

option(BUILD_TESTING "Build the project's own tests" ON)
option(ALPHACTS_WEB "Build the browser and Node targets and the exports, which need the libraries that docs/installing.md lists for them" ON)
option(ALPHACTS_GTEST "Build alphacts_gtest, if GoogleTest is there" ON)
option(ALPHACTS_PORTABLE "Build the tarball that needs nothing but a GL driver; see docs/installing.md" OFF)
option(ALPHACTS_SANITIZE "Build with ASan and UBSan, and the libFuzzer targets; needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  # Only the loops over pixels gain from more than this, and they ask for it themselves.
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG" CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# Most of the time of compiling or linting a batch goes into its headers, so few large batches are quickest.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 30)
# A static library can be compiled before those that it links are finished.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
include(GNUInstallDirs)

# -Wswitch-enum keeps a default label from hiding a new enumerator.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wswitch-enum -Wno-missing-field-initializers)
# Contraction into FMA would make the reference's ranges depend on the processor.
add_compile_options(-ffp-contract=off)
if(ALPHACTS_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -gline-tables-only
                      -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
else()
  # Floor, ceil and selections vectorise only if they need not trap.
  set(PIXEL_LOOP_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O3> -fno-trapping-math -fno-math-errno)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(absl REQUIRED)
find_package(Imath REQUIRED)
find_package(pugixml REQUIRED)
find_package(astcenc REQUIRED)
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
find_package(PkgConfig REQUIRED)
if(ALPHACTS_WEB)
  find_package(CURL REQUIRED)
  pkg_check_modules(HTTP_SERVER REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.74)
  pkg_check_modules(QR_CODE REQUIRED IMPORTED_TARGET libqrencode)
  pkg_check_modules(X_AUTHORITY REQUIRED IMPORTED_TARGET xau)
  pkg_check_modules(DECODERS REQUIRED IMPORTED_TARGET libavif libwebp libwebpdemux vpx libturbojpeg libexif)
  find_package(GIF 5.1 REQUIRED)
  find_library(WEBM_LIBRARY webm REQUIRED)
  find_path(WEBM_INCLUDE_DIR webm/webm_parser.h REQUIRED)
endif()
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
find_library(LODEPNG_LIBRARY lodepng REQUIRED)
find_path(LODEPNG_INCLUDE_DIR lodepng.h REQUIRED)
find_path(EGL_INCLUDE_DIR EGL/egl.h REQUIRED)
find_path(GLES_INCLUDE_DIR GLES3/gl32.h REQUIRED)
if(BUILD_TESTING OR ALPHACTS_GTEST)
  find_package(GTest)
endif()

if(ALPHACTS_PORTABLE)
  include(suite/portable/portable.cmake)
endif()

# Lets a target, and those that link it, include the headers of one source folder by their path from the project's
# root. The root itself is on no include path. Each folder has a root of its own in the build tree that holds only a
# link to it, so including a header of a library that is not linked fails to compile.
function(alphacts_expose_headers target folder)
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  file(RELATIVE_PATH relative ${PROJECT_SOURCE_DIR} ${folder})
  get_filename_component(parent ${root}/${relative} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${folder} ${root}/${relative} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# Makes the library alphacts_NAME of a folder and its subfolders, where NAME is the last part of its path. USES names
# the project's libraries that it builds on, and LINKS other libraries. EXCEPT is a subfolder to leave out. Unit tests
# sit beside their code and are collected separately.
function(alphacts_library folder)
  cmake_parse_arguments(ARG "" "EXCEPT" "USES;LINKS" ${ARGN})
  get_filename_component(name ${folder} NAME)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "(_test|/main|/gtest_main|/${folder}/${ARG_EXCEPT}/.*)\\.cpp$")
  add_library(alphacts_${name} STATIC ${sources})
  alphacts_expose_headers(alphacts_${name} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  list(TRANSFORM ARG_USES PREPEND alphacts_)
  target_link_libraries(alphacts_${name} PUBLIC ${ARG_USES} ${ARG_LINKS})
endfunction()

# Gives a folder's library a function that returns the text of some files, so that the programs need none at run time.
function(alphacts_embed folder function)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(text "")
  foreach(file IN LISTS files)
    file(READ ${file} part)
    string(APPEND text "${part}")
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT
       "#include <string_view>\nnamespace alphacts {\nstd::string_view @function@() { return R\"embedded(@text@)embedded\"; }\n}\n")
  target_sources(alphacts_${folder} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

add_subdirectory(reference)
add_subdirectory(harness)
add_subdirectory(suite)
if(BUILD_TESTING AND TARGET GTest::gmock)
  enable_testing()
  add_subdirectory(suite/selftest)
endif()

# The programs look for the cases beside themselves, then where they are installed.
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/cases ${PROJECT_BINARY_DIR}/cases SYMBOLIC)
endif()
install(DIRECTORY cases suite/baselines DESTINATION ${CMAKE_INSTALL_DATADIR}/alphacts)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(NOT ALPHACTS_PORTABLE)
  set(CPACK_GENERATOR DEB TGZ)
endif()
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The alphacts maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded or started at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libosmesa6, mesa-vulkan-drivers, chromium, chromium-driver, firefox-esr, webkit2gtk-driver, xvfb, gcc, libegl-dev, libgles-dev")
include(CPack)
