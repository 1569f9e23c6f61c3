def seed_once() -> None:
    pass
