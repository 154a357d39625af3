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
    return (channel.step, channel.dir, channel.enable, channel.sensor)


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
def test_the_pin_maps_of_the_firmware_the_driver_and_the_profiles_comment_agree(board):
    header = (source_folder() / f"boards/{board.name}.h").read_text()
    rows = re.findall(r"X\( ?(\d+), (.+?), arg\)", header)
    in_c = {int(n): [f"P{port}{bit}" for port, bit in re.findall(r"(\w), (\d)", row)] for n, row in rows}
    assert in_c == {n: [pin.chip_pin for pin in pins_of(c)] for n, c in enumerate(board.channels)}
    assert "STOP_INPUT(X) X({}, {})".format(*board.emergency_stop.chip_pin[1:]) in header
    assert f"BOARD_CODE {board.code}\n#define CHANNEL_COUNT {len(board.channels)}\n" in header

    comment = re.findall(r"^#   \d.*", bundled_profiles()[board.name].read_text("utf-8"), re.MULTILINE)
    assert [row.split()[-4:] for row in comment] == [
        [pin.label for pin in pins_of(c)] for c in board.channels
    ]

    used = [board.emergency_stop.label, *(pin.label for c in board.channels for pin in pins_of(c))]
    assert len(set(used) - {"D0", "D1", "D13"}) == len(used), "the link and the bootloader's LED have those"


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
