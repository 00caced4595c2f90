"""CPU seconds to compose and save each paper of the coaster, with the libraries already loaded."""

import time
from functools import partial

from draftmark.papers.booklet.book import booklet_paper
from draftmark.papers.booklet.source import Source
from draftmark.papers.loading_report import Record, record_paper
from draftmark.papers.saving import rendered
from onboard import assess, selftest
from tests.support import papers
from tests.support.portable import ship
from tests.support.terminal import sample


def timed(make):
    start = time.process_time()
    made = make()
    return made, time.process_time() - start


def report(form):
    return rendered(record_paper(Record(assess(sample("coaster", "departure.csv")))), form)


def main():
    coaster = ship("coaster")
    report(".pdf"), report(".xlsx")
    print(f"self-test     {timed(partial(selftest.first_fault, coaster))[1]:6.2f} s")
    for form in (".txt", ".xlsx", ".pdf"):
        made, seconds = timed(partial(report, form))
        print(f"report {form:<6} {seconds:6.2f} s  {len(made) / 1024:4.0f} KiB")
    made, seconds = timed(lambda: papers.pdf_of(booklet_paper(Source(coaster))))
    print(f"booklet .pdf  {seconds:6.2f} s  {len(made) / 1024:4.0f} KiB  {len(papers.pages(made))} pages")


if __name__ == "__main__":
    main()
