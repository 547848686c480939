find_package(ICU REQUIRED COMPONENTS uc i18n)
target_link_libraries(${program} PRIVATE ICU::uc ICU::i18n)

krylab_glob(files ../reference/[0-9]*/variants.toml)
foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH exercise)
  cmake_path(GET exercise FILENAME exercise)
  set(name "instructor: ${exercise} names every mistake and penalises no right solution")
  add_test(NAME "${name}" COMMAND krylab verify ${exercise})
  set_tests_properties("${name}" PROPERTIES
    LABELS slow ENVIRONMENT "KRYLAB_SEED=the seed of the tests")
endforeach()
