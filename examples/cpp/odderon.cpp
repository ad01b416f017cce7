// The odderon Green function at a momentum transfer of 4 GeV.
#include <reggeon/reggeon.hpp>

#include <iostream>

int main() {
  reggeon::Problem problem;
  problem.top = {{10, 0}, {-20, 0}, {14, 0}};
  problem.bottom = {{20, 0}, {-25, 0}, {9, 0}};
  problem.rapidities = {1, 2, 3};
  try {
    const reggeon::Result result = reggeon::solve(problem);
    for (const reggeon::Estimate& at : result.estimates) {
      std::cout << "Y = " << at.rapidity << ": " << at.value << " +- " << at.error << " GeV^-4\n";
    }
    return result.converged() ? 0 : 3;
  } catch (const reggeon::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
