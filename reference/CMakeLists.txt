alphacts_library(alphacts_vocabulary FOLDERS webgl)
alphacts_library(alphacts_model FOLDERS model LINKS alphacts_vocabulary fmt::fmt)
target_compile_options(alphacts_model PRIVATE ${PIXEL_LOOP_OPTIONS})
