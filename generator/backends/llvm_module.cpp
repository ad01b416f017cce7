#include "generator/backends/llvm_module.hpp"

#include "generator/backends/routine_addresses.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/lanes/coefficients.hpp>

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

#include <vector>

namespace reggeon {
namespace {

using llvm::Value;

class Translator {
public:
  Translator(llvm::Module& module, const std::string& name, std::size_t width)
      : ir_(module.getContext()), width_(static_cast<unsigned>(width)),
        real_(width == 1 ? ir_.getDoubleTy()
                         : llvm::FixedVectorType::get(ir_.getDoubleTy(), width_)) {
    llvm::Type* const pointer = ir_.getPtrTy();
    function_ = llvm::Function::Create(
        llvm::FunctionType::get(ir_.getVoidTy(), {pointer, pointer, pointer, ir_.getInt64Ty()},
                                false),
        llvm::Function::ExternalLinkage, name, module);
    function_->setDoesNotThrow();
    // Without these, LLVM splits 512-bit vectors on processors where it prefers 256.
    function_->addFnAttr("min-legal-vector-width", std::to_string(64 * width));
    function_->addFnAttr("prefer-vector-width", std::to_string(64 * width));
    // Fused multiply-add is the only liberty: anything more would hide NaN.
    llvm::FastMathFlags flags;
    flags.setAllowContract();
    ir_.setFastMathFlags(flags);
    ir_.SetInsertPoint(block());
  }

  void translate(const Program& program) {
    for (std::size_t slot = 0; slot < program.instructions.size(); ++slot) {
      if (slot == program.uniform) {
        lanes_ = open_loop(ir_.getInt64(abi::batch_size), width_);
      }
      values_.push_back(translate(program.instructions[slot]));
    }
    close_loop(lanes_);
    ir_.CreateRetVoid();
  }

private:
  struct Loop {
    llvm::PHINode* counter = nullptr;
    llvm::BasicBlock* after = nullptr;
    std::size_t step = 1;
  };

  llvm::BasicBlock* block() { return llvm::BasicBlock::Create(ir_.getContext(), "", function_); }

  Loop open_loop(Value* end, std::size_t step) {
    llvm::BasicBlock* const before = ir_.GetInsertBlock();
    llvm::BasicBlock* const head = block();
    llvm::BasicBlock* const body = block();
    ir_.CreateBr(head);
    ir_.SetInsertPoint(head);
    const Loop loop{ir_.CreatePHI(ir_.getInt64Ty(), 2), block(), step};
    loop.counter->addIncoming(ir_.getInt64(0), before);
    ir_.CreateCondBr(ir_.CreateICmpULT(loop.counter, end), body, loop.after);
    ir_.SetInsertPoint(body);
    return loop;
  }

  void close_loop(const Loop& loop) {
    loop.counter->addIncoming(ir_.CreateAdd(loop.counter, ir_.getInt64(loop.step)),
                              ir_.GetInsertBlock());
    ir_.CreateBr(loop.counter->getParent());
    ir_.SetInsertPoint(loop.after);
  }

  Value* at(Value* base, Value* offset) {
    return ir_.CreateInBoundsGEP(ir_.getDoubleTy(), base, offset);
  }

  Value* row(Value* base, std::size_t index) {
    return at(at(base, lanes_.counter), ir_.getInt64(index * abi::batch_size));
  }

  Value* load(Value* address) { return ir_.CreateAlignedLoad(real_, address, llvm::Align(8)); }

  Value* splat(Value* address) {
    Value* const value = ir_.CreateLoad(ir_.getDoubleTy(), address);
    return width_ == 1 ? value : ir_.CreateVectorSplat(width_, value);
  }

  /// The code runs in this process, so it can hold the address of what it needs from here.
  Value* address_of(std::uintptr_t address) {
    return ir_.CreateIntToPtr(ir_.getInt64(address), ir_.getPtrTy());
  }

  Value* call(std::size_t routine, const std::vector<Value*>& arguments) {
    const std::vector<llvm::Type*> types(arguments.size(), real_);
    return ir_.CreateCall(llvm::FunctionType::get(real_, types, false),
                          address_of(routine_address(static_cast<Routine>(routine), width_)),
                          arguments);
  }

  Value* translate(const Instruction& instruction) {
    std::vector<Value*> x(operand_count(instruction.op));
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = values_[instruction.operands.at(i)];
    }
    Value* const in = function_->getArg(1);
    switch (instruction.op) {
    case Op::number: return llvm::ConstantFP::get(real_, instruction.number);
    case Op::constant: return splat(at(function_->getArg(0), ir_.getInt64(instruction.index)));
    case Op::input: return load(row(in, instruction.index));
    case Op::rung_input: {
      Value* const offset =
          ir_.CreateMul(rungs_.counter, ir_.getInt64(abi::rung::rows * abi::batch_size));
      return load(row(at(in, offset), abi::in::rungs + instruction.index));
    }
    case Op::add: return ir_.CreateFAdd(x[0], x[1]);
    case Op::subtract: return ir_.CreateFSub(x[0], x[1]);
    case Op::multiply: return ir_.CreateFMul(x[0], x[1]);
    case Op::divide: return ir_.CreateFDiv(x[0], x[1]);
    case Op::negate: return ir_.CreateFNeg(x[0]);
    case Op::sqrt: return ir_.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, x[0]);
    case Op::greater: return ir_.CreateFCmpOGT(x[0], x[1]);
    case Op::both: return ir_.CreateAnd(x[0], x[1]);
    case Op::select: return ir_.CreateSelect(x[0], x[1], x[2]);
    case Op::variable: {
      llvm::BasicBlock& entry = function_->getEntryBlock();
      Value* const storage = llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(real_);
      ir_.CreateStore(x[0], storage);
      return storage;
    }
    case Op::read: return ir_.CreateLoad(real_, x[0]);
    case Op::assign: return ir_.CreateStore(x[1], x[0]);
    case Op::node: {
      const double* const table = instruction.index == 0 ? std::data(coefficients::nodes)
                                                         : std::data(coefficients::weights);
      return splat(at(address_of(reinterpret_cast<std::uintptr_t>(table)), x[0]));
    }
    case Op::loop: rungs_ = open_.emplace_back(open_loop(function_->getArg(3), 1)); return nullptr;
    case Op::node_loop:
      return open_.emplace_back(open_loop(ir_.getInt64(std::size(coefficients::nodes)), 1)).counter;
    case Op::end_loop:
      close_loop(open_.back());
      open_.pop_back();
      return nullptr;
    case Op::output:
      return ir_.CreateAlignedStore(x[0], row(function_->getArg(2), instruction.index),
                                    llvm::Align(8));
    case Op::call1:
    case Op::call2: return call(instruction.index, x);
    }
    throw std::logic_error("an instruction has no operation");
  }

  llvm::IRBuilder<> ir_;
  unsigned width_;
  llvm::Type* real_;
  llvm::Function* function_ = nullptr;
  std::vector<Value*> values_;
  Loop lanes_;
  Loop rungs_;
  std::vector<Loop> open_;
};

} // namespace

void add_function(llvm::Module& module, const std::string& name, const Program& program,
                  std::size_t width) {
  Translator(module, name, width).translate(program);
}

} // namespace reggeon
