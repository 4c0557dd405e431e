# Configured by cmake-js (see build/addon.mjs), which sets the CMAKE_JS_ variables.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_OSX_DEPLOYMENT_TARGET 11.0 CACHE STRING "The oldest macOS that the addon loads on")
project(moshdeck LANGUAGES CXX)

option(MOSHDECK_STRICT "Treat warnings as errors. Off for users, whose compilers may be newer than ours" OFF)
set(MOSHDECK_HANDLES spout/handles.cc CACHE STRING "Spout's two handle calls, which the Wine check replaces")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

add_library(moshdeck SHARED binding.cc frame.cc loan.cc name.cc publisher.cc)
target_include_directories(moshdeck PRIVATE .)
target_include_directories(moshdeck SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(moshdeck PRIVATE
  NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)

# The generator expression stops Visual Studio from adding a folder for the configuration.
set_target_properties(moshdeck PROPERTIES
  PREFIX ""
  SUFFIX .node
  LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}>"
  RUNTIME_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}>")

if(MSVC)
  target_compile_options(moshdeck PRIVATE /EHsc /utf-8 "$<$<BOOL:${MOSHDECK_STRICT}>:/W4;/WX>")
elseif(MOSHDECK_STRICT)
  target_compile_options(moshdeck PRIVATE -Wall -Wextra -Werror)
endif()

if(WIN32)
  target_sources(moshdeck PRIVATE
    spout/backend.cc spout/delay_load.cc spout/gpu.cc spout/registry.cc spout/shared_memory.cc
    ${MOSHDECK_HANDLES})
  target_compile_definitions(moshdeck PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN)

  # Node-API is imported from "node.exe" late, so that spout/delay_load.cc can name the real program.
  set(node_lib "${CMAKE_BINARY_DIR}/node.lib")
  if(MSVC)
    execute_process(RESULT_VARIABLE failed COMMAND
      "${CMAKE_AR}" "/def:${CMAKE_JS_NODELIB_DEF}" "/out:${node_lib}" /name:node.exe
      /machine:${MSVC_CXX_ARCHITECTURE_ID})
    target_link_options(moshdeck PRIVATE /DELAYLOAD:node.exe)
    target_link_libraries(moshdeck PRIVATE delayimp)
  else()
    execute_process(RESULT_VARIABLE failed COMMAND
      "${CMAKE_DLLTOOL}" -d "${CMAKE_JS_NODELIB_DEF}" -D node.exe -y node.lib
      WORKING_DIRECTORY "${CMAKE_BINARY_DIR}")
    target_link_options(moshdeck PRIVATE -static)
  endif()
  if(failed)
    message(FATAL_ERROR "Could not make node.lib: ${failed}")
  endif()
  target_link_libraries(moshdeck PRIVATE "${node_lib}" advapi32 d3d11 dxgi)
elseif(APPLE)
  # CMake hands .mm files to the C++ compiler, which knows them. Syphon itself is loaded at run time.
  target_sources(moshdeck PRIVATE syphon/backend.mm syphon/framework.mm)
  target_compile_options(moshdeck PRIVATE -fobjc-arc)
  target_link_options(moshdeck PRIVATE "LINKER:-undefined,dynamic_lookup")
  target_link_libraries(moshdeck PRIVATE "-framework Foundation" "-framework IOSurface" "-framework Metal"
    # Without it, Metal names no default device in a program that has no windows, such as the doctor.
    "-framework CoreGraphics")
else()
  find_package(Threads REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(pipewire REQUIRED IMPORTED_TARGET libpipewire-0.3>=0.3.40)
  target_sources(moshdeck PRIVATE
    pipewire/backend.cc pipewire/connection.cc pipewire/fit.cc pipewire/video_stream.cc)
  target_link_libraries(moshdeck PRIVATE PkgConfig::pipewire Threads::Threads)
  # A worker may still be finishing when Node unloads the addon.
  target_link_options(moshdeck PRIVATE "LINKER:-z,nodelete")
endif()
