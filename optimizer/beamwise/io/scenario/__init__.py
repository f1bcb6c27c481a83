"""Reading a scenario, and expanding its shorthand: the notation of drawings and `[lintel]`."""
