#include <algorithm>
#include <cctype>
#include <charconv>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/webgl/expression.h"

namespace alphacts {
namespace {

constexpr int kMostNesting = 48;

struct Function {
  std::string_view name;
  Operation operation;
  size_t arguments;
};

// A lookup's sampler is not counted as an argument.
constexpr Function kFunctions[] = {{"abs", Operation::Abs, 1},
                                   {"min", Operation::Min, 2},
                                   {"max", Operation::Max, 2},
                                   {"clamp", Operation::Clamp, 3},
                                   {"mix", Operation::Mix, 3},
                                   {"dot", Operation::Dot, 2},
                                   {"texture", Operation::Texture, 1},
                                   {"texture2D", Operation::Texture, 1},
                                   {"textureCube", Operation::Texture, 1},
                                   {"textureLod", Operation::TextureLod, 2},
                                   {"texelFetch", Operation::TexelFetch, 2}};

struct Sign {
  std::string_view text;
  Operation operation;
};

// From the loosest binding to the tightest.
const std::vector<std::vector<Sign>>& binary_operators() {
  using enum Operation;
  static const std::vector<std::vector<Sign>> kLevels{
      {{"<=", LessOrEqual}, {">=", GreaterOrEqual}, {"<", Less}, {">", Greater}},
      {{"+", Add}, {"-", Subtract}},
      {{"*", Multiply}, {"/", Divide}}};
  return kLevels;
}

class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const Declarations& declarations)
      : text_(text), declarations_(declarations) {}

  Expression whole() {
    Expression expression = selection();
    if (!rest().empty()) fail("expected one of + - * / < <= > >= ? or the end");
    return expression;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw std::invalid_argument("at character " + std::to_string(next_ + 1) + ": " + cause);
  }

  std::string_view rest() {
    next_ = std::min(text_.find_first_not_of(" \t\n", next_), text_.size());
    return text_.substr(next_);
  }

  bool take(std::string_view token) {
    if (!rest().starts_with(token)) return false;
    next_ += token.size();
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token)) fail("expected \"" + std::string(token) + "\"");
  }

  std::string word() {
    const std::string_view from = rest();
    const auto is_part = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    std::string found(from.begin(), std::ranges::find_if_not(from, is_part));
    if (found.empty()) fail("expected a number, a name or \"(\"");
    next_ += found.size();
    return found;
  }

  // As in GLSL, a float goes with a vector of any width.
  int common_width(const std::vector<Expression>& operands) const {
    int width = 1;
    for (const Expression& operand : operands) {
      if (operand.width == kCondition) fail("a condition is no number");
      if (operand.width != 1 && width != 1 && operand.width != width) fail("these vectors differ in size");
      width = std::max(width, operand.width);
    }
    return width;
  }

  Expression selection() {
    Expression condition = binary(0);
    if (!take("?")) return condition;
    if (condition.width != kCondition) fail("\"?\" needs a comparison before it");
    Expression chosen = nested();
    expect(":");
    Expression other = nested();
    const int width = chosen.width;
    if (width != other.width) fail("the two choices differ in size");
    return {Operation::Select, width, {std::move(condition), std::move(chosen), std::move(other)}};
  }

  Expression nested() {
    if (++depth_ > kMostNesting) fail("this is nested too deeply");
    Expression inner = selection();
    --depth_;
    return inner;
  }

  Expression binary(size_t level) {
    if (level == binary_operators().size()) return unary();
    const std::vector<Sign>& signs = binary_operators()[level];
    Expression left = binary(level + 1);
    for (;;) {
      const auto sign = std::ranges::find_if(signs, [&](const Sign& one) { return take(one.text); });
      if (sign == signs.end()) return left;
      Expression joined{.operation = sign->operation, .name = std::string(sign->text)};
      joined.operands.push_back(std::move(left));
      joined.operands.push_back(binary(level + 1));
      joined.width = common_width(joined.operands);
      if (level == 0 && std::exchange(joined.width, kCondition) != 1) fail("only floats can be compared");
      left = std::move(joined);
    }
  }

  Expression unary() {
    const bool negated = take("-");
    Expression value = primary();
    while (take(".")) value = swizzle(std::move(value));
    if (!negated) return value;
    return {Operation::Negate, common_width({value}), {value}};
  }

  Expression swizzle(Expression vector) {
    const std::string letters = word();
    if (vector.width < 2 || letters.size() > 4) fail("a swizzle picks up to four components of a vector");
    Expression picked{Operation::Swizzle, static_cast<int>(letters.size())};
    for (const char letter : letters) {
      const size_t found = std::string_view("rgbaxyzwstpq").find(letter);
      if (found == std::string_view::npos || static_cast<int>(found % 4) >= vector.width)
        fail(std::string("this vector has no component ") + letter);
      picked.components.push_back(static_cast<int>(found % 4));
    }
    picked.operands.push_back(std::move(vector));
    return picked;
  }

  Expression primary() {
    if (take("(")) {
      Expression inner = nested();
      expect(")");
      return inner;
    }
    const std::string_view from = rest();
    if (from.find_first_of("0123456789.") == 0) {
      Expression literal;
      const auto [end, error] = std::from_chars(from.data(), from.data() + from.size(), literal.number);
      if (error != std::errc()) fail("this is no number that a float can hold");
      next_ += end - from.data();
      return literal;
    }
    const std::string name = word();
    if (take("(")) return call(name);
    const auto declared = declarations_.widths.find(name);
    if (declared == declarations_.widths.end())
      fail("the draw has no float uniform or attribute called \"" + name + "\"");
    return {Operation::Variable, declared->second, {}, name};
  }

  std::vector<Expression> arguments() {
    std::vector<Expression> all;
    do {
      all.push_back(nested());
    } while (take(","));
    expect(")");
    return all;
  }

  Expression construct(int width) {
    Expression vector{Operation::Construct, width, arguments()};
    int given = 0;
    for (const Expression& part : vector.operands) given += common_width({part});
    if (given != width && given != 1) fail("expected one component or " + std::to_string(width));
    return vector;
  }

  Expression call(const std::string& name) {
    for (int width = 2; width <= 4; ++width) {
      if (name == glsl_name(ComponentType::Float, width)) return construct(width);
    }
    const auto* function = std::ranges::find(kFunctions, name, &Function::name);
    if (function == std::end(kFunctions)) fail("the reference does not know the function \"" + name + "\"");
    Expression called{.operation = function->operation, .name = name};
    if (called.is_lookup()) read_sampler(called);
    called.operands = arguments();
    if (called.operands.size() != function->arguments) fail(name + " has the wrong number of arguments");
    if (called.is_lookup()) return checked_lookup(std::move(called));
    called.width = common_width(called.operands);
    if (called.operation == Operation::Dot) called.width = 1;
    return called;
  }

  void read_sampler(Expression& lookup) {
    lookup.name = word();
    const auto declared = declarations_.samplers.find(lookup.name);
    if (declared == declarations_.samplers.end())
      fail("the draw has no sampler called \"" + lookup.name + "\"");
    lookup.sampler = declared->second;
    expect(",");
  }

  Expression checked_lookup(Expression lookup) const {
    const int coordinates = lookup.sampler.target == TextureTarget::Texture2d ? 2 : 3;
    if (lookup.operands[0].width != coordinates)
      fail("this sampler takes a " + glsl_name(ComponentType::Float, coordinates));
    if (lookup.operands.size() > 1 && lookup.operands[1].width != 1) fail("a level is one number");
    if (lookup.operation == Operation::TexelFetch && lookup.sampler.target == TextureTarget::CubeMap)
      fail("a cube map has no texelFetch");
    lookup.width = 4;
    return lookup;
  }

  std::string_view text_;
  const Declarations& declarations_;
  size_t next_ = 0;
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(std::string_view text, const Declarations& declarations) {
  return ExpressionParser(text, declarations).whole();
}

}  // namespace alphacts
