"""What a Sphinx project keeps in its conf.py."""

from typing import Any

TITLE = "Warehouse optimisation"

SETTINGS: dict[str, Any] = {
    "project": TITLE,
    "author": "",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.githubpages", "wopt.course.export.hooks"],
    "source_suffix": {".md": "myst-nb", ".ipynb": "myst-nb"},
    "exclude_patterns": ["_static"],
    "smartquotes": False,  # they would turn the -- of a flag into a dash
    "highlight_language": "none",
    # Markdown as Jupyter reads it
    "myst_enable_extensions": ["amsmath", "dollarmath", "html_image", "strikethrough"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 6,
    "myst_update_mathjax": False,  # it writes settings for a later MathJax than ours
    "suppress_warnings": ["myst.header", "myst.strikethrough"],
    "nb_execution_mode": "off",
    "nb_merge_streams": True,
    "nb_render_markdown_format": "myst",
    # The API
    "default_role": "code",  # docstrings mark code as Markdown does
    "autodoc_member_order": "bysource",
    "autodoc_preserve_defaults": True,
    "autodoc_inherit_docstrings": False,
    "python_use_unqualified_type_names": True,
    "maximum_signature_line_length": 100,
    "toc_object_entries_show_parents": "hide",
    # The pages
    "html_theme": "sphinx_book_theme",
    "html_title": TITLE,
    "html_theme_options": {
        "use_download_button": False,
        "show_prev_next": False,  # the lessons have their own links
        "footer_content_items": [],
        "navbar_persistent": [],  # or there is a second search field
    },
    "html_context": {"default_mode": "light"},  # the pictures are drawn on white
    "html_copy_source": False,
    "html_static_path": ["_static"],
    "html_css_files": ["site.css"],
    "html_js_files": ["search-from-disk.js"],
    "mathjax_path": "mathjax/MathJax.js",
    "mathjax2_config": {
        "config": ["TeX-AMS-MML_HTMLorMML-full.js", "Safe.js"],
        "tex2jax": {"ignoreClass": "bd-container", "processClass": "math"},  # only what Sphinx marked as maths
        "HTML-CSS": {
            "availableFonts": [],
            "preferredFont": None,
            "webFont": "STIX-Web",  # the only one in the package
            "imageFont": None,
            "scale": 92,
            "linebreaks": {"automatic": True},
        },
        "fast-preview": {"disabled": True},
        "showMathMenu": False,  # some of its entries fetch from the network
        "messageStyle": "none",
    },
}
