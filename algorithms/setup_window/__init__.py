"""The set-up window, in which a user describes their data. Start at `window.py`.

The window edits a `Draft`. `review.py` tries the draft as a run would, `checklist.py` and `pages.py` turn the review
into rows of `controls.py`, and `form.py` shows those. Up to the rows, nothing imports QGIS.
"""
