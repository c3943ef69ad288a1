"""Works out which of a project's layers holds the pipes, the valves and so on, from what can be seen without reading.

The evidence is a layer's geometry, its name, the names that the utility schemas use, and its fields. A layer that
nothing speaks for is left out, and so is a role that two layers fit equally well.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...base.messages import Message
from ...base.spelling import fold_text, split_words, squash_text
from ...layers.files.read import NETWORK_LAYERS
from ...layers.marker import is_marker
from ...schema.aliases import COORDINATES, FIELDS, LAYER_NAMES, list_spellings
from ...schema.options.inputs import InputOptions
from ...schema.parameters import ParameterKind
from ...schema.utility_schemas import is_called_by_a_schema, recognise_schema

Extent = tuple[float, float, float, float]  # west, south, east and north, in degrees
RASTER, TABLE = "raster", "table"  # geometries, beside point, line and polygon
ROLES = {
    each.name: each
    for each in InputOptions.list_parameters()
    if each.kind in (ParameterKind.LAYER, ParameterKind.RASTER)
}
NEARBY = 0.1  # degrees; a layer that is farther from the pipes belongs to another town

# Everyday names beside those of `LAYER_NAMES`. Those are trusted with no user at hand, and these are not.
_MORE_NAMES = {
    "pipes": "waterline waterpipe pressurizedmain troncon leitung 상수관 배수관",
    "nodes": "fitting",
    "valves": "gatevalve isolationvalve systemvalve schieber 변류",
    "customers": "consumer parcel premise account connection serviceconnection client cliente compteur medidor 계량기",
    "sources": "spring borehole intake captage fuente 정수장 취수장",
    "tanks": "reservoir storage tower standpipe deposito tanque",
    "pumps": "pumpstation pumpingstation 가압장",
    "control_valves": "pressurecontrol pressurereducing regulator 감압",
    "population": "population census poblacion 인구",
    "hydrants": "fireplug poteau",
    "streets": "street road roadway centerline centreline highway rue voirie calle strasse sprd 도로",
    "dem": "dem dtm elevation elev terrain height srtm lidar mnt mdt 표고",
}
# A layer with such a word in its name holds something that is not in use, or is of another kind or another utility.
_OTHER_WORDS = (
    "abandoned retired removed proposed planned future sewer sanitary storm stormwater wastewater drain drainage gas "
    "electric reclaimed leak break burst repair label annotation anno washout blowoff air casing 하수 폐관 누수"
)
_OTHER_WORDS_BY_ROLE = {
    "pipes": "service lateral",
    "valves": "service curb check relief box chamber",
    "customers": "flow bulk district zone",
    "hydrants": "valve lateral lead test inspection",
    "dem": "hillshade shade slope aspect dsm",
}
_RESULTS = "pressure outage_zone out_zone action close"  # a built network has none of these
_PADDING = ("w", "water", "wtr", "layer", "network", "distribution")
# The fields that speak for a role. One is enough for the pipes, and any other role needs two.
_TELLING_FIELDS = {
    "pipes": ("diameter", "roughness"),
    "valves": ("closed", "open", "operable", "position", "broken"),
    "customers": ("population", "households", "demand", "priority"),
    "tanks": ("level", "max_level", "min_level", "top", "capacity"),
    "pumps": ("power", "flow", "curve"),
    "population": ("population", "density"),
}
# The strength of each kind of evidence.
_BY_SCHEMA, _BY_NAME, _BY_FIELDS, _ALONE = 300, 200, 100, 50


@dataclass(frozen=True)
class LayerFacts:
    """What a project tells of one of its layers.

    Attributes
    ----------
    key, name
        Its id and its name in the project.
    geometry
        point, line, polygon, `TABLE`, or `RASTER` for a raster that could hold heights.
    name_in_file, container
        The name that it has where it is stored, and the GeoPackage, folder or database that it is in.
    is_ours
        Whether Mainbreak wrote it, as a result or as part of a built network.
    crs, whereabouts
        The code of its CRS, and the group or the file that tells it from another layer of the same name.
    """

    key: str
    name: str
    geometry: str
    columns: tuple[str, ...] = ()
    name_in_file: str = ""
    container: str = ""
    extent: Extent | None = None
    is_empty: bool = False
    is_visible: bool = True
    is_ours: bool = False
    crs: str = ""
    whereabouts: str = ""

    @property
    def is_result(self) -> bool:
        """Whether the layer is a result of ours, and so is no input. The layers of a built network are not."""
        if not self.is_ours:
            return False
        has_results = any(map(is_marker, self.columns)) and self.has_column(_RESULTS)
        if self.geometry == "line":
            has_results = any(map(is_marker, self.columns))
        return (
            has_results
            or not self.has_column("id")
            or self.name_in_file not in ("", *NETWORK_LAYERS)
            or self.has_column("time_s")
        )

    def fits(self, role: str) -> bool:
        """Tell whether the layer has a geometry that a role takes. A table counts as points if it has coordinates."""
        if ROLES[role].kind is ParameterKind.RASTER:
            return self.geometry == RASTER
        is_located = self.geometry == TABLE and all(self.has_column(f"{axis} {COORDINATES[axis]}") for axis in "xy")
        return ("point" if is_located else self.geometry) in ROLES[role].choices

    def has_column(self, names: str) -> bool:
        """Tell whether a column has one of some space-separated names."""
        return not set(map(squash_text, self.columns)).isdisjoint(list_spellings(names))


class Guess(NamedTuple):
    """The layer that seems to have a role, and why."""

    key: str
    reason: Message
    strength: float


def guess_roles(layers: Sequence[LayerFacts], chosen: Mapping[str, str] | None = None) -> dict[str, Guess]:
    """Return the layer that seems to have each role, but for the roles and layers that are already `chosen`.

    With no pipes there is nothing to go by, and nothing is guessed.
    """
    chosen = chosen or {}
    free = [each for each in layers if not (each.is_empty or each.is_result or each.key in chosen.values())]
    found = {}
    if "pipes" not in chosen:
        if not (best := _choose_best([_weigh(each, "pipes", None) for each in free if each.fits("pipes")])):
            return {}
        found["pipes"] = best
    pipes = next(each for each in layers if each.key == (found["pipes"].key if found else chosen["pipes"]))
    candidates: dict[str, list[Guess | None]] = {role: [] for role in ROLES}
    for layer in (each for each in free if each is not pipes and _is_near(each, pipes)):
        roles = [role for role in ROLES if layer.fits(role) and _goes_with(layer, role, pipes)]
        if weighed := [(guess, role) for role in roles if (guess := _weigh(layer, role, pipes))]:
            guess, role = max(weighed, key=lambda each: each[0].strength)
            candidates[role].append(guess)
    others = {role: _choose_best(guesses) for role, guesses in candidates.items() if role not in (*chosen, "pipes")}
    return {**found, **{role: guess for role, guess in others.items() if guess}}


def _goes_with(layer: LayerFacts, role: str, pipes: LayerFacts) -> bool:
    """Tell whether two layers can be of one network. A built one does not go with the raw layers that made it."""
    if pipes.is_ours and role in NETWORK_LAYERS:
        return layer.is_ours and layer.container == pipes.container
    return not layer.is_ours


def _is_near(layer: LayerFacts, pipes: LayerFacts) -> bool:
    if layer.extent is None or pipes.extent is None:
        return True
    margin = 0.0 if layer.geometry == RASTER else NEARBY
    (west, south, east, north), around = layer.extent, pipes.extent
    return max(west - around[2], around[0] - east, south - around[3], around[1] - north) <= margin


def _choose_best(guesses: list[Guess | None]) -> Guess | None:
    """Return the strongest guess, or None if there is none, or if another is as strong."""
    ranked = sorted(filter(None, guesses), key=lambda each: -each.strength)
    return ranked[0] if ranked and (len(ranked) == 1 or ranked[0].strength > ranked[1].strength) else None


def _weigh(layer: LayerFacts, role: str, pipes: LayerFacts | None) -> Guess | None:
    """Return the evidence that a layer has a role, or None if there is too little."""
    names = [name for name in (layer.name, layer.name_in_file) if name]
    other_words = fold_text(f"{_OTHER_WORDS} {_OTHER_WORDS_BY_ROLE.get(role, '')}").split()
    other_words += [] if role == "hydrants" else _list_names("hydrants")  # such as their valves and their leads
    if any(_is_one_of(word, other_words) for name in names for word in split_words(name)):
        return None
    by_name = max((fit for name in names if (fit := _match_name(name, role)) is not None), default=None)
    telling, schema = _count_telling_fields(layer, role), recognise_schema(role, layer.name_in_file, layer.columns)
    is_named_otherwise = any(_is_named_for(name, other) for name in names for other in ROLES if other != role)
    if any(is_called_by_a_schema(name, role) for name in names):
        strength, reason = _BY_SCHEMA, Message("Guessed: a layer of {schema}", schema=schema.title)
        reason = reason if schema.title else Message("Guessed from its name")
    elif by_name is not None:
        strength, reason = _BY_NAME + by_name, Message("Guessed from its name")
    elif is_named_otherwise:
        return None
    elif telling >= (1 if role == "pipes" else 2):
        strength, reason = _BY_FIELDS, Message("Guessed from its fields")
    elif role in ("pipes", "dem"):
        strength, reason = _ALONE, Message("Guessed: it is the only one that fits")
    else:
        return None
    if strength == _ALONE:
        return Guess(layer.key, reason, strength)
    is_beside = pipes is not None and layer.container == pipes.container
    has_results = any(map(is_marker, layer.columns))
    return Guess(
        layer.key, reason, strength + 20 * is_beside + 8 * layer.is_visible - 4 * has_results + min(telling, 3)
    )


def _is_named_for(name: str, role: str) -> bool:
    return _match_name(name, role) is not None or is_called_by_a_schema(name, role)


def _list_names(role: str) -> list[str]:
    return fold_text(f"{LAYER_NAMES.get(role, '')} {_MORE_NAMES.get(role, '')}").split()


def _is_one_of(word: str, names: Sequence[str]) -> bool:
    """Tell whether a word is one of some names, or its plural. Korean runs words together, so a part is enough."""
    if not word.isascii():
        return any(name in word for name in names if not name.isascii())
    return any(form in names for form in (word, word.removesuffix("s"), word.removesuffix("es")))


def _match_name(name: str, role: str) -> int | None:
    """Return how well a layer's name says a role: 0 if it says only that, less for each other word, or None.

    The last word that names any role decides, so 'main valves' are valves, and two words win over one.
    """
    words = [word for word in split_words(name) if word not in _PADDING and not word.isdecimal()]
    for end in range(len(words), 0, -1):
        for size in (2, 1)[end == 1 :]:
            word = "".join(words[end - size : end])
            forms = (word, word.removeprefix("w"))  # as in Esri's wPump
            if named := [each for each in ROLES if any(_is_one_of(form, _list_names(each)) for form in forms)]:
                return -10 * min(len(words) - size, 5) if role in named else None
    return None


def _count_telling_fields(layer: LayerFacts, role: str) -> int:
    """Return how many fields of a layer speak for a role. One that a schema keeps for that role alone counts twice."""
    count = sum(layer.has_column(f"{field} {FIELDS[role][field]}") for field in _TELLING_FIELDS.get(role, ()))
    of_schema = {each: _list_schema_columns(layer, each) for each in ROLES}
    shared = {column for each, columns in of_schema.items() if each != role for column in columns}
    return count + 2 * any(map(layer.has_column, of_schema[role] - shared)) * (role in ("tanks", "pumps", "customers"))


def _list_schema_columns(layer: LayerFacts, role: str) -> set[str]:
    return {column for columns in recognise_schema(role, "", layer.columns).fields.values() for column in columns}
