"""Frozen data: cases, floors and plans. Nothing here knows of a method, a report or a file."""
