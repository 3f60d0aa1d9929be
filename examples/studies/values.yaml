# Which choke and Y capacitors does the buck need, at both ends of its supply's range?
# yaml-language-server: $schema=../../schemas/study.schema.json
version: 1
setup: ../buck-lumped-filter.yaml
vary:
  filter.cm_choke: { series: E3, from: 47u, to: 1m }
  filter.y_capacitor: [1n, 2.2n, 4.7n, 10n]
operating_points:
  supply.dc: [9, 16]
confirm: 2
monte_carlo:
  samples: 100
  tolerances: { filter.cm_choke: 30%, filter.y_capacitor: 20%, filter.x_capacitor: 20% }
