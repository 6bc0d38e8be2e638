# The peers, for the benchmarks alone: conda env create -f environment.yml
name: quadrille-peers
channels: [conda-forge]
dependencies: [python=3.12, numpy, scipy, scikit-learn, openturns, salib, dakota]
