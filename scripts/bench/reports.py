"""The time that a report takes, and the memory that many leave behind."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from scripts.bench.figures import Figure
from scripts.bench.installation import memory_mb, serving
from scripts.bench.products import product
from scripts.bench.timing import interleaved

REPORTS = 200
NOT_GROWING_MB = 5


def against_libreoffice() -> Iterator[Figure]:
    with serving(workers=1) as lab, tempfile.TemporaryDirectory() as folder:
        [engineer] = lab.people("engineer")
        project = engineer.new_project(product(40, ["fcc-mpe"]))
        docx, pdf = Path(folder, "report.docx"), Path(folder, "report.pdf")
        docx.write_bytes(engineer.get(f"/projects/{project}/draft.docx"))
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", "pdf", docx.name]

        def convert() -> None:
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            pdf.unlink()  # It exits with 0 even if it wrote nothing.

        ours, theirs = interleaved(lambda: engineer.draft_pdf(project), convert, rounds=15)
    yield Figure(
        "A 40-row product's PDF, against LibreOffice",
        "≤ 0.75 ×; aim 0.33 ×",
        f"{ours / theirs:.2f} × ({ours:.2f} s, {theirs:.2f} s)",
        ours / theirs <= 0.75,
    )


def memory_of_a_worker() -> Iterator[Figure]:
    with serving(workers=1) as lab:
        [engineer] = lab.people("engineer")
        projects = [engineer.new_project(product(rows, ["fcc-mpe"])) for rows in (4, 8, 12, 20)]
        worker, sizes = lab.only_worker(), []
        for number in range(REPORTS):
            engineer.draft_pdf(projects[number % len(projects)])
            sizes.append(memory_mb(worker))
        is_the_same_worker = lab.only_worker() == worker
    gained = median(sizes[-20:]) - median(sizes[REPORTS // 2 - 20 : REPORTS // 2])
    yield Figure(
        f"A worker's memory after {REPORTS} reports",
        "< 300 MB, not growing",
        f"{sizes[-1]:.0f} MB; {gained:+.1f} MB over the last {REPORTS // 2}",
        is_the_same_worker and sizes[-1] < 300 and gained < NOT_GROWING_MB,
    )
