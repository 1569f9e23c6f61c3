"""Looking after a site: backups, migrations, system checks and secret rotation."""
