"""Comparisons: the best design of each option side by side, and how sure the difference is."""
