"""The beam on its supports: its loads, their combinations, and the envelopes that they give."""
