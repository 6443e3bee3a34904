"""From files to sentences: tokens, macros, environments and chains of relations."""
