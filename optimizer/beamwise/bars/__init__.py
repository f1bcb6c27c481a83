"""The kinds of reinforcement: steel, GFRP and fibre strands."""
