"""What each system asks for to learn whether it is online, and the answer that satisfies it."""

PROBES = {
    # Android's NetworkMonitor.java
    "http://connectivitycheck.gstatic.com/generate_204": (204, ""),
    "http://www.google.com/gen_204": (204, ""),
    # ChromeOS's shill/portal_detector.h
    "http://www.gstatic.com/generate_204": (204, ""),
    # Microsoft's "NCSI change notification"
    "http://www.msftconnecttest.com/connecttest.txt": (200, "Microsoft Connect Test"),
    "http://www.msftncsi.com/ncsi.txt": (200, "Microsoft NCSI"),
    # Firefox's all.js: captivedetect.canonicalContent, and network.connectivity-service.IPv4.url
    "http://detectportal.firefox.com/canonical.html": (
        200,
        '<meta http-equiv="refresh" content="0;url=https://support.mozilla.org/kb/captive-portal"/>',
    ),
    "http://detectportal.firefox.com/success.txt?ipv4": (200, "success\n"),
    # NetworkManager's nm-config.h, at the address that Debian gives it
    "http://network-test.debian.org/nm": (200, "NetworkManager is online\n"),
    # Apple publishes no source. This is the page as others report it.
    "http://captive.apple.com/hotspot-detect.html": (
        200,
        "<HTML><HEAD><TITLE>Success</TITLE></HEAD><BODY>Success</BODY></HTML>",
    ),
}


def test_each_systems_probe_gets_the_answer_that_it_looks_for(client):
    answers = {address: client.get(address) for address in PROBES}
    assert {address: (answer.status_code, answer.text) for address, answer in answers.items()} == PROBES
    assert not any("Set-Cookie" in answer.headers for answer in answers.values())
