"""What an algorithm is given and gives back, and how a run is started."""
