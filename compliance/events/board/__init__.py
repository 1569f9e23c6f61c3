"""An event's entries as the committee sees and exports them."""
