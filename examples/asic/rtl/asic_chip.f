-f asic_die.f
asic_analog.v
asic_mixed_signal.v
asic_chip.v
