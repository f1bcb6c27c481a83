"""Lists and ranges as they are typed on a command line or in a cell."""

import re
from collections.abc import Sequence

from beamwise.errors import InputError, quoted
from beamwise.numerals import UNGROUPED_NUMBER

WITH_UNIT = re.compile(rf"((?>{UNGROUPED_NUMBER.pattern})) ?([A-Za-z%$£€₦₹].*)")


def split_list(text: str) -> list[str]:
    """The items of "12 mm, 16 mm" or "a; b". A comma between digits stays within its item."""
    parts = text.split(";") if ";" in text else re.split(r"(?<![0-9]),|,(?![0-9])", text)
    return [part.strip() for part in parts if part.strip()]


def split_numbers(text: str, *, whole: bool = False) -> list[object]:
    """The values of "12,16,20 mm" or "1,5 m; 2,5 m". Text with two readings is refused.

    With `whole`, no value has decimals, so every comma separates.
    """
    groups = split_list(text)
    joined = [group for group in groups if re.match(r"[+-]?[0-9.]+,[0-9]", group)]
    if ";" in text:
        return share_unit(groups)
    if joined and not whole:
        if len(groups) > 1 and all(map(_is_one_quantity, groups)):
            return list(groups)
        if len(groups) > 1 or _may_be_one_number(joined[0]):
            raise InputError(
                f"{quoted(joined[0])} may be one value or two; write a decimal point, "
                "or put a space after the comma"
            )
    return share_unit([part.strip() for part in text.split(",") if part.strip()])


def _is_one_quantity(text: str) -> bool:
    found = WITH_UNIT.fullmatch(text)
    return found is not None and "," not in found[2]


def _may_be_one_number(text: str) -> bool:
    """Whether a comma could be a decimal or thousands mark, as in "2,5 m" or "1,500.5 mm"."""
    forms = r"[+-]?[0-9]+,[0-9]+ ?[^0-9., ][^,]*|0,[0-9]+|[0-9]{1,3}(,[0-9]{3}\.|\.[0-9]{3},)[^,]+"
    return bool(re.fullmatch(forms, text) or re.search(",0[0-9]", text))


def share_unit(items: Sequence[object]) -> list[object]:
    """The items, with a unit written only after the last given to each, as in "2, 3, 4 m"."""
    last = WITH_UNIT.fullmatch(str(items[-1]).strip()) if items else None
    if last and all(UNGROUPED_NUMBER.fullmatch(str(item).strip()) for item in items[:-1]):
        return [*(f"{item} {last[2]}" for item in items[:-1]), items[-1]]
    return list(items)
