#include "reference/webgl/step.h"

namespace alphacts {

MakeSource Upload::own_source() const {
  MakeSource made{.texels = texels, .context = source_context, .bitmap = bitmap};
  if (from == Source::ImageData) made.kind = SourceKind::ImageData;
  if (from == Source::Canvas2d) made.kind = SourceKind::Canvas2d;
  if (from == Source::WebglCanvas) made.kind = SourceKind::WebglCanvas;
  return made;
}

Step::Step() = default;
Step::Step(const Step& other) = default;
Step::Step(Step&& other) noexcept = default;
Step& Step::operator=(const Step& other) = default;
Step& Step::operator=(Step&& other) noexcept = default;
Step::~Step() = default;

}  // namespace alphacts
