target_sources(test_course PRIVATE "${PROJECT_SOURCE_DIR}/exercises/support/cases.cpp")
