"""Reads a tune-up table from a file or a paste."""
