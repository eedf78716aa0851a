# Puts the bundled files of configs/ into share/deft, in the build tree and in an installation.
#
# Users' files and scripts name algorithms and experiments by paths such as
# share/deft/algorithms/de.yaml. So each file of a group, such as papers/mlcc/experiments/mlcc.csv,
# also gets a link in the top folder of its kind: experiments/mlcc.csv.
set(configs ${PROJECT_SOURCE_DIR}/configs)
set(share ${PROJECT_BINARY_DIR}/${DEFT_CONFIG_DIR})
install(DIRECTORY ${configs}/ DESTINATION ${DEFT_CONFIG_DIR})

# The build tree holds only links, so an edit to a bundled file needs no build. Removing a link
# leaves its target alone.
file(REMOVE_RECURSE ${share})
file(MAKE_DIRECTORY ${share}/algorithms ${share}/experiments)
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${configs}
  ${configs}/* ${configs}/algorithms/* ${configs}/experiments/*)
list(REMOVE_ITEM entries algorithms experiments)
foreach(entry IN LISTS entries)
  file(CREATE_LINK ${configs}/${entry} ${share}/${entry} SYMBOLIC)
endforeach()

foreach(kind algorithms experiments)
  file(GLOB grouped CONFIGURE_DEPENDS RELATIVE ${configs}
    ${configs}/*/*/${kind}/*.yaml ${configs}/*/*/${kind}/*.csv)
  foreach(file IN LISTS grouped)
    cmake_path(GET file FILENAME name)
    set(link ${share}/${kind}/${name})
    if(EXISTS ${link})
      message(FATAL_ERROR "configs/${file}: another folder of ${kind} has a file of this name")
    endif()
    file(CREATE_LINK ../${file} ${link} SYMBOLIC)
    if(SKBUILD) # A wheel cannot hold a link, so it gets a copy.
      install(FILES ${configs}/${file} DESTINATION ${DEFT_CONFIG_DIR}/${kind})
    else()
      install(FILES ${link} DESTINATION ${DEFT_CONFIG_DIR}/${kind})
    endif()
  endforeach()
endforeach()
