<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="5" failures="2" errors="0" skipped="2" time="0.650">
  <testsuite name="alphacts softpipe" tests="5" failures="2" errors="0" skipped="2" time="0.650">
    <testcase classname="alpha.blend.clamped_destination.canvas" name="clear" file="cases/blend/clamped_destination.json" time="0.017278">
      <failure type="Fail" message="step 5: 64 of 64 pixels are wrong; the first is at (0, 0)">step 5: 64 of 64 pixels are wrong; the first is at (0, 0)
legal:  (153, 102, 153, 153)
actual: (204, 51, 255, 128)
step:   {"check": {"via": "readPixels"}}
input:  source: (51, 102, 51, 153)
input:  destination: (255, 0, 255, 0) in RGBA8
input:  blend: colour FUNC_ADD(ONE, ONE_MINUS_SRC_ALPHA), alpha FUNC_ADD(ONE, ONE_MINUS_SRC_ALPHA)
known:  it looks like the finding softpipe-float-tiles. Seen in Mesa 22.3.6 and Mesa 25.0.7.
rule:   blend.clamp-fixed (OpenGL ES 3.0.6, 4.1.7 Blending)
        Blending into a normalized buffer limits source, destination and factors to [0,1] beforehand. A result outside that range saturates and never wraps.
rule:   frag.fixed-target (OpenGL ES 2.0.25, 3.8.2 Shader Execution)
        Fragment shader colour components below 0 or above 1 act as 0 or 1 when the colour buffer is normalized. The components may also be quantized before blending sees them.
rule:   clear.clamp-es3 (OpenGL ES 3.0.6, 4.2.3 Clearing the Buffers)
file:   cases/blend/clamped_destination.json
repeat: ./alphacts run --target softpipe --filter alpha.blend.clamped_destination.canvas.clear</failure>
    </testcase>
    <testcase classname="alpha.canvas.detached" name="webgl1" file="cases/canvas/detached.json" time="0.000143">
      <skipped message="Skip: this kind of canvas is a browser's work, so here it would test only the harness" />
    </testcase>
    <testcase classname="alpha.clear.values" name="canvas" file="cases/clear/values.json" time="0.000161" />
    <testcase classname="alpha.multisample.scissor" name="rgba8_msaa" file="cases/multisample/scissor.json" time="0.000148">
      <failure type="Fail" message="step 1: the driver cannot render to this RGBA8 renderbuffer with 4 samples, which GL ES 3.0 requires: glRenderbufferStorageMultisample raises INVALID_OPERATION">step 1: the driver cannot render to this RGBA8 renderbuffer with 4 samples, which GL ES 3.0 requires: glRenderbufferStorageMultisample raises INVALID_OPERATION
step:   {"framebuffer": {"name": "target", "format": "RGBA8", "size": [8, 8], "attachment": "renderbuffer", "samples": 4}}
known:  it looks like the finding softpipe-no-multisampling. Seen in Mesa 22.3.6 and Mesa 25.0.7.
rule:   impl.required-features (OpenGL ES 3.0.6, 4.4.2 Attaching Images to Framebuffer Objects)
        An implementation has to provide what its version and its extensions require. For OpenGL ES 3.0 and WebGL 2 that includes rendering to each fixed-point colour-renderable format with up to four samples.
file:   cases/multisample/scissor.json
repeat: ./alphacts run --target softpipe --filter alpha.multisample.scissor.rgba8_msaa</failure>
    </testcase>
    <testcase classname="alpha.order.read_between_draws" name="rgba4_texture" file="cases/order/read_between_draws.json" time="0.001348">
      <skipped message="Warn: blending saw more bits than the format holds, as it does in the tile memory of conformant GPUs" />
    </testcase>
  </testsuite>
</testsuites>
