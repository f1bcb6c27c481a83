"""Schedules: sizing or checking every beam and lintel of a table."""
