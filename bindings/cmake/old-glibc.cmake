# The linker binds each symbol to its newest version in the build machine's glibc, and the result
# then loads on nothing older. glibc keeps the old versions, so link first against stand-ins for
# libm and libpthread that offer only those. The stand-ins are not shipped.
set(QQN_OLDEST_GLIBC 2.17)

# Links `target` against a stand-in called `soname` with those functions of the system's library
# `real` whose names match `pattern`, each at its newest version up to QQN_OLDEST_GLIBC.
function(qqn_link_old_glibc target soname real pattern)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${real}
                  OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -T ${path} OUTPUT_VARIABLE table)
  set(entry "\\.text[^\n]*GLIBC_([0-9.]+)\\)? +(${pattern})\n")
  string(REGEX MATCHALL "${entry}" rows "${table}")
  foreach(row IN LISTS rows)
    string(REGEX MATCH "${entry}" row "${row}")
    set(version ${CMAKE_MATCH_1})
    set(name ${CMAKE_MATCH_2})
    if(version VERSION_LESS_EQUAL QQN_OLDEST_GLIBC AND version VERSION_GREATER "0${version_${name}}")
      set(version_${name} ${version})
      list(APPEND names ${name})
    endif()
  endforeach()
  if(NOT names)
    message(FATAL_ERROR "Found no functions of glibc ${QQN_OLDEST_GLIBC} in ${path}")
  endif()

  list(REMOVE_DUPLICATES names)
  foreach(name IN LISTS names)
    string(APPEND source "void ${name}(void) {}\n")
    string(APPEND members_${version_${name}} " ${name};")
    list(APPEND versions ${version_${name}})
  endforeach()
  list(REMOVE_DUPLICATES versions)
  foreach(version IN LISTS versions)
    string(APPEND script "GLIBC_${version} {${members_${version}} };\n")
  endforeach()

  string(MAKE_C_IDENTIFIER old_${soname} stand_in)
  set(base ${CMAKE_CURRENT_BINARY_DIR}/${stand_in})
  file(CONFIGURE OUTPUT ${base}.c CONTENT "${source}")
  file(CONFIGURE OUTPUT ${base}.map CONTENT "${script}")
  add_library(${stand_in} SHARED ${base}.c)
  set_target_properties(${stand_in} PROPERTIES NO_SONAME ON)
  target_compile_options(${stand_in} PRIVATE -O0 -fno-builtin -w)
  target_link_options(${stand_in} PRIVATE -nostdlib "LINKER:-soname,${soname}"
                                          "LINKER:--version-script=${base}.map")
  add_dependencies(${target} ${stand_in})
  # libstdc++ is searched first, so that its own references are bound here too.
  target_link_libraries(${target} PRIVATE -l:libstdc++.a $<TARGET_FILE:${stand_in}>)
endfunction()
