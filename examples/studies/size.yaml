# The smallest X capacitor, choke and Y capacitors that give the buck a margin of 6 dB
# yaml-language-server: $schema=../../schemas/study.schema.json
version: 1
setup: ../buck-no-filter.yaml
size: { margin: 6, series: E6 }
