#pragma once
#include <concepts>

namespace alphacts {

// Helpers for visiting a variant, such as a Step, so that no alternative can be overlooked.
// Joins lambdas into one visitor for std::visit.
template <class... Lambdas>
struct Overloaded : Lambdas... {
  using Lambdas::operator()...;
};
template <class... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

// For the alternatives that a visitor treats alike: [](const OneOf<Bind, Present> auto&) {}. Never use a
// plain `auto` for that, because it would also take every alternative that is added later.
template <class T, class... Listed>
concept OneOf = (std::same_as<T, Listed> || ...);

}  // namespace alphacts
