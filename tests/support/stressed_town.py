"""A town whose heads show any misread value."""

import mainbreak
from builders import ladder


def stressed(**changes):
    layers = ladder(**changes)
    layers["nodes"]["demand"] *= 12
    for frame, field, value in ((layers["pipes"], "diameter", 203.2), (layers["nodes"], "elevation", 30.48)):
        frame[field] = frame[field].where(frame[field].isna(), value)
    return layers


def heads(layers, **more):
    return list(mainbreak.analyze(**layers, max_spacing=0, **more).nodes["head"].fillna(-1))


CLEAN = heads(stressed())
