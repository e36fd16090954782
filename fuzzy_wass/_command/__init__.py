"""The fuzzy-wass command. Installed scripts, of every release, call ``main`` here."""

from .main import main

__all__ = ["main"]
