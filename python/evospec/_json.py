"""Makes typed results of the engine's JSON objects."""
import dataclasses
import functools
from typing import Any, TypeVar, cast

_Result = TypeVar("_Result")


@functools.cache
def _names(kind: type) -> tuple[list[str], list[str]]:
    """The fields of a dataclass, and their names in JSON: `p_value` is pValue."""
    fields = [field.name for field in dataclasses.fields(kind)]
    return fields, [first + "".join(map(str.title, rest)) for first, *rest in (name.split("_") for name in fields)]


def build(kind: type[_Result], members: dict[str, Any], **nested: Any) -> _Result:
    """Fills a dataclass. An absent member is None; `nested` gives the dataclass or the converter of some others."""
    for name, inner in nested.items():
        if (value := members.get(name)) is not None:
            members[name] = build(inner, value) if isinstance(inner, type) else inner(value)
    # A frozen class's own constructor takes several times as long.
    fields, keys = _names(cast(type, kind))
    result = object.__new__(kind)
    vars(result).update(zip(fields, map(members.get, keys)))
    return result
