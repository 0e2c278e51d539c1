# Makes the program independent of the machine's packages. The GL driver is loaded into its process, so it must use
# the machine's C library, and must not bring a C++ library that would take the place of the driver's newer one.
if(ALPHACTS_WEB)
  message(FATAL_ERROR "ALPHACTS_PORTABLE needs ALPHACTS_WEB=OFF")
endif()

# Debian has astcenc only as a shared library, whose needs astcenc_cxx.cpp lowers.
add_library(astcenc_cxx SHARED ${CMAKE_CURRENT_LIST_DIR}/astcenc_cxx.cpp)
target_link_options(astcenc_cxx PRIVATE LINKER:--no-as-needed LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/astcenc_cxx.map)
get_target_property(astcenc_file astcenc::astcenc LOCATION)
get_target_property(astcenc_name astcenc::astcenc IMPORTED_SONAME_NONE)
execute_process(COMMAND patchelf --replace-needed libstdc++.so.6 libastcenc_cxx.so --output ${astcenc_name} ${astcenc_file}
                WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND patchelf --set-rpath $ORIGIN ${astcenc_name}
                WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${PROJECT_BINARY_DIR}/${astcenc_name} $<TARGET_FILE:astcenc_cxx> DESTINATION lib)

# The code keeps to what glibc 2.34 has, which .ci/tarball checks. std::hypot, for one, would ask for 2.35.
add_link_options(-static-libstdc++ LINKER:--exclude-libs,ALL LINKER:--as-needed)
add_library(alphacts_arc4random STATIC ${CMAKE_CURRENT_LIST_DIR}/arc4random.cpp)
link_libraries(alphacts_arc4random)
add_link_options(LINKER:--undefined=arc4random)

# Has an imported target link the static library of that name in place of its shared one.
function(alphacts_link_statically target name)
  find_library(archive lib${name}.a NO_CACHE REQUIRED)
  get_target_property(real ${target} ALIASED_TARGET)
  if(real)
    set(target ${real})
  endif()
  get_target_property(configurations ${target} IMPORTED_CONFIGURATIONS)
  foreach(configuration IN LISTS configurations)
    set_target_properties(${target} PROPERTIES IMPORTED_LOCATION_${configuration} ${archive})
  endforeach()
endfunction()

foreach(part strings strings_internal throw_delegate raw_logging_internal)
  alphacts_link_statically(absl::${part} absl_${part})
endforeach()
alphacts_link_statically(pugixml::shared pugixml)
find_library(RE2_ARCHIVE libre2.a REQUIRED)
set_target_properties(PkgConfig::RE2 PROPERTIES INTERFACE_LINK_LIBRARIES ${RE2_ARCHIVE})

# These two work from their headers alone.
add_compile_definitions(FMT_HEADER_ONLY IMATH_HALF_NO_LOOKUP_TABLE)

# Debian has lodepng only as a shared library. No driver uses it.
file(REAL_PATH ${LODEPNG_LIBRARY} lodepng_file)
install(FILES ${lodepng_file} DESTINATION lib RENAME liblodepng.so.0)
set(CMAKE_INSTALL_RPATH $ORIGIN/../lib)
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)

foreach(package libabsl-dev libastcenc-dev libcli11-dev libfmt-dev libimath-dev liblodepng-dev libpugixml-dev libre2-dev libutfcpp-dev
                nlohmann-json3-dev libstdc++6)
  file(REAL_PATH /usr/share/doc/${package}/copyright licence)
  install(FILES ${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package})
endforeach()

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_FILE_NAME alphacts-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
