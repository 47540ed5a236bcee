from manyfront.fingerprint import module_file, source_fingerprint, with_imports

SOURCE = '''
"""A docstring."""
class Box:
    def f(self, x: int = 1, *, y=u"é") -> str:
        """Another."""
        return f"{x:>{x}}{y!r}" + ...  # a comment
'''


def test_comments_docstrings_and_layout_do_not_count():
    edited = SOURCE.replace("Another", "Other").replace("a comment", "none").replace(" + ", "+")
    assert source_fingerprint(edited) == source_fingerprint(SOURCE)


def test_code_does():
    assert source_fingerprint(SOURCE.replace("= 1", "= 1.0")) != source_fingerprint(SOURCE)


def test_it_is_the_same_under_every_python():
    assert source_fingerprint(SOURCE) == "fa5541ae1de69d00"  # from 3.11, 3.12 and 3.13 alike


def test_an_algorithm_depends_on_its_kernels_and_on_no_other_algorithm_or_front():
    modules = [
        "manyfront.algorithms.moead.moead",
        "manyfront.engine.launch",
        "manyfront.problems.wfg",
    ]
    files = with_imports(*map(module_file, modules))
    assert {"variation", "scalarising", "run", "chance"} <= {file.stem for file in files}
    assert not [file for file in files if "fronts" in file.parts or file.stem == "nsga3"]
