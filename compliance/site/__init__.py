"""What every app stands on: the environment, paths, cache, storage, middleware and health."""
