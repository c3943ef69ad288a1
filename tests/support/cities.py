"""A made-up city of any size."""

import geopandas as gpd
import numpy as np
import shapely
from builders import CRS, X0, Y0
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

BLOCK = 90.0  # m


def city(pipes, seed=0):
    """A grid of streets with a loop for every five pipes, trunk mains every 20 blocks, and a source every 60."""
    rng, side = np.random.default_rng(seed), int(np.ceil(np.sqrt(pipes / 1.25)))
    number = np.arange(side * side).reshape(side, side)
    start = np.append(number[:, :-1], number[:-1])
    end, (row, column) = np.append(number[:, 1:], number[1:]), np.divmod(number.ravel(), side)
    trunk = np.where(end - start == 1, row[start], column[start]) % 20 == 10
    order = rng.random(len(start)) + 2 - trunk
    tree = minimum_spanning_tree(coo_matrix((order, (start, end)), (side * side,) * 2)).data
    laid = np.argsort(order - 5 * (np.isin(order, tree) | trunk))[:pipes]
    xy = np.column_stack([X0 + column * BLOCK, Y0 + row * BLOCK])
    source = (row % 60 == 10) & (column % 60 == 10)
    nodes = {
        "id": [f"N{each}" for each in number.ravel()],
        "kind": np.where(source, "reservoir", "junction"),
        "elevation": 20 + 8 * np.sin(row / 17) * np.cos(column / 23),
        "demand": rng.exponential(0.05, side * side) * ~source,
        "head": np.where(source, 70.0, np.nan),
    }
    mains = {
        "id": [f"P{each}" for each in range(len(laid))],
        "diameter": np.where(trunk[laid], 400.0, rng.choice([100.0, 150.0], len(laid))),
        "roughness": 120.0,
    }
    lines = shapely.linestrings(np.stack([xy[start[laid]], xy[end[laid]]], axis=1))
    return {
        "pipes": gpd.GeoDataFrame(mains, geometry=lines, crs=CRS),
        "nodes": gpd.GeoDataFrame(nodes, geometry=shapely.points(xy), crs=CRS),
    }
