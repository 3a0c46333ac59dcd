-f asic_die.f
asic_top.v
