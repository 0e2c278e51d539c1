// Collects the facts of one call. Each fact is worded where it is found.
#pragma once

#include <string>
#include <vector>

#include "reference/webgl/case.h"
#include "reference/webgl/dialect.h"
#include "suite/triage/experiment/fact.h"
#include "suite/triage/experiment/tracked_state.h"

namespace alphacts {

struct FactList {
  Spelling spelling;
  std::vector<Fact> facts;

  void add(Fact fact) { facts.push_back(std::move(fact)); }
  void add_derived(Fact fact) {
    fact.is_derived = true;
    add(std::move(fact));
  }
  // For something that most calls do not have.
  void add_whether(const std::string& subject, bool holds, const std::string& if_so,
                   const std::string& if_not, Role role = Role::With) {
    add({subject, holds ? "yes" : "no", !holds, holds ? if_so : if_not, role});
  }
  // For a value that is one of the API's constants.
  void add_constant(const std::string& subject, const std::string& name, std::string_view usual) {
    const std::string value = spelling.constant(name);
    add({subject, value, name == usual, subject + " = " + value});
  }
  // The class of a number: 0, 1, between them, or outside.
  void add_class(const std::string& subject, const std::string& number);
};

// state_facts.cpp
void add_pipeline_facts(FactList& list, const TrackedState& state);
void add_pixel_storage_facts(FactList& list, const TrackedState& state);
// The read framebuffer is described by itself only for a blit.
void add_framebuffer_facts(FactList& list, const TrackedState& state, bool is_blit);

// argument_facts.cpp
void add_argument_facts(FactList& list, const Statement& call, const TrackedState& state);
// Where the pixels of an upload or a read lie.
void add_layout_facts(FactList& list, const std::string& kind, const Case& test, size_t step);
void add_shader_facts(FactList& list, const Draw& draw, Dialect dialect, const TrackedState& state);
// The step must be a draw.
void add_fetch_range_fact(FactList& list, const Case& test, size_t step);

// browser_facts.cpp
void add_canvas_facts(FactList& list, const Case& test);
void add_page_facts(FactList& list, const PageStyle& page);
// If the step takes its pixels from an image, a canvas or the like, or makes one.
void add_source_facts(FactList& list, const Case& test, size_t step);

}  // namespace alphacts
