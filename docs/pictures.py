"""Draws the README's two pictures: the starter study's table, and the first page of a report.

    python docs/pictures.py FOLDER

Run it from the repository's root after `make recorded`. FOLDER is one in which the tutorial's study
has been run. It needs TeX and Poppler.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps

ARTICLE = r"""\documentclass{article}
\usepackage{booktabs,graphicx}
\usepackage[table]{xcolor}
\usepackage[font=footnotesize,labelfont=bf]{caption}
\pagestyle{empty}
\begin{document}\input{table}\end{document}
"""


def save_first_page(pdf: Path, dpi: int, picture: Path) -> None:
    """Cut to what is printed, less the page's number."""
    with TemporaryDirectory() as scratch:
        subprocess.run(
            ["pdftoppm", "-r", str(dpi), "-singlefile", pdf, f"{scratch}/page"], check=True
        )
        page = Image.open(f"{scratch}/page.ppm")
        page = page.crop((0, 0, page.width, int(0.93 * page.height)))
    printed = page.crop(ImageOps.invert(page).getbbox())
    ImageOps.expand(printed, dpi // 6, "white").quantize(128).save(picture, optimize=True)


def main(folder: Path) -> None:
    with TemporaryDirectory() as scratch:
        table = folder / "paper/full/my-study/tables/igd+.tex"
        Path(scratch, "table.tex").write_bytes(table.read_bytes())
        Path(scratch, "article.tex").write_text(ARTICLE)
        subprocess.run(["pdflatex", "-interaction=batchmode", "article"], cwd=scratch, check=True)
        save_first_page(Path(scratch, "article.pdf"), 200, Path("docs/table.png"))
    save_first_page(Path("paper/recorded/1by1ea-ii/main.pdf"), 120, Path("docs/report.png"))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
