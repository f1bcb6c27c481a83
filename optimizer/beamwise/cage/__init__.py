"""The reinforcement as it is cut, bent and placed."""
