// A target that needs no driver, for testing what runs targets. It proves nothing about GL.
//
// It knows clear, colorMask and readPixels on the canvas, and ignores other steps. A case's description asks
// for anything else:
//
//   fail, skip, crash, hang   Every time.
//   flake, crash once         Only the first time, over all processes.
//   poison, victim            A victim fails if a poison case has run in the same process.
//   worn out                  Crashes if a poison case has run in the same process.
//   changing victim           A victim the first time, and worn out after that.
//   clash, crash in company   Fails beside a "rival" case; crashes in any group of several.
//   crash later, slow         For two workers. The first passes, and dies while the second runs.
//   lose, distrust            Throws TargetLost or SetupError.
//   leave, leave once         Throws a PageLeft that was announced.
//   ignore mask               Clears as if there were no colour mask.
#pragma once

#include "harness/target/target_kind.h"

namespace alphacts {

// `folder` is where it remembers what has happened once. The file "renderer" there, if any, names its
// renderer.
TargetKind fake_target_kind(const Path& folder);

}  // namespace alphacts
