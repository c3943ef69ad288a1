"""A system as layers of our own: built, skeletonized, or to and from an EPANET model."""
