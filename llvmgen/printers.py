"""Makes gdb print Slovo's values. It is embedded in each executable that has debug information.

It reads the types that debug.go describes, and knows them by their names and members.
"""

from typing import Any, Iterator, Optional, Tuple

import gdb  # type: ignore


class String:
    def __init__(self, value: Any) -> None:
        self.value = value

    def display_hint(self) -> str:
        return "string"

    def to_string(self) -> Any:
        if int(self.value) == 0:
            return ""
        start = self.value["bytes"].address.cast(gdb.lookup_type("char").pointer())
        return start.lazy_string(encoding="utf-8", length=max(0, int(self.value["len"])))


class Sequence:
    def __init__(self, value: Any) -> None:
        self.value = value

    def display_hint(self) -> str:
        return "array"

    def to_string(self) -> str:
        return "%s of %d" % (self.value.type.tag, int(self.value["len"]))

    def children(self) -> Iterator[Tuple[str, Any]]:
        data = self.value["data"]
        if data.type.target().sizeof > 0:
            for i in range(int(self.value["len"])):
                yield str(i), (data + i).dereference()


class Enum:
    def __init__(self, value: Any) -> None:
        self.value = value

    def display_hint(self) -> str:
        return "array"

    def to_string(self) -> str:
        return str(self.value["variant"])

    def children(self) -> Iterator[Tuple[str, Any]]:
        for variant in self.value.type.fields()[1:]:
            if variant.name == self.to_string():
                for part in variant.type.fields():
                    yield part.name, self.value[variant][part]


def printer(value: Any) -> Optional[Any]:
    t = value.type
    if t.code == gdb.TYPE_CODE_PTR and t.target().tag == "string" and t.target().keys() == ["len", "bytes"]:
        return String(value)
    if t.code != gdb.TYPE_CODE_STRUCT or not t.fields():
        return None
    if (t.tag or "").startswith(("(vec ", "(slice ")):
        return Sequence(value)
    first = t.fields()[0]
    if first.name == "variant" and first.type.code == gdb.TYPE_CODE_ENUM:
        return Enum(value)
    return None


gdb.current_objfile().pretty_printers.append(printer)
