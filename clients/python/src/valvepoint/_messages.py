"""The API's messages, from its descriptors. Generated classes would tie users to a version of protobuf."""

import json
import re
from collections.abc import Mapping
from decimal import Decimal
from importlib import resources
from typing import Any

from google.protobuf import descriptor_pb2, descriptor_pool, json_format, message_factory
from google.protobuf.message import Message

from ._errors import InputTypeError, ValvepointError, field_error, type_error

_POOL = descriptor_pool.DescriptorPool()
_FILES = resources.files("valvepoint").joinpath("api.binpb").read_bytes()
for _file in descriptor_pb2.FileDescriptorSet.FromString(_FILES).file:
    _POOL.Add(_file)


def class_named(name: str) -> Any:
    full_name = name if "." in name else f"valvepoint.v1.{name}"
    return message_factory.GetMessageClass(_POOL.FindMessageTypeByName(full_name))


def to_json(value: object, place: str) -> str:
    """JSON that also takes the numbers and lists of NumPy and pandas."""

    def listed(other: Any) -> Any:
        if isinstance(other, Mapping):
            return dict(other)
        if hasattr(other, "tolist"):
            return other.tolist()
        if isinstance(other, Decimal):
            return float(other)
        raise type_error(place, "a number, text, a list or a dict", other)

    try:
        return json.dumps(value, default=listed, allow_nan=False)
    except ValvepointError:
        raise
    except ValueError as error:
        cause = "expected a finite number" if "Out of range" in str(error) else str(error)
        raise field_error(place, cause) from None
    except TypeError as error:
        raise field_error(place, str(error), InputTypeError) from None


def build(name: str, /, **fields: Any) -> Any:
    """A message from plain values and other messages. None is left out."""
    message = class_named(name)()
    for key, value in fields.items():
        if isinstance(value, Message):
            getattr(message, key).CopyFrom(value)
        elif isinstance(value, list) and value and isinstance(value[0], Message):
            getattr(message, key).extend(value)
        elif value is not None:
            plain = json.loads(to_json(value, key))
            try:
                json_format.ParseDict({key: plain}, message, descriptor_pool=_POOL)
            except (json_format.ParseError, TypeError, ValueError, OverflowError) as error:
                raise field_error(key, re.sub(r"^Failed to parse \w+ field: ", "", str(error))) from None
    return message


def to_plain(message: Any) -> dict[str, Any]:
    """Every field by its name, with None for one that is absent and an enum as a word such as `optimal`."""
    if message.DESCRIPTOR.full_name == "google.protobuf.Struct":
        return json_format.MessageToDict(message)
    return {field.name: _field_of(message, field) for field in message.DESCRIPTOR.fields}


def _field_of(message: Any, field: Any) -> Any:
    if field.has_presence and not message.HasField(field.name):
        return None
    value = getattr(message, field.name)
    if field.enum_type:
        prefix = re.sub("(?<!^)(?=[A-Z])", "_", field.enum_type.name) + "_"
        return field.enum_type.values_by_number[value].name[len(prefix) :].lower().replace("_", "-")
    if isinstance(value, Message):
        return to_plain(value)
    if isinstance(value, Mapping):
        return dict(sorted(value.items()))
    if isinstance(value, str | bytes | int | float):
        return value
    return [to_plain(item) for item in value] if field.message_type else list(value)
