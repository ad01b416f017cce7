"""Plots the odderon Green function and its orders. Usage: python3 plot_odderon.py [FIGURE]"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import reggeon

odderon = reggeon.solve(
    top=[(10, 0), (-20, 0), (14, 0)],
    bottom=[(20, 0), (-25, 0), (9, 0)],
    rapidity=np.linspace(1, 5.5, 10),
    rel_error=5e-3,
)

figure, (total, orders) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
figure.suptitle(r"The odderon at $q = 4$ GeV, $\bar\alpha = 0.2$, $\lambda = 1$ GeV")
total.errorbar(odderon.rapidity, odderon.value, odderon.error, marker=".", capsize=2)
total.set(xlabel="$Y$", ylabel="$F$ [GeV$^{-4}$]")
for i in (0, 4, 9):
    label = f"$Y$ = {odderon.rapidity[i]:g}"
    orders.errorbar(
        odderon.rungs, odderon.order_value[i], odderon.order_error[i], marker=".", label=label
    )
orders.set(xlabel="rungs", ylabel="contribution to $F$ [GeV$^{-4}$]")
orders.locator_params(axis="x", integer=True)
orders.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "odderon.pdf")
