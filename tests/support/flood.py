"""A plain search through tidy layers, which shares no code with the product."""

from collections import defaultdict


class Flood:
    def __init__(self, layers, breaks):
        nodes, valves = layers["nodes"], layers["valves"]
        self.sources = list(nodes.id[nodes.kind != "junction"])
        things = [*zip(nodes.id, nodes.geometry), *zip(valves.id, valves.geometry), *(("break", at) for at in breaks)]
        self.next_to = defaultdict(set)
        for pipe in layers["pipes"].geometry:
            area = pipe.buffer(0.01)
            along = [name for _, name in sorted((pipe.project(at), name) for name, at in things if area.contains(at))]
            for one, other in zip(along, along[1:]):
                self.next_to[one].add(other)
                self.next_to[other].add(one)

    def reaches_a_break(self, shut):
        wet, waiting = set(self.sources), list(self.sources)
        while waiting:
            new = self.next_to[waiting.pop()] - wet - shut
            wet |= new
            waiting += new
        return "break" in wet
