// Faults of the compositor.
/* global CONTEXTS, FAULTS, addStyle, wrap */

const override = (selector, declaration) => addStyle(`${selector} { ${declaration} !important; }`);

Object.assign(FAULTS, {
  canvas_is_always_on_top: () => override("canvas:last-child", "z-index: 2"),
  canvas_hides_canvas_under_it: () => override("canvas:has(+ canvas)", "visibility: hidden"),
  pixelated_is_ignored: () => override("canvas", "image-rendering: auto"),
  quarter_turn_goes_the_other_way: () => override('canvas[style*="(90deg)"]', "transform: rotate(-90deg)"),
  clip_is_ignored: () => override("canvas", "clip-path: none"),
  mask_uses_luminance: () => override("canvas", "mask-mode: luminance"),
  filter_is_applied_twice: () => override('canvas[style*="brightness(0.4)"]', "filter: brightness(0.16)"),
  scaled_canvas_bleeds: () => override('canvas[style*="image-rendering: auto"]', "box-shadow: 0 1px 0 #eee"),
  redrawn_canvas_loses_its_corners() {
    const cleared = new WeakSet();
    wrap(CONTEXTS, "clear", (gl, real, given) => {
      if (cleared.has(gl)) gl.canvas.style.borderRadius = "0";
      cleared.add(gl);
      real(...given);
    });
  },
});
