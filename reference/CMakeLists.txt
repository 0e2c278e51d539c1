alphacts_library(webgl LINKS Imath::Imath)
alphacts_library(model USES webgl LINKS fmt::fmt astcenc::astcenc)
target_compile_options(alphacts_model PRIVATE ${PIXEL_LOOP_OPTIONS})
