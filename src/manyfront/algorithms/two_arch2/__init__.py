"""Two_Arch2 and its diversity archive."""
