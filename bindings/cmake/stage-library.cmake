# cmake -DLIBRARY=file -DDESTINATION=folder -P stage-library.cmake
# Leaves in the folder the library, named after its contents, and library.txt, which has that name.
file(SHA256 "${LIBRARY}" hash)
string(SUBSTRING ${hash} 0 16 hash)
get_filename_component(name "${LIBRARY}" NAME)
string(REPLACE jniQqnCore jniQqnCore-${hash} name ${name})
file(REMOVE_RECURSE "${DESTINATION}")
configure_file("${LIBRARY}" "${DESTINATION}/${name}" COPYONLY)
file(WRITE "${DESTINATION}/library.txt" "jniQqnCore-${hash}")
