"""What a study file means: its grids, instances, cells and measures."""
