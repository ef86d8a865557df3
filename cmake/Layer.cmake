# addiff_layer(NAME [USES layer...] [LINKS library...])
#
# Makes the folder lib/NAME the target addiff_NAME. Its headers are reached through a link in the build tree, so
# that only the layers that say they use it can include "NAME/header.h".
function(addiff_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LINKS")
  set(folder ${PROJECT_SOURCE_DIR}/lib/${name})
  set(headers ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${folder} ${headers}/${name} SYMBOLIC)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(addiff_${name} STATIC ${sources})
  target_include_directories(addiff_${name} PUBLIC $<BUILD_INTERFACE:${headers}>)
  list(TRANSFORM layer_USES PREPEND addiff_)
  target_link_libraries(addiff_${name} PUBLIC ${layer_USES} PRIVATE ${layer_LINKS})
endfunction()
