"""Makes typed results of the engine's JSON objects."""
import dataclasses
import functools
from typing import Any, TypeVar, cast

_Result = TypeVar("_Result")


@functools.cache
def _keys(kind: type) -> list[str]:
    """The JSON name of each field: `p_value` is pValue, and `from_` is from."""
    parts = [field.name.split("_") for field in dataclasses.fields(kind)]
    return [first + "".join(word.title() for word in rest) for first, *rest in parts]


def build(kind: type[_Result], members: dict[str, Any], **nested: Any) -> _Result:
    """Fills a dataclass. An absent member is None; `nested` gives the dataclass or the converter of some others."""
    for name, inner in nested.items():
        if (value := members.get(name)) is not None:
            members[name] = build(inner, value) if dataclasses.is_dataclass(inner) else inner(value)
    return kind(*map(members.get, _keys(cast(type, kind))))
