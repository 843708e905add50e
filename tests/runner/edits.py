"""Small edits of an Ada file, as someone at work makes them. Each changes one line."""

import random
import re
from collections.abc import Callable

# An assignment or a call that is alone on its line, after the end of another.
STATEMENT = re.compile(r"(?<=;\n)\n* +[A-Z][\w.]*(?: \([^\n]*\))?(?: := [^\n]*)?;\n")
NUMBER = re.compile(r"(?<=[-+=>] )\d+(?=;| then)")

Edit = Callable[[str], str]
EDITS: dict[str, Edit] = {
    "insert null": lambda line: line + "null;\n",
    "change a number": lambda line: NUMBER.sub(lambda number: str(int(number[0]) + 1), line),
    "put under an if": lambda line: f"if Integer'Size > 8 then\n{line}end if;\n",
    "repeat": lambda line: line + line,
    "delete": lambda line: "",
}


def edited(text: str, edit: Edit, chance: random.Random) -> str:
    """The text as it is, if the edit fits no statement."""
    places = [place for place in STATEMENT.finditer(text) if edit(place[0]) != place[0]]
    if not places:
        return text
    place = chance.choice(places)
    return text[:place.start()] + edit(place[0]) + text[place.end():]
