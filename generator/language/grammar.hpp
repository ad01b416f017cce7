// The parser's own state. parser.cpp reads operators and numbers, and calls.cpp names and calls.
#pragma once

#include "generator/language/functions.hpp"
#include "model/lexer.hpp"
#include "model/scope.hpp"

#include <ginac/ginac.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::grammar {

/// `either` is the type of an argument while its definition is checked without a call.
enum class Type : std::uint8_t { number, vector, either };

/// An expression, with bounds on what it would cost to write out.
struct Value {
  GiNaC::ex expression;
  Type type = Type::number;
  std::size_t offset = 0;
  std::size_t size = 1;
  double degree = 1;
  double bits = 0;
  /// How deep the integrals in it are nested.
  std::size_t integrals = 0;
};

/// What the parsers of a formula and of the definitions it uses have in common.
struct Context {
  Scope scope;
  /// Of the definitions without arguments.
  std::map<const Formula*, Value> known{};
  std::set<const Formula*> being_defined{};
  std::size_t depth = 0;
  std::size_t calls = 0;
};

class Parser {
public:
  Parser(const Formula& formula, Home home, Context& context,
         const std::vector<Value>& arguments = {});

  Value whole();
  void require_number(const Value& value, std::string_view role) const;

private:
  [[noreturn]] void fail(std::size_t offset, std::string_view message) const;
  [[noreturn]] void unexpected(std::string_view expected) const;
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  bool accept(std::string_view sign);
  void expect(std::string_view sign);
  void grow(Value& whole, const Value& part) const;
  /// In a branch that is not taken, a symbol stands in for every value, so that nothing can fail.
  [[nodiscard]] Value unless_skipped(Value value) const;

  Value sum();
  Value product();
  Value signed_power();
  [[nodiscard]] Value raised(Value base, const Value& exponent) const;
  Value atom();
  [[nodiscard]] Value literal(const Token& token) const;

  [[nodiscard]] Meaning resolve(const Token& token) const;
  [[noreturn]] void unknown_name(const Token& token) const;
  Value variable(const Token& token);
  Value written_out(const Token& token, const Meaning& meaning,
                    const std::vector<Value>& arguments);
  Value call(const Token& token);
  std::vector<Value> argument_list(const Token& token, std::size_t count);
  Value plain_call(const Token& token, const Function& function);
  Value choice(const Function& function);
  Value integral(const Token& token, const Function& function);

  const Formula& formula_;
  Home home_;
  Context& context_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  /// The arguments, and then the variables of the integrals that are open.
  std::vector<std::string> local_names_;
  std::vector<Value> locals_;
  bool skipping_ = false;
};

} // namespace reggeon::grammar
