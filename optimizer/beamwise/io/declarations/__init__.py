"""Reading environmental product declarations, and applying them to materials."""
