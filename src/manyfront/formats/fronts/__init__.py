"""The steps of `front_files`: a file's bytes -> a table -> its objectives -> its runs."""
