"""Papers and their statements: proved, attacked and watched."""
