"""The SVG floor: scenes drawn in Python, and one small script that lets them be touched."""
