"""Sphinx's settings."""

from qkostant_sage import __version__

project = "qkostant_sage"
release = __version__
extensions = ["sphinx.ext.autodoc"]
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # Sage has no types to show; the docstrings name them
