# Which of the (synthetic) measured filters suits the buck?
# yaml-language-server: $schema=../../schemas/study.schema.json
version: 1
setup: ../buck.yaml
vary:
  filter.touchstone: { glob: ../*.s4p }
