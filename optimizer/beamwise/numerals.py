"""The ways in which a number is written: decimal marks, and separators of thousands.

Quantities, lists and tables all read their digits here. Each settles in its own way a number
that has two readings.
"""

import re

_EXPONENT = "(?:[eE][+-]?[0-9]+)?"
# What `float` reads, without its words such as "nan".
PYTHON_NUMBER = re.compile(rf"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+){_EXPONENT}")
# The same, or with a decimal comma.
UNGROUPED_NUMBER = re.compile(rf"[+-]?(?:[0-9]+[.,]?[0-9]*|\.[0-9]+){_EXPONENT}")


def decimal_readings(digits: str) -> dict[str, str]:
    """Unsigned digits as Python writes them, under each decimal mark that makes sense of them.

    "1.500,5" gives {",": "1500.5"}. Thousands go in groups of three, with one kind of separator.
    """
    found = {}
    for mark, other in (".,", ",."):
        grouped = rf"[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\1[0-9]{{3}})*"
        if re.fullmatch(rf"(?:[0-9]*|{grouped})(?:[{mark}][0-9]*)?", digits):
            found[mark] = re.sub(rf"[{other} ']", "", digits).replace(mark, ".")
    return found


def has_two_readings(digits: str) -> bool:
    """Whether digits such as 1,250 are a fraction in one country and over 1000 in another."""
    return len(set(decimal_readings(digits).values())) > 1
