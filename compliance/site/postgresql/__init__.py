# Advisory locks, which PostgreSQL keeps apart for each database.
WRITERS_LOCK, MIGRATION_LOCK = 0x4B45454C01, 0x4B45454C02
