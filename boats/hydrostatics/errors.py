"""What stops a calculation. Every message is written for the user."""

from boats.hydrostatics.geometry.errors import HullError


class CalculationError(HullError):
    """The hull was read, but cannot be floated as asked."""


class NoEquilibriumError(CalculationError):
    def __init__(self, heel_deg: float) -> None:
        super().__init__(
            f"At {heel_deg:zg}° of heel the boat finds no steady trim, so it has no righting "
            "lever there. Check the mass, and that LCG and VCG are in metres from the file's "
            "origin."
        )
