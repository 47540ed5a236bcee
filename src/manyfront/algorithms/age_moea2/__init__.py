"""AGE-MOEA-II and its model of the front."""
