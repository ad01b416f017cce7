"""Compares the leading and next-to-leading orders. Usage: python3 plot_orders.py [FIGURE]"""

import math
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import reggeon

CARD = Path(__file__).parent.parent / "next-to-leading.toml"
SCALES = (10.0, 5.0, 20.0)  # GeV; the card's own comes first


def alpha_bar(mu: float) -> float:
    """The card's coupling, run by one loop with four flavours."""
    beta = (11 - 2 * 4 / 3) / 12
    return 0.15 / (1 + beta * 0.15 * math.log(mu**2 / SCALES[0] ** 2))


orders = {
    "leading order": [reggeon.solve(CARD, kernel="bkp", alpha_bar=alpha_bar(mu)) for mu in SCALES],
    "next-to-leading order": [
        reggeon.solve(CARD, alpha_bar=alpha_bar(mu), parameters={"mu": mu}) for mu in SCALES
    ],
}

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
for label, results in orders.items():
    central = results[0]
    values = np.array([result.value for result in results])
    axes.fill_between(central.rapidity, values.min(axis=0), values.max(axis=0), alpha=0.25)
    axes.errorbar(central.rapidity, central.value, central.error, marker=".", label=label)
    print(f"{label}, Y = {central.rapidity[-1]:g}:", *(f"{v:.4g}" for v in values[:, -1]))
axes.set(
    title=r"The forward pomeron, with $\mu$ from 5 to 20 GeV",
    xlabel="$Y$",
    ylabel="amplitude [GeV$^2$]",
    ylim=(0, None),
)
axes.legend(loc="upper left")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "orders.pdf")
