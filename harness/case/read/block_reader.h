// The data of an upload that goes to GL as an encoder wrote it.
#pragma once

#include "harness/case/case_folder.h"
#include "harness/case/json/value.h"

namespace alphacts {

// Takes the format, the size and the data from the KTX or ASTC "file".
void read_texture_file(const Object& object, const CaseFolder& folder, Upload& upload);
// Reads "data" or "blocks", for an upload that has a compressed format.
void read_blocks(const Object& object, Upload& upload);

}  // namespace alphacts
