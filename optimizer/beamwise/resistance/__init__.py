"""What a design can carry under its code. The cage is derived from it, and the checks read it."""
