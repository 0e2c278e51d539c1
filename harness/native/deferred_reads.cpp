#include "harness/native/deferred_reads.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "harness/native/pixel_calls.h"

namespace alphacts {
namespace {

constexpr size_t kBufferBytes = size_t{1} << 19;
// A driver may take a slower path for an offset that is less well aligned.
constexpr size_t kOffsetAlignment = 256;

// Every read relies on read.stored-values, so citing it does not make a case one about reads.
bool is_about_reads_or_order(const std::string& rule) {
  return (rule.starts_with("read.") && rule != "read.stored-values") || rule.starts_with("inv.") ||
         rule.starts_with("buf.");
}

bool depends_on_timing(const Step& step) {
  const auto* check = std::get_if<Check>(&step);
  return std::holds_alternative<Flush>(step) || (check != nullptr && !check->same_as.empty());
}

bool is_plain_read(const Check& check, SizedFormat format) {
  return !check.rect && check.layout == RowLayout{} && !check.through_buffer &&
         check.transfer_from(format) == read_transfer_of(format);
}

}  // namespace

bool must_run_alone(const Case& test) {
  return std::ranges::any_of(test.rules, is_about_reads_or_order) ||
         std::ranges::any_of(test.steps, depends_on_timing);
}

std::optional<Pixels> DeferredReads::read(Objects& objects, const CaseState& state,
                                          const GlFramebuffer& framebuffer, const Check& check, size_t step) {
  const SizedFormat format = framebuffer.read_format();
  if (!observation_ || !is_plain_read(check, format)) return read_pixels(gl_, objects, framebuffer, check);

  const Kind kind{format, framebuffer.multisampled, framebuffer.first_renderbuffer == 0,
                  state.touched_groups()};
  const auto [known, is_new] = both_ways_agree_.try_emplace(kind, false);
  if (known->second) {
    objects.bind(objects.resolved(framebuffer));
    if (defer(framebuffer.size, read_transfer_of(format), step)) return {};
  }
  Pixels direct = read_pixels(gl_, objects, framebuffer, check);
  if (!is_new) return direct;
  Pixels buffered;
  known->second = gl_.raises_no_error([&] {
    buffered = read_pixels(gl_, objects, framebuffer, {.through_buffer = true});
  }) && std::ranges::equal(buffered.bytes(), direct.bytes());
  return direct;
}

bool DeferredReads::defer(Size size, Transfer transfer, size_t step) {
  const size_t bytes = place_rows(size, transfer, {}).total * bytes_per_element(transfer.type);
  if (bytes_used_ + bytes > kBufferBytes) return false;
  if (buffer_ == 0) {
    gl_.GenBuffers(1, &buffer_);
    unread_ = Pixels::array_of(PixelType::UnsignedByte, kBufferBytes);
    std::ranges::fill(unread_.bytes(), kUnreadMarker);
  }
  gl_.BindBuffer(GL_PIXEL_PACK_BUFFER, buffer_);
  if (pending_.empty()) gl_.BufferData(GL_PIXEL_PACK_BUFFER, kBufferBytes, unread_, GL_STREAM_READ);
  gl_.ReadPixels(0, 0, size.width, size.height, transfer.format, transfer.type,
                 std::bit_cast<void*>(bytes_used_));
  gl_.BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  pending_.push_back({observation_.value(), step, bytes_used_, Pixels(size, transfer)});
  bytes_used_ += (bytes + kOffsetAlignment - 1) / kOffsetAlignment * kOffsetAlignment;
  return true;
}

bool DeferredReads::is_nearly_full() const { return bytes_used_ > kBufferBytes / 2; }

void DeferredReads::collect(std::span<Observation> observations) {
  if (pending_.empty()) return;
  Pixels all = Pixels::array_of(PixelType::UnsignedByte, std::exchange(bytes_used_, 0));
  std::ranges::fill(all.bytes(), kUnreadMarker);
  gl_.BindBuffer(GL_PIXEL_PACK_BUFFER, buffer_);
  gl_.read_pack_buffer(all);
  gl_.BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  // The next case must not get an error of these calls. If they failed, the pixels say so.
  gl_.take_errors();
  for (auto& [observation, step, offset, pixels] : std::exchange(pending_, {})) {
    std::memcpy(pixels.bytes().data(), all.bytes().data() + offset, pixels.bytes().size());
    observations[observation].checks[step] = std::move(pixels);
  }
}

}  // namespace alphacts
