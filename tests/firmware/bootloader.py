"""Enough of the Mega's bootloader (STK500 version 2, Atmel's AVR068) for the real avrdude to talk to."""

import functools
import operator
import threading
import time

from orrery_hardware.serial_link.virtual.cable import Cable

SIGNATURE = bytes([0x1E, 0x98, 0x01])  # ATmega2560
SIGN_ON, GET_PARAMETER, LOAD_ADDRESS = 0x01, 0x03, 0x06
CHIP_ERASE, PROGRAM_FLASH, READ_FLASH, READ_SIGNATURE, SPI_MULTI = 0x12, 0x13, 0x14, 0x1B, 0x1D
OK, FAILED = b"\x00", b"\xc0"


class Bootloader(threading.Thread):
    def __init__(self, signature=SIGNATURE):
        super().__init__(daemon=True)
        self.cable = Cable()
        self.flash = bytearray(b"\xff" * 256 * 1024)
        self._signature = signature
        self._address = 0
        self._done = False

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self._done = True
        self.join()
        self.cable.close()

    def run(self):
        heard = b""
        while not self._done:
            heard += self.cable.read()
            end = 5 + int.from_bytes(heard[2:4], "big")
            if len(heard) <= end:
                time.sleep(0.002)
                continue
            answer = heard[5:6] + self._obey(heard[5:end])
            message = heard[:2] + len(answer).to_bytes(2, "big") + b"\x0e" + answer
            self.cable.write(message + bytes([functools.reduce(operator.xor, message)]))
            heard = heard[end + 1 :]

    def _obey(self, body):
        if body[0] == LOAD_ADDRESS:
            self._address = 2 * (int.from_bytes(body[1:5], "big") & 0x7FFFFFFF)
        if body[0] in (PROGRAM_FLASH, READ_FLASH):
            page = slice(self._address, self._address + int.from_bytes(body[1:3], "big"))
            self._address = page.stop
            if body[0] == READ_FLASH:
                return OK + self.flash[page] + OK
            self.flash[page] = body[10:]
        if body[0] == READ_SIGNATURE:
            return OK + bytes([self._signature[body[4]]]) + OK
        if body[0] == SPI_MULTI:
            return OK + bytes([0, body[4], 0, self._signature[body[6]] if body[4] == 0x30 else 0]) + OK
        return {SIGN_ON: OK + b"\x08AVRISP_2", GET_PARAMETER: OK + b"\x02", CHIP_ERASE: FAILED}.get(
            body[0], OK
        )
