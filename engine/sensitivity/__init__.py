"""Sensitivity and uncertainty: how a network's results respond when its inputs are varied."""
