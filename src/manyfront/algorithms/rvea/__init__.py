"""RVEA, and RVEA* for irregular fronts."""
