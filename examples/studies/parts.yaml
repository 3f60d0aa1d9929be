# Which of the (synthetic) measured filters suits the buck?
version: 1
setup: ../buck.yaml
vary:
  filter.touchstone: { glob: ../*.s4p }
