"""Files as people and other tools write them: text, YAML, CSV and fronts."""
