"""What every rulebook is made of: checks, routes, bounds, curves and limits."""
