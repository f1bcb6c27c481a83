"""The cross-section: its shape, its concrete, its layers of bars, and their analysis."""
