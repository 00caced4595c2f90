"""The PC's half of each sensor protocol: its keys in the sensor file, and its simulated instruments.

The other half reads the bytes, and is the module of the same name in `onboard.sensors`.
"""

from importlib import import_module

from draftmark.protocols.protocol import Protocol


def protocol_named(name: str) -> Protocol:
    """One of `onboard.sensors.setup.PROTOCOLS`."""
    protocol: Protocol = import_module(f"{__name__}.{name.replace('-', '_')}").PROTOCOL
    return protocol
