"""Decides whether a kernel function is eligible."""
