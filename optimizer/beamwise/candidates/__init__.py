"""A batch of candidate designs for one beam, with what is worked out about each."""
