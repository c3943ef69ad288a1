"""A small town with a tank on a hill."""

from builders import junction, layer, network, point, reservoir, valve


def hill(**tank):
    """R -x- main -x- A feeds the town at B, where a tank floats."""
    store = {"id": "T", "kind": "tank", "elevation": 50.0, "level": 2.0, "max_level": 2.0, "area": 36.0, **tank}
    nodes = [reservoir("R", 0, head=70), junction("A", 1000, demand=0), junction("B", 1200, demand=0)]
    nodes += [{**store, "geometry": point(1200, 100)}]
    layers = network(nodes, {"R-A": {}, "A-B": {}, "B-T": {}}, [valve("v1", 100), valve("v2", 900)])
    homes = [{"id": "beside", "demand": 1.0, "population": 3, "geometry": point(500, 5)}]
    homes += [{"id": "town", "demand": 10.0, "population": 40, "geometry": point(1100, 5)}]
    return {**layers, "customers": layer(homes)}
