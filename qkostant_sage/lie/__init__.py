"""Cartan types, root data and weights: everything that comes from Sage."""
