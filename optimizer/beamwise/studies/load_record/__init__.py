"""Load records: stiffness, yield and ductility from a testing machine's readings."""
