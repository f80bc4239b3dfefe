"""The course as a website that needs no kernel and no network."""

from wopt.course.export.building import Site, export_course

__all__ = ["Site", "export_course"]
