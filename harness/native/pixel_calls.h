// The GL calls that clear, invalidate, upload and read pixels, with the state that goes around them.
#pragma once

#include "harness/native/objects.h"

namespace alphacts {

void clear(const Gl& gl, const Clear& step);
// The framebuffer must be bound.
void invalidate(const Gl& gl, const GlFramebuffer& framebuffer, const Invalidate& step);

// Defines or fills an image of the bound texture, whose target is given. `pixels` take the place of the
// step's own.
void upload(const Gl& gl, Objects& objects, TextureTarget target, const Upload& step, const Pixels& pixels);

// From the read buffer, which is resolved first. Throws Unsupported if the driver does not read the step's
// type.
Pixels read_pixels(const Gl& gl, Objects& objects, const GlFramebuffer& framebuffer, const Check& step = {});

}  // namespace alphacts
