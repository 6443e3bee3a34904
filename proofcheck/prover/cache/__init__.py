"""Certificates that are kept between runs. Each is replayed, and none is believed."""
