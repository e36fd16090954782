"""Clustering for imprecise data that finds outliers and resists them."""

from importlib import import_module
from importlib.metadata import version
from types import ModuleType

from . import baselines, datasets, paper, validity
from ._data.fuzzy_data import FuzzyData
from ._explore import Report, explore
from ._models.embedding import WassersteinEmbedding
from ._models.cmeans import FuzzyWassCMeans, KellerCMeans
from ._models.mixture import FuzzyWassMixture
from ._models.monitor.monitor import Monitor
from ._models.pairwise import pairwise_distances
from ._models.storage.saving import load, save
from ._models.selection import select_n_clusters
from ._tables.reading import from_samples, read_table

__all__ = [
    "FuzzyData",
    "FuzzyWassCMeans",
    "FuzzyWassMixture",
    "KellerCMeans",
    "Monitor",
    "Report",
    "WassersteinEmbedding",
    "baselines",
    "datasets",
    "explore",
    "from_samples",
    "load",
    "pairwise_distances",
    "paper",
    "plot",
    "read_table",
    "save",
    "select_n_clusters",
    "validity",
]
__version__ = version("fuzzy_wass")


def __getattr__(name: str) -> ModuleType:
    if name == "plot":  # matplotlib is slow to import, so it waits until it is wanted
        return import_module(".plot", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
