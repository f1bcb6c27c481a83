"""What the public names add to the code below: loading a scenario, and display in a notebook."""
