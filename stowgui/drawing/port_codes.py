"""Short names for port calls."""


def port_codes(ports: tuple[str, ...]) -> list[str]:
    """Port names short enough for a panel, and still distinct."""
    names = {port: f"P{port}" if port.isdecimal() else port for port in ports}
    codes = {port: f"{name[:2].upper()}{ports.index(port) + 1}" for port, name in names.items()}
    for cut in (slice(4), slice(2, 5), slice(3)):
        short = {
            port: name if len(name) <= 3 else name.replace(" ", "")[cut].upper()
            for port, name in names.items()
        }
        codes = short if len(set(short.values()) - {""}) == len(short) else codes
    # A prime for each earlier call at the same port.
    return [codes[port] + "′" * ports[:call].count(port) for call, port in enumerate(ports)]
