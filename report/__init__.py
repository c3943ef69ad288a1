"""Pages, tables, maps and charts for printing.

A study says what its report holds with an `Outline`, and this package writes the sections. Throughout, `tr` turns a
literal or a `Message` into text in the reader's language and units.
"""
