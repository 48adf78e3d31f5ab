"""A stowage planner for RoRo ships. The public Python interface is `stowgui.api`; the rest is internal."""

__version__ = "2.0.0"
