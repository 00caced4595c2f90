"""Reads a paper back as its reader would see it."""

import html
import io
import re
import shutil
import subprocess
from typing import NamedTuple

import pytest
from pypdf import PdfReader

from draftmark.papers.saving import rendered

PAGE_WIDTH, PAGE_HEIGHT, LEAST_MARGIN = 595.3, 841.9, 25  # points
_WORD = re.compile(r'<word xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*?)</word>')
_FRAME_WORDS = 30  # about as many as a page's head and foot have


def pdf_of(paper):
    return rendered(paper, ".pdf")


def pages(pdf):
    """Each page's text, with single spaces between its words."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def text(pdf):
    return " ".join(pages(pdf))


def figures_after(words, label, count=1):
    """The numbers that follow a label, passing over the words between them."""
    assert label in words, label
    rest = words[words.index(label) + len(label) :]
    return [float(it) for it in re.findall(r"(?<!\S)[-+]?\d+(?:\.\d+)?(?=[\s,;°]|$)", rest)[:count]]


class Word(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    text: str

    def overlaps(self, other):
        """A word's box is taller than its letters, so lines of text may share a little."""
        across = min(self.right, other.right) - max(self.left, other.left)
        down = min(self.bottom, other.bottom) - max(self.top, other.top)
        return across > 1 and down > 1.6


def layout_faults(pdf):
    """Words that overlap or stand off the page, and pages with nothing on them, as Poppler lays them out."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, from Poppler")
    boxes = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True)
    faults = []
    for number, page in enumerate(boxes.stdout.decode().split("<page ")[1:], 1):
        words = [Word(*map(float, it[:4]), html.unescape(it[4])) for it in _WORD.findall(page)]
        words = sorted((it for it in words if it.text.strip()), key=lambda it: it.top)
        if len(words) < _FRAME_WORDS + 10:
            faults.append(f"page {number} is nearly empty")
        for k, word in enumerate(words):
            if min(word.left, word.top, PAGE_WIDTH - word.right, PAGE_HEIGHT - word.bottom) < LEAST_MARGIN:
                faults.append(f"page {number}: {word.text} is off the page")
            for other in words[k + 1 :]:
                if other.top > word.bottom:
                    break
                if word.overlaps(other):
                    faults.append(f"page {number}: {word.text} overlaps {other.text}")
            if word.text.lower() in ("nan", "none", "inf") and word.text != "none":
                faults.append(f"page {number} shows {word.text}")
    return faults
