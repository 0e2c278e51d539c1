#include "harness/media/decoders/webm_track.h"

#include <webm/buffer_reader.h>
#include <webm/callback.h>
#include <webm/webm_parser.h>

#include <optional>
#include <stdexcept>

namespace alphacts {
namespace {

class TrackCollector : public webm::Callback {
 public:
  explicit TrackCollector(std::span<const uint8_t> file) : file_(file) {}

  WebmTrack take() { return std::move(track_); }

  webm::Status OnInfo(const webm::ElementMetadata&, const webm::Info& info) override {
    seconds_per_tick_ = static_cast<double>(info.timecode_scale.value()) * 1e-9;
    return done();
  }

  webm::Status OnTrackEntry(const webm::ElementMetadata&, const webm::TrackEntry& entry) override {
    if (!number_ && entry.video.is_present()) {
      number_ = entry.track_number.value();
      track_ = {entry.codec_id.value(), entry.video.value(), {}};
    }
    return done();
  }

  webm::Status OnClusterBegin(const webm::ElementMetadata&, const webm::Cluster& cluster,
                              webm::Action* action) override {
    cluster_ticks_ = static_cast<double>(cluster.timecode.value());
    *action = webm::Action::kRead;
    return done();
  }

  webm::Status OnSimpleBlockBegin(const webm::ElementMetadata&, const webm::SimpleBlock& block,
                                  webm::Action* action) override {
    return begin_block(block, action);
  }

  webm::Status OnBlockBegin(const webm::ElementMetadata&, const webm::Block& block,
                            webm::Action* action) override {
    return begin_block(block, action);
  }

  webm::Status OnFrame(const webm::FrameMetadata& frame, webm::Reader* reader,
                       uint64_t* bytes_remaining) override {
    const webm::Status status = Skip(reader, bytes_remaining);
    if (block_time_ && status.completed_ok())
      track_.frames.push_back({*block_time_, file_.subspan(frame.position, frame.size), {}});
    return status;
  }

  webm::Status OnBlockGroupEnd(const webm::ElementMetadata&, const webm::BlockGroup& group) override {
    for (const auto& addition : group.additions.value().block_mores) {
      if (block_time_ && !track_.frames.empty() && addition.value().id.value() == 1)
        track_.frames.back().alpha = addition.value().data.value();
    }
    return done();
  }

 private:
  static webm::Status done() { return webm::Status(webm::Status::kOkCompleted); }

  webm::Status begin_block(const webm::Block& block, webm::Action* action) {
    block_time_.reset();
    if (block.track_number == number_) block_time_ = (cluster_ticks_ + block.timecode) * seconds_per_tick_;
    *action = webm::Action::kRead;
    return done();
  }

  std::span<const uint8_t> file_;
  WebmTrack track_;
  std::optional<uint64_t> number_;
  double seconds_per_tick_ = 1e-3;
  double cluster_ticks_ = 0;
  std::optional<double> block_time_;  // Absent in a block of another track.
};

}  // namespace

WebmTrack read_webm_track(std::span<const uint8_t> file) {
  webm::BufferReader reader(std::vector<uint8_t>(file.begin(), file.end()));
  TrackCollector collector(file);
  if (!webm::WebmParser().Feed(&collector, &reader).completed_ok())
    throw std::invalid_argument("libwebm finds it broken or cut short");
  WebmTrack track = collector.take();
  if (track.frames.empty()) throw std::invalid_argument("it has no frame of video");
  return track;
}

}  // namespace alphacts
