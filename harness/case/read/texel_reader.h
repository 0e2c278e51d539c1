// The pixels that a case supplies: written out, generated, or in a file.
#pragma once

#include <map>

#include "harness/case/case_folder.h"
#include "harness/case/json/value.h"

namespace alphacts {

// Both are empty if alphacts has no decoder for the file.
struct DecodedMedia {
  std::vector<std::shared_ptr<const StoredPicture>> pictures;
  std::shared_ptr<const Texels> texels;
};

// Keeps what it has decoded or generated, because the cases of one file mostly share their pictures.
class TexelReader {
 public:
  explicit TexelReader(CaseFolder folder) : folder_(std::move(folder)) {}

  const CaseFolder& folder() const { return folder_; }

  // Reads whichever of "data", "pattern", "file" and "png" the object has; null if it has none. Data and
  // patterns get `size` and `layout`, while a PNG keeps its own.
  std::shared_ptr<const Texels> read(const Object& object, Size size, Transfer layout);

  // The same for RGBA bytes, where one pixel of "data" fills the whole.
  std::shared_ptr<const Texels> read_or_fill(const Object& object, Size size);

  // The same pixels in `layout`, without their PNG. `object` is what gave them.
  static std::shared_ptr<const Texels> decoded(const Object& object, const Texels& texels, Transfer layout);

  // The result lasts until the next call. `where` is the value that named the file.
  const DecodedMedia& decode(const Value& where, const Media& media);

 private:
  void make_room();
  std::shared_ptr<const Texels> read_pattern(const Object& object, Size size, Transfer layout);
  std::shared_ptr<const Texels> read_png_file(const Value& file);
  template <class Make>
  std::shared_ptr<const Texels> cached(const std::string& key, Make make);

  CaseFolder folder_;
  size_t cache_bytes_ = 0;
  std::map<std::string, std::shared_ptr<const Texels>> cache_;
  std::map<std::pair<float, std::string>, DecodedMedia> media_cache_;  // By time and URL.
};

// For a PNG that a browser decodes, since that may obey its Exif data.
void require_upright_png(const Object& object, const Texels& texels);

// A typed array from a list of numbers, which may be nested.
Pixels read_array(const Value& list, PixelType type);

}  // namespace alphacts
