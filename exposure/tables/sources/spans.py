"""Resolves cells that span columns and rows, as HTML and ODS declare them."""

from exposure.tables.sheet import check_cells


class Spans:
    """Lays out one table, a line at a time."""

    def __init__(self) -> None:
        self._line: list[str] = []
        self._hanging: dict[int, tuple[str, int]] = {}  # Column: the text, and the lines left.

    def add(self, text: str, across: int = 1, down: int = 1) -> None:
        while len(self._line) in self._hanging:
            self._line.append("")
        check_cells(len(self._line) + across)
        for _ in range(across):
            if down > 1:
                self._hanging[len(self._line)] = (text, down)
            self._line.append(text)

    def end_line(self) -> list[str]:
        line, self._line = self._line, []
        line += [""] * (max(self._hanging, default=-1) + 1 - len(line))
        for column, (text, left) in list(self._hanging.items()):
            line[column] = text
            self._hanging[column] = (text, left - 1)
            if left == 1:
                del self._hanging[column]
        return line
