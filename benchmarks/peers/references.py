"""Writes the true answers of the studies in benchmarks/models, without any use of Quadrille.

A product of one-input factors is integrated factor by factor. Any other model takes Jansen's and Saltelli's
estimators on independent scramblings of Sobol' points, whose spread gives the standard errors.

    python benchmarks/peers/references.py [STUDY...]
"""
import json
import sys

import numpy as np
from scipy.stats import norm, qmc
from studies import FURTHER, GENERATED, Study

REPLICATES = 8
BLOCK = 2**14


def factors(study, inputs, anchor):
    """The model along each input through the anchor, over its value there."""
    rows = []
    for j, values in enumerate(inputs):
        line = list(anchor)
        line[j] = values
        rows.append(study.model(line) / study.model(anchor) * np.ones(len(values)))
    return np.array(rows)


def as_product(study):
    trial = study.inputs(np.random.default_rng(0).random((1000, study.dimension)))
    values = study.model(trial)
    anchor = trial[:, np.argmax(np.abs(values))]
    if not np.allclose(factors(study, trial, anchor).prod(0) * study.model(anchor), values, rtol=1e-10, atol=0):
        return None
    scores = np.linspace(-8, 8, 2**18 if study.path.parent == GENERATED else 2**22)
    weights = norm.pdf(scores) / norm.pdf(scores).sum()
    along = factors(study, study.inputs(np.tile(norm.cdf(scores)[:, None], study.dimension)), anchor)
    means, squares = along @ weights, along**2 @ weights
    mean, excess = study.model(anchor) * means.prod(), squares / means**2 - 1
    whole = np.prod(1 + excess) - 1
    answer = np.concatenate([[mean, mean**2 * whole], excess / whole, excess * (1 + whole) / (1 + excess) / whole])
    return answer, np.zeros_like(answer)


def replicate(study, seed, blocks):
    d = study.dimension
    points = qmc.Sobol(2 * d, bits=52, seed=seed)
    sums, centre = np.zeros(2 + 3 * d), None
    for _ in range(blocks):
        unit = points.random(BLOCK)
        a, b = study.inputs(unit[:, :d]), study.inputs(unit[:, d:])
        centre = study.model(a).mean() if centre is None else centre
        at_a, at_b = study.model(a) - centre, study.model(b) - centre
        mixed = np.array(list(study.exchanged(a, b))) - centre - at_a
        moments = [(at_a + at_b).mean() / 2, (at_a**2 + at_b**2).mean() / 2]
        rest = ((at_b - at_a - mixed) ** 2).mean(1) / 2
        sums += np.concatenate([moments, (at_b * mixed).mean(1), (mixed**2).mean(1) / 2, rest]) / blocks
    variance = sums[1] - sums[0] ** 2
    first, total, rest = np.split(sums[2:] / variance, 3)
    # Saltelli's estimator suits a small index, and Jansen's a large one.
    return np.concatenate([[centre + sums[0], variance], np.where(first < 0.5, first, 1 - rest), total])


def by_sampling(study, blocks):
    answers = np.array([replicate(study, seed, blocks) for seed in range(REPLICATES)])
    return answers.mean(0), answers.std(0, ddof=1) / np.sqrt(REPLICATES)


def write_reference(study, blocks):
    answer, errors = as_product(study) or by_sampling(study, blocks)
    reference = {
        "output": study.output,
        "mean": answer[0],
        "mean_standard_error": errors[0],
        "variance": answer[1],
        "first": dict(zip(study.laws, answer[2:])),
        "total": dict(zip(study.laws, answer[2 + study.dimension :])),
        "index_standard_error": errors[2:].max(),
    }
    study.reference_path.write_text(json.dumps(reference, indent=1) + "\n")


if __name__ == "__main__":
    for study in map(Study, sys.argv[1:] or FURTHER):
        write_reference(study, 128 if study.dimension <= 12 else 32 if study.dimension <= 20 else 2)
