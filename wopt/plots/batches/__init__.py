"""Batching: weeks, pallets and service."""
