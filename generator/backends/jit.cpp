#include "generator/backends/jit.hpp"

#include "generator/backends/llvm_module.hpp"

#include <reggeon/reggeon.hpp>

#include <cln/version.h>
#include <fmt/format.h>
#include <ginac/version.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

namespace reggeon {
namespace {

void check(llvm::Error error) {
  if (error) {
    throw Error("LLVM cannot compile the integrand: " + llvm::toString(std::move(error)));
  }
}

template <class T> T checked(llvm::Expected<T> result) {
  check(result.takeError());
  return std::move(*result);
}

/// The only pass needed: the instruction list has already shared and hoisted what it can.
void keep_variables_in_registers(llvm::Function& function) {
  std::vector<llvm::AllocaInst*> variables;
  for (llvm::Instruction& instruction : function.getEntryBlock()) {
    if (auto* variable = llvm::dyn_cast<llvm::AllocaInst>(&instruction)) {
      variables.push_back(variable);
    }
  }
  llvm::DominatorTree dominators(function);
  llvm::PromoteMemToReg(variables, dominators);
}

std::string function_name(std::size_t index) {
  return fmt::format("function{}", index);
}

std::shared_ptr<llvm::orc::LLJIT> make_jit(std::size_t width) {
  static const bool failed =
      llvm::InitializeNativeTarget() || llvm::InitializeNativeTargetAsmPrinter();
  if (failed) {
    throw Error("LLVM has no code generator for this processor.");
  }
  auto machine = checked(llvm::orc::JITTargetMachineBuilder::detectHost());
  if (width < 8 && machine.getTargetTriple().isX86()) {
    // A narrower width then runs as it would on a processor that has no more.
    machine.getFeatures().AddFeature("avx512f", false);
  }
  return checked(llvm::orc::LLJITBuilder().setJITTargetMachineBuilder(machine).create());
}

} // namespace

MachineCode jit_compile(const std::vector<Program>& programs, std::size_t width) {
  const auto jit = make_jit(width);
  auto context = std::make_unique<llvm::LLVMContext>();
  auto module = std::make_unique<llvm::Module>("reggeon", *context);
  module->setDataLayout(jit->getDataLayout());
  for (std::size_t index = 0; index < programs.size(); ++index) {
    add_function(*module, function_name(index), programs[index], width);
    keep_variables_in_registers(*module->getFunction(function_name(index)));
  }
  std::string faults;
  if (llvm::raw_string_ostream stream(faults); llvm::verifyModule(*module, &stream)) {
    throw std::logic_error("the generated LLVM module is invalid: " + faults);
  }
  check(jit->addIRModule({std::move(module), std::move(context)}));

  MachineCode code{{}, jit};
  for (std::size_t index = 0; index < programs.size(); ++index) {
    code.functions.push_back(checked(jit->lookup(function_name(index))).toPtr<abi::Function>());
  }
  return code;
}

std::map<std::string, std::string> generator_versions() {
  return {{"GiNaC", fmt::format("{}.{}.{}", GiNaC::version_major, GiNaC::version_minor,
                                GiNaC::version_micro)},
          {"CLN", fmt::format("{}.{}.{}", cln::version_major, cln::version_minor,
                              cln::version_patchlevel)},
          {"LLVM", LLVM_VERSION_STRING}};
}

} // namespace reggeon
