target_sources(${program} PRIVATE "${PROJECT_SOURCE_DIR}/exercises/support/checks/cases.cpp")
