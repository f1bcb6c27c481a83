"""The design codes, and the guides for bars that no code covers."""
