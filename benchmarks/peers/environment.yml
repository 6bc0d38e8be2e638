# The peers, for the benchmarks alone: conda env create -f environment.yml
# Dakota conflicts with OpenTURNS. Give it an environment of its own, and put that one's `dakota` last on the PATH:
# conda create -n dakota -c conda-forge dakota
name: quadrille-peers
channels: [conda-forge]
dependencies: [python=3.12, numpy, scipy, scikit-learn, openturns, salib]
