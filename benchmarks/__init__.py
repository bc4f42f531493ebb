"""Speed and memory, as ratios from one run. `make bench` prints the tables of docs/performance.md."""
