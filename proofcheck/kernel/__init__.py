"""The trusted core: terms, interval enclosures, proof rules and their replay."""
