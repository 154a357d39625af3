"""The C, the Python and docs/protocol.md say the same."""

import re
import zlib
from pathlib import Path

import pytest
from cobs import cobs

from orrery_hardware.profile.bundled import bundled_profiles
from orrery_hardware.serial_link import protocol
from orrery_hardware.serial_link.boards import BOARDS, RAMPS
from orrery_hardware.serial_link.ports import open_port
from orrery_hardware.serial_link.toolchain import source_folder
from tests.firmware.fuzzer import fuzz

MANUAL = (Path(__file__).parents[2] / "docs/protocol.md").read_text(encoding="utf-8")
EXAMPLE = [
    (sender, bytes.fromhex(body), bytes.fromhex(wire))
    for sender, body, wire in re.findall(r"^(host|board) +(.+)\n  wire (.+)$", MANUAL, re.MULTILINE)
]


def pins_of(channel):
    return (*channel.motor_pins, channel.sensor)


def test_every_constant_of_the_header_is_the_drivers():
    header = (source_folder() / "core/protocol.h").read_text()
    in_c = {
        name: value.strip('"').encode() if '"' in value else int(value, 0)
        for name, value in re.findall(r"\b([A-Z_]+) (?:= )?(\d\w*|\"\w+\")", header)
    }
    enums = {"KIND": protocol.Kind, "FAULT": protocol.BoardFault, "STOP_WHEN": protocol.StopWhen}
    in_python = {f"{prefix}_{item.name}": item for prefix, enum in enums.items() for item in enum}
    in_python |= {name: value for name, value in vars(protocol).items() if re.fullmatch("[A-Z][A-Z_]+", name)}
    del in_python["COUNT_MODULUS"]  # in C it is the width of a field
    assert in_c == in_python


def test_the_manual_lists_the_kinds_and_the_faults():
    kinds = {name: int(code, 16) for code, name in re.findall(r"\| `(0x\w\w)` \| ([A-Z]+) \|", MANUAL)}
    faults = {name: int(code) for code, name in re.findall(r"^\| (\d) \| ([A-Z_]+) \|", MANUAL, re.MULTILINE)}
    assert (kinds, faults) == (protocol.Kind.__members__, protocol.BoardFault.__members__)


def test_the_manuals_frames_are_cobs_with_a_crc_32_and_the_driver_reads_and_writes_them():
    assert len(EXAMPLE) == 8
    for _, body, wire in EXAMPLE:
        assert wire == b"\0" + cobs.encode(body + zlib.crc32(body).to_bytes(4, "little")) + b"\0"
        [frame] = protocol.FrameReader().feed(wire)
        assert (frame.kind, frame.payload, frame.encode()) == (body[0], body[4:], wire)


def test_the_firmware_holds_the_manuals_conversation(workbench):
    bench = workbench([0])
    with open_port(bench.path) as port:
        bench.board.sleep(1.1)
        for sender, _, wire in EXAMPLE:
            if sender == "host":
                port.write(wire)
                bench.board.sleep(0.05)
            else:
                assert port.read(1000) == wire
    assert bench.turned_steps() == (10,)


def test_the_reader_finds_a_frame_after_noise_and_in_pieces_but_none_with_a_bit_flipped():
    wire = EXAMPLE[-1][2]
    reader = protocol.FrameReader()
    assert reader.feed(b"\xff" * 100_000) == []
    assert sum(len(reader.feed(bytes([byte]))) for byte in wire) == 1
    for bit in range(8, 8 * len(wire)):
        flipped = (int.from_bytes(wire, "little") ^ 1 << bit).to_bytes(len(wire), "little")
        assert reader.feed(flipped + b"\0") == []


@pytest.mark.parametrize("board", BOARDS.values(), ids=BOARDS)
def test_a_boards_pins_are_each_used_once_and_are_those_in_its_profiles_comment(board):
    if path := bundled_profiles().get(board.name):
        comment = re.findall(r"^#   \d.*", path.read_text("utf-8"), re.MULTILINE)
        labels = [[pin.label for pin in pins_of(channel)] for channel in board.channels]
        assert [row.split()[-len(labels[0]) :] for row in comment] == labels

    enables = {channel.motor_pins[2].label for channel in board.channels if not board.four_wire}
    pins = [board.emergency_stop, *(pin for channel in board.channels for pin in pins_of(channel))]
    used = [pin.label for pin in pins if pin.label not in enables] + list(enables)
    assert len(set(used) - {"D0", "D1"}) == len(used), "the link has those"
    blinks = [role for c in board.channels for role, pin in enumerate(pins_of(c)) if pin.label == "D13"]
    assert set(blinks) <= {1}, "the bootloader blinks D13, which only DIR can bear"


def test_the_cnc_shield_has_the_pins_of_its_schematic():
    pins = [" ".join(pin.chip_pin for pin in pins_of(channel)) for channel in BOARDS["uno"].channels]
    assert pins == ["PD2 PD5 PB0 PB1", "PD3 PD6 PB0 PB2", "PD4 PD7 PB0 PB3", "PB4 PB5 PB0 PC1"]
    swap = {"PB3": "PB4", "PB4": "PB3"}
    swapped = [[pin.chip_pin for pin in pins_of(channel)] for channel in BOARDS["uno-swapped"].channels]
    assert swapped == [[swap.get(pin, pin) for pin in row.split()] for row in pins]


@pytest.mark.parametrize("name", ["uno", "uno-swapped"])
def test_the_advice_for_socket_a_names_its_own_pins_and_no_sensors(name):
    advice, channels = " ".join(BOARDS[name].advice), BOARDS[name].channels
    assert all(pin.label in advice for pin in channels[3].motor_pins[:2])
    assert channels[2].sensor.label not in advice


def test_ramps_has_the_pins_of_its_schematic():
    motors = " ".join(pin.chip_pin for channel in RAMPS.channels for pin in pins_of(channel)[:3])
    assert motors == "PF0 PF1 PD7 PF6 PF7 PF2 PL3 PL1 PK0 PA4 PA6 PA2 PC1 PC3 PC7"
    inputs = {RAMPS.emergency_stop.chip_pin, *(channel.sensor.chip_pin for channel in RAMPS.channels)}
    assert inputs == {"PE5", "PE4", "PJ1", "PJ0", "PD3", "PD2"}


@pytest.mark.parametrize("board", BOARDS.values(), ids=BOARDS)
def test_the_core_survives_fuzzing_under_the_sanitizers(board):
    run = fuzz(board, seed=1, rounds=1000)
    assert run["frames"] > 200_000
    assert run["pulses"] > 100_000
