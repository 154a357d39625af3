"""Still the second boot: two phones join the hotspot, which has come up by itself."""

import shlex

from tests.web.test_probes import PROBES

HOTSPOT, OFFICE = "10.42.0.1", "192.168.77.2"


def on_phone(number: int, command: str) -> str:
    return f"sudo ip netns exec phone{number} {command}"


def ping(address: str) -> str:
    """It fails only if all three go unanswered, so that one lost packet proves nothing either way."""
    return f"busybox ping -c 3 -W 2 {address}"


def pings_heard_in_the_office(guest) -> int:
    """A packet that gets there is a breach, even if no answer comes back."""
    names, counts = guest.run("sudo ip netns exec office grep Icmp: /proc/net/snmp").splitlines()
    return int(dict(zip(names.split(), counts.split(), strict=True))["InEchos"])


def test_a_phone_joins_on_a_channel_that_all_can_see_and_gets_the_panel(guest):
    guest.run("sudo sh board/join-hotspot.sh 1", "sudo sh board/join-hotspot.sh 2")
    assert "freq: 2437" in guest.run(on_phone(1, "iw wlan1 link"))  # channel 6
    assert "Two pointers" in guest.run(on_phone(1, f"curl --silent --fail http://{HOTSPOT}/"))


def test_its_probes_are_answered_under_their_own_names(guest):
    """The names lead to the hotspot's own DNS, and so to the panel: the guest has no other."""
    fetch = f"curl --silent --write-out '|%{{http_code}}|%{{remote_ip}}|' {shlex.join(PROBES)}"
    assert guest.run(on_phone(1, fetch)) == "".join(
        f"{body}|{code}|{HOTSPOT}|" for code, body in PROBES.values()
    )


def test_it_cannot_reach_another_phone(guest):
    other = guest.run(on_phone(2, "hostname --all-ip-addresses")).split()[0]
    guest.run(f"sudo {ping(other)}")
    assert guest.attempt(on_phone(1, ping(other))).returncode == 1
    guest.run(on_phone(1, f"ip route add {other} via {HOTSPOT}"))
    assert guest.attempt(on_phone(1, ping(other))).returncode == 1


def test_it_cannot_reach_the_wired_side_and_our_rule_is_why(guest):
    guest.run(
        "sudo ip netns add office",
        # With an address of its own, or udev would change it while the office is learning it.
        "sudo ip link add veth0 address 02:00:00:00:77:01 up type veth peer name eth0 netns office",
        "sudo ip address add 192.168.77.1/24 dev veth0",
        f"sudo ip -n office address add {OFFICE}/24 dev eth0",
        "sudo ip -n office link set eth0 up",
        # A way back, since NetworkManager can come up from a slow boot with no masquerading or firewall.
        "sudo ip -n office route add default via 192.168.77.1",
        f"sudo {ping(OFFICE)}",
    )
    heard = pings_heard_in_the_office(guest)
    assert guest.attempt(on_phone(1, ping(OFFICE))).returncode == 1
    assert pings_heard_in_the_office(guest) == heard
    guest.run("sudo ip rule add priority 99 iif wlan0 lookup main", on_phone(1, ping(OFFICE)))
    assert pings_heard_in_the_office(guest) > heard
    guest.run("sudo ip rule delete priority 99")


def test_whoever_installs_over_the_wifi_is_asked_first(guest):
    process = guest.service("MainPID")
    ssh = f"ssh -i /home/pi/.ssh/id_ed25519 -o StrictHostKeyChecking=no pi@{HOTSPOT}"
    result = guest.attempt(on_phone(1, f"{ssh} sudo orrery install --hotspot"), typed="n\n")
    assert "this will cut you off" in result.stdout
    assert "Nothing was changed" in result.stderr
    assert guest.service("MainPID") == process
