"""What an owner, official, measurer or secretary does. Each function checks their role."""
