"""Published methods against tests: predicting, validating and calibrating."""
