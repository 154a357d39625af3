from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def violations(page):
    """What axe finds wrong with the page as it stands, by WCAG 2.2 AA and by its own best practices."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    # A face is one picture to a screen reader, and its thousands of marks would take axe seconds each time.
    found = page.evaluate(
        """async (tags) => {
            const context = { exclude: ["svg[data-face] > *"] };
            return (await axe.run(context, { runOnly: tags, resultTypes: ["violations"] })).violations;
        }""",
        [*WCAG_22_AA, "best-practice"],
    )
    return [
        f"{rule['id']}: {node['html'][:120]}: {node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
    ]
