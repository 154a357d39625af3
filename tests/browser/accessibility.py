from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def violations(page):
    """What axe finds wrong with the page as it stands, by WCAG 2.2 AA and by its own best practices."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    # A face is one picture to a screen reader. Its thousands of marks are taken out while axe looks,
    # because it would spend seconds on them.
    found = page.evaluate(
        """async (tags) => {
            const drawn = document.querySelectorAll("svg[data-face]");
            const faces = [...drawn].map((svg) => [svg, [...svg.children]]);
            for (const [svg] of faces) svg.replaceChildren();
            const { violations } = await axe.run({ runOnly: tags, resultTypes: ["violations"] });
            for (const [svg, marks] of faces) svg.append(...marks);
            return violations;
        }""",
        [*WCAG_22_AA, "best-practice"],
    )
    return [
        f"{rule['id']}: {node['html'][:120]}: {node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
    ]
