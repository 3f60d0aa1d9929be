Version 4
SymbolType CELL
RECTANGLE Normal -64 0 64 96
WINDOW 0 0 -32 Bottom 2
WINDOW 3 0 -4 Bottom 2
SYMATTR Prefix X
SYMATTR Value single_stage
SYMATTR ModelFile single_stage.lib
PIN -64 32 LEFT 8
PINATTR PinName p1
PINATTR SpiceOrder 1
PIN -64 64 LEFT 8
PINATTR PinName p2
PINATTR SpiceOrder 2
PIN 64 32 RIGHT 8
PINATTR PinName p3
PINATTR SpiceOrder 3
PIN 64 64 RIGHT 8
PINATTR PinName p4
PINATTR SpiceOrder 4
PIN 0 96 BOTTOM 8
PINATTR PinName ref
PINATTR SpiceOrder 5
