"""The page around the sections, and its look on a screen and on A4."""

from __future__ import annotations

from collections.abc import Iterable

from .markup import Markup, tag

_HEAD = Markup(
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
    """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
)
_STYLE = Markup("""
@page { size: A4; margin: 14mm 14mm 16mm;
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif } }
html { print-color-adjust: exact; -webkit-print-color-adjust: exact; color-scheme: light }
body { font: 10pt/1.4 system-ui, "Malgun Gothic", "Apple SD Gothic Neo", "Noto Sans CJK KR", sans-serif; color: #111;
  background: #fff; max-width: 182mm; margin: 0 auto; word-break: keep-all; overflow-wrap: break-word }
@media screen { body { font-size: 11pt; max-width: 220mm; padding: 6mm 4mm } .wide { overflow-x: auto } }
h1 { font-size: 17pt; line-height: 1.2; margin: 0 }
h2 { font-size: 13pt; margin: 6mm 0 2mm; border-bottom: 1.5pt solid #111 }
h3 { font-size: 1em; margin: 4mm 0 1mm }
h2, h3, .lead { break-after: avoid }
p, ul { margin: 1.5mm 0 }
ul { padding-left: 5mm }
.note, footer { color: #555; font-size: .88em }
footer { margin-top: 6mm; border-top: .5pt solid #999 }
.facts { display: flex; flex-wrap: wrap; gap: 0 7mm }
.first-page { break-after: page }
.first-page h2 { margin-top: 2mm }
.first-page .alert { font-size: .88em; line-height: 1.25 }
.first-page table { line-height: 1.25; margin-bottom: 0 }
.first-page tr.strong { font-weight: normal }
.first-page td:first-child { font-weight: bold }
@media screen { .first-page { border-bottom: 1pt dashed #999; padding-bottom: 6mm; margin-bottom: 6mm } }
.tiles { display: flex; flex-wrap: wrap; gap: 2mm; margin: 3mm 0 }
.tiles div { flex: 1 1 22mm; border: .7pt solid #999; padding: 1.5mm 2.5mm; font-size: .88em; line-height: 1.25 }
.tiles b { display: block; font-size: 16pt }
.alert { border-left: 3pt solid #d7191c; background: #fdf1f0; padding: 1mm 3mm; margin: 2mm 0 }
table { border-collapse: collapse; width: 100%; font-size: .88em; margin: 1.5mm 0 3mm }
th, td { text-align: left; padding: .4mm 1.5mm; border-bottom: .5pt solid #ccc; vertical-align: top }
@media print { .narrow { columns: 2; column-gap: 8mm } .narrow table { margin-top: 0 } }
.number + :not(.number) { padding-left: 3mm }
th { border-bottom: .8pt solid #111; vertical-align: bottom; line-height: 1.2 }
td { white-space: pre }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.long { white-space: pre-wrap; overflow-wrap: anywhere; min-width: 30mm }
tr, figure, li, .tiles { break-inside: avoid }
tr.strong { font-weight: bold; background: #fdf1f0 }
figure { margin: 2mm 0 }
figcaption { font-weight: bold; margin-bottom: 1mm }
figure > svg { display: block; width: 100%; height: auto; box-sizing: border-box }
svg.map { border: .7pt solid #555 }
svg text { white-space: pre }
.legend { display: flex; flex-wrap: wrap; gap: 0 6mm; font-size: .85em; margin-top: 1mm }
.legend svg { width: 7mm; height: 4.5mm; vertical-align: middle; margin-right: .3mm }
""")


def write_page(title: str, language: str, parts: Iterable[str]) -> str:
    """Return a whole HTML document that is headed by its title."""
    return write_document(title, language, [tag("h1", title), *parts])


def write_document(title: str, language: str, parts: Iterable[str], further_style: Markup | None = None) -> str:
    """Return a whole HTML document, which loads nothing from elsewhere."""
    head = tag("head", _HEAD, tag("title", title), tag("style", _STYLE, further_style or ""))
    return "<!DOCTYPE html>\n" + tag("html", head, tag("body", *parts), lang=language) + "\n"
