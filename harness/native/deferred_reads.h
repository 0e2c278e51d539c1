// Reads that go into a pixel pack buffer and are fetched together, after many cases. On a GPU, waiting for a
// read takes longer than a whole case, and far longer while other processes use the GPU too.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "harness/native/case_state.h"
#include "harness/native/objects.h"
#include "reference/webgl/case.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// Whether a case is about reading, or about the order or the timing of calls. It must then find the GPU idle
// and wait for its own reads.
bool must_run_alone(const Case& test);

// It belongs to one context, which must be current.
class DeferredReads {
 public:
  explicit DeferredReads(const Gl& gl) : gl_(gl) {}

  // Says which observation the next reads are for. Without one, they are not deferred.
  void set_observation(std::optional<size_t> index) { observation_ = index; }
  // As read_pixels(), for the check at `step`. Nothing if collect() will deliver the pixels.
  std::optional<Pixels> read(Objects& objects, const CaseState& state, const GlFramebuffer& framebuffer,
                             const Check& check, size_t step);
  // Whether the next case might find no room.
  bool is_nearly_full() const;
  // Waits for the deferred reads, and adds each to its observation.
  void collect(std::span<Observation> observations);

 private:
  // The format, whether it is multisampled, whether it is a texture, and the groups of state that are set.
  using Kind = std::tuple<SizedFormat, bool, bool, unsigned>;
  struct Pending {
    size_t observation;
    size_t step;
    size_t offset;
    Pixels pixels;
  };

  // From the bound framebuffer. False if the buffer has no room.
  bool defer(Size size, Transfer transfer, size_t step);

  const Gl& gl_;
  std::optional<size_t> observation_;
  // The first read of each kind is made both ways. That keeps a read into client memory under test, and keeps
  // a fault of pack buffers out of the cases that are not about them.
  std::map<Kind, bool> both_ways_agree_;
  GLuint buffer_ = 0;
  Pixels unread_;  // What the buffer holds before its first read.
  size_t bytes_used_ = 0;
  std::vector<Pending> pending_;
};

}  // namespace alphacts
