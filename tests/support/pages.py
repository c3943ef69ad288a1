"""Runs a tool, and reads its report."""

from xml.etree import ElementTree

from mainbreak.base.feedback import Feedback
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.reporting import compose_report_html
from mainbreak.tools.runner import Job


class Page:
    """Parsed as XML, so that a text that has become markup is an error."""

    def __init__(self, text):
        self.source, self.body = text, ElementTree.fromstring(text[text.index("<body>") : text.index("</html>")])
        self.text = " ".join(self.body.itertext())
        self.maps = self.body.findall(".//svg[@class='map']")

    def rows(self, heading):
        """Of the table that follows a heading, as dictionaries."""
        parts = list(self.body.iter())
        start = next(n for n, each in enumerate(parts) if each.tag in ("h2", "h3") and each.text.startswith(heading))
        table = next(each for each in parts[start + 1 :] if each.tag in ("table", "h2", "h3"))
        names = [cell.text for cell in table.iter("th")]
        return [dict(zip(names, (cell.text or "" for cell in row))) for row in table.findall("tbody/tr")]


def reported(tool, language="en", **values):
    job = Job(TOOLS[tool], values, Feedback())
    result = job.compute()
    return result, Page(compose_report_html(job.tool, job.options, result, language))
