"""The counts of the mutation test, in pytest's summary."""

from collections import Counter


def pytest_terminal_summary(terminalreporter):
    counts = Counter()
    for outcome in ("passed", "failed"):
        for report in terminalreporter.stats.get(outcome, ()):
            for kind, fate, count in dict(report.user_properties).get("mutants", ()):
                counts[kind, fate] += count
    if counts:
        terminalreporter.section(f"{counts.total()} mutants")
        for (kind, fate), count in sorted(counts.items()):
            terminalreporter.line(f"{kind:12}{fate:16}{count:6}")
